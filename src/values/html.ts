import { compact } from './unicode.ts';

const SPECIAL = /[&<>"']/g;

/** Longer text is escaped in pieces, because millions of joined fragments take far more memory than their text. */
const PIECE = 1 << 14;

/** Makes an HTML escaper. Dialects differ only in how they spell the double quote. */
export function htmlEscaper(doubleQuote: string): (text: string) => string {
  const entityOf = (code: number): string =>
    code === 60 ? '&lt;' : code === 62 ? '&gt;' : code === 38 ? '&amp;' : code === 34 ? doubleQuote : '&#39;';

  function escapeHtml(text: string): string {
    SPECIAL.lastIndex = 0;
    return SPECIAL.test(text) ? escapeFound(text) : text;
  }

  /** Goes on from the first match. */
  function escapeFound(text: string): string {
    if (text.length > PIECE) return escapeInPieces(text);
    let escaped = '';
    let from = 0;
    do {
      const at = SPECIAL.lastIndex - 1;
      escaped += text.slice(from, at) + entityOf(text.charCodeAt(at));
      from = at + 1;
    } while (SPECIAL.test(text));
    return escaped + text.slice(from);
  }

  function escapeInPieces(text: string): string {
    let escaped = '';
    for (let at = 0; at < text.length; at += PIECE) escaped += compact(escapeHtml(text.slice(at, at + PIECE)));
    return escaped;
  }

  return escapeHtml;
}
