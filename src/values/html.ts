import { compact } from './unicode.ts';

const SPECIAL = /[&<>"']/;

/** Longer text is escaped in pieces, because millions of joined fragments take far more memory than their text. */
const PIECE = 1 << 14;

/** Makes an HTML escaper. Dialects differ only in how they spell the double quote. */
export function htmlEscaper(doubleQuote: string): (text: string) => string {
  function escapeHtml(text: string): string {
    if (!SPECIAL.test(text)) return text;
    if (text.length > PIECE) return escapeInPieces(text);
    let escaped = '';
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 62) continue;
      let entity: string;
      if (code === 60) entity = '&lt;';
      else if (code === 62) entity = '&gt;';
      else if (code === 38) entity = '&amp;';
      else if (code === 34) entity = doubleQuote;
      else if (code === 39) entity = '&#39;';
      else continue;
      escaped += text.slice(from, at) + entity;
      from = at + 1;
    }
    return escaped + text.slice(from);
  }

  function escapeInPieces(text: string): string {
    let escaped = '';
    for (let at = 0; at < text.length; at += PIECE) escaped += compact(escapeHtml(text.slice(at, at + PIECE)));
    return escaped;
  }

  return escapeHtml;
}
