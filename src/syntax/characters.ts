const WIDE_SPACE = /[\xa0\u1680\u180e\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;

export const NEWLINE = 10;

export function isAsciiSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

export function isSpace(code: number): boolean {
  return code < 128 ? isAsciiSpace(code) : WIDE_SPACE.test(String.fromCharCode(code));
}

export function isInlineSpace(code: number): boolean {
  return code === 32 || code === 9 || code === 13;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isQuote(code: number): boolean {
  return code === 34 || code === 39;
}

/** Letters, digits and `_`. */
export function isAsciiWord(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || isDigit(code);
}

/** Also `-`, `?` and everything beyond ASCII but spaces and curly double quotes. */
export function isWord(code: number): boolean {
  if (code < 128) return isAsciiWord(code) || code === 45 || code === 63;
  return code >= 128 && code !== 0x201c && code !== 0x201d && !isSpace(code);
}

/** The first offset from `at` whose character fails `test`, or `end`. */
export function skip(text: string, at: number, end: number, test: (code: number) => boolean): number {
  while (at < end && test(text.charCodeAt(at))) at++;
  return at;
}

/** Like `skip`, leftwards from `at` down to `begin`. */
export function skipBack(text: string, at: number, begin: number, test: (code: number) => boolean): number {
  while (at > begin && test(text.charCodeAt(at - 1))) at--;
  return at;
}

/** The offset after the quoted string that opens at `at`, where a backslash escapes; -1 if it never closes. */
export function afterQuoted(text: string, at: number, end: number): number {
  const quote = text.charCodeAt(at);
  for (at++; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (code === 92) at++;
  }
  return -1;
}
