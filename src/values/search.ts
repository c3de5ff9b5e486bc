import type { Meter } from './rules.ts';
import { compact } from './unicode.ts';

/** JavaScript's own searches take quadratic time on repetitive text once the pattern is longer than this. */
export const SHORT_PATTERN = 64;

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

/** A result of more pieces than this is joined at once, since the pieces take far more memory than their text. */
const FEW_MATCHES = 4;

/**
 * Replaces each character that a global pattern matches, several times faster than `replace` with a function.
 * With `isFound`, the pattern has just matched the first.
 */
export function replaceCharacters(
  text: string,
  pattern: RegExp,
  substitute: (code: number) => string,
  isFound = false,
): string {
  let replaced = '';
  let from = 0;
  let count = 0;
  if (!isFound) pattern.lastIndex = 0;
  for (let matches = isFound || pattern.test(text); matches; matches = pattern.test(text), count++) {
    const at = pattern.lastIndex - 1;
    replaced += text.slice(from, at) + substitute(text.charCodeAt(at));
    from = at + 1;
  }
  replaced += text.slice(from);
  return count > FEW_MATCHES ? compact(replaced) : replaced;
}

/** Replaces every occurrence of a short pattern. For a short text this is quicker than `replaceAll`. */
export function replaceEach(text: string, pattern: string, replacement: string, budget?: Meter): string {
  let replaced = '';
  let from = 0;
  let count = 0;
  for (let at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, from), count++) {
    replaced += text.slice(from, at) + replacement;
    from = at + pattern.length;
  }
  budget?.spend(count);
  replaced += text.slice(from);
  return count > FEW_MATCHES ? compact(replaced) : replaced;
}
