import { DataError } from './data-error.ts';

/** The encoding that the first bytes show: by a byte-order mark, or by the zero bytes of UTF-16 without one. */
export function markedEncoding(head: Uint8Array): string | undefined {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new DataError('the text is UTF-32; save it as UTF-8');
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b)) return 'utf-16be';
  return undefined;
}

/**
 * Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark. Line ends stay as they are.
 * A legacy code page cannot be told from the bytes, so it is an error unless `encoding` names it.
 */
export function decodeText(bytes: Uint8Array, encoding = 'utf-8'): string {
  const label = markedEncoding(bytes) ?? encoding;
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error;
    const lossy = new TextDecoder(label).decode(bytes);
    const line = lossy.slice(0, lossy.indexOf('\ufffd')).split('\n').length;
    throw new DataError(`the text is not valid ${label.toUpperCase()}; save it as UTF-8`, line);
  }
}

/** CRLF and lone CR become LF. */
export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
