/** JavaScript's own searches take quadratic time on repetitive text once the pattern is longer than this. */
const SHORT_PATTERN = 64;

/** Each offset at which a pattern occurs from `from` on, overlaps included, by Knuth, Morris and Pratt's method. */
function* occurrences(text: string, pattern: string, from: number): Generator<number, undefined> {
  if (pattern.length > text.length - from) return;
  const fallback = new Uint32Array(pattern.length);
  const step = (matched: number, code: number): number => {
    while (matched > 0 && code !== pattern.charCodeAt(matched)) matched = fallback[matched - 1] as number;
    return code === pattern.charCodeAt(matched) ? matched + 1 : 0;
  };
  for (let at = 1; at < pattern.length; at++) fallback[at] = step(fallback[at - 1] as number, pattern.charCodeAt(at));
  for (let at = from, matched = 0; at < text.length; at++) {
    matched = step(matched, text.charCodeAt(at));
    if (matched === pattern.length) yield at + 1 - matched;
  }
}

export function indexOf(text: string, pattern: string, from = 0): number {
  return pattern.length <= SHORT_PATTERN
    ? text.indexOf(pattern, from)
    : (occurrences(text, pattern, from).next().value ?? -1);
}

export function lastIndexOf(text: string, pattern: string): number {
  if (pattern.length <= SHORT_PATTERN) return text.lastIndexOf(pattern);
  let last = -1;
  for (const at of occurrences(text, pattern, 0)) last = at;
  return last;
}
