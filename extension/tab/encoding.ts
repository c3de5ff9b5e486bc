/** Encodings in which a character can take several bytes. Decoding by one of these cannot be undone. */
const MULTI_BYTE = /^(?:shift_jis|euc-|gb|big5|iso-2022)/i;
const NOT_ASCII = /[^\0-\x7f]/;

export function mayBeGarbled(text: string, encoding: string): boolean {
  return MULTI_BYTE.test(encoding) && NOT_ASCII.test(text);
}

/**
 * JSON is UTF-8, but a browser reads plain text that names no charset in a legacy encoding.
 * This turns such text back into its bytes and, if they are UTF-8, reads them again.
 */
export function asUtf8(text: string, encoding: string): string {
  if (/^utf-/i.test(encoding) || MULTI_BYTE.test(encoding) || !NOT_ASCII.test(text)) return text;
  const characters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const byteOf = new Int16Array(0x10000).fill(-1);
  for (let byte = 0; byte < 256; byte++) byteOf[characters.charCodeAt(byte)] = byte;
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const byte = byteOf[text.charCodeAt(at)] as number;
    // A character that the encoding lacks was not decoded from bytes: a page's script or markup wrote it.
    if (byte < 0) return text;
    bytes[at] = byte;
  }
  try {
    // As a stream, because the opening of a response may end in the middle of a character.
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return text;
  }
}
