import type { Filter, Param, Safety } from '../../runtime/filter.ts';
import { isAsciiSpace } from '../../syntax/characters.ts';
import { toValue } from '../../values/drop.ts';
import { isNil } from '../../values/gate.ts';
import { htmlEscapers } from '../../values/html.ts';
import { decodingBase64, encodeBase64 } from '../encoding.ts';
import { filter } from '../filter.ts';
import { ANY_TAG, escaping, OPAQUE, stripBetween } from '../html.ts';
import { anything, optional, searchedText, text } from '../params.ts';
import { type Replace, replaceAll, replaceFirst, replacing } from '../replace.ts';
import { firstWords, squeezed, trimWhere, truncateText } from '../text.ts';
import { formDecode, formEncode } from '../url.ts';
import { integer } from './params.ts';

export const { escapeHtml, escapeOnce } = htmlEscapers('&quot;');

/** Nil stays nil. */
function orNil(param: Param<string>): Param<string | undefined> {
  return { ...param, coerce: (given, scope) => (isNil(toValue(given)) ? undefined : param.coerce(given, scope)) };
}

function sparingNil(run: (input: string) => unknown, safety?: Safety, param = searchedText): Filter {
  return filter({ input: orNil(param), safety, run: (input) => (input === undefined ? input : run(input)) });
}

function trimming(left: boolean, right: boolean): Filter {
  const isBlank = (code: number): boolean => code === 0 || isAsciiSpace(code);
  return filter({ input: text, safety: 'keeps', run: (input) => trimWhere(input, isBlank, left, right) });
}

/** Ruby reads `\0` and `\&` in a replacement as the match, `\\` as a backslash, and other groups as nothing. */
function withBackslashes(replace: Replace): Replace {
  return (input, pattern, given, scope) => {
    if (!given.includes('\\')) return replace(input, pattern, given, scope);
    scope.budget.fitPieces(given);
    scope.budget.allocate(given.length * pattern.length);
    const replacement = given.replace(/\\([\d&\\])/g, (_, key) =>
      key === '\\' ? key : /[0&]/.test(key) ? pattern : '',
    );
    return replace(input, pattern, replacement, scope);
  };
}

/** An empty pattern matches at both ends too. */
const replaceEverywhere: Replace = (input, pattern, replacement, scope) =>
  pattern
    ? replaceAll(input, pattern, replacement, scope)
    : replacement + replaceAll(input, '', replacement, scope) + (input && replacement);

function padded(input: string): string | undefined {
  return input.length % 4 === 0 && !/\s/.test(input) ? input : undefined;
}

const escapeFilter = sparingNil(escapeHtml, 'escapes', text);

export const rubyTextFilters = {
  strip: trimming(true, true),
  lstrip: trimming(true, false),
  rstrip: trimming(false, true),
  squish: sparingNil(squeezed, 'keeps'),
  replace: replacing(withBackslashes(replaceEverywhere)),
  replace_first: replacing(withBackslashes(replaceFirst)),
  truncate: filter({
    input: orNil(text),
    params: { length: optional(anything, 50), ellipsis: optional(text, '...') },
    run(input, length: unknown, ellipsis: string) {
      return input === undefined ? input : truncateText(input, integer.coerce(length, this), ellipsis);
    },
  }),
  truncatewords: filter({
    input: orNil(searchedText),
    params: { count: optional(anything, 15), ellipsis: optional(text, '...') },
    run(input, count: unknown, ellipsis: string) {
      if (input === undefined) return input;
      const kept = firstWords(input, Math.max(integer.coerce(count, this), 1), isAsciiSpace);
      return kept === undefined ? input : kept + ellipsis;
    },
  }),
  escape: escapeFilter,
  h: escapeFilter,
  escape_once: escaping(escapeOnce, searchedText),
  strip_html: filter({
    input: searchedText,
    safety: 'keeps',
    run: (input) => (input.includes('<') ? stripBetween(stripBetween(input, OPAQUE), [ANY_TAG]) : input),
  }),
  url_encode: sparingNil((input) => formEncode(input, true)),
  url_decode: sparingNil((input) => {
    // Ruby stops decoding at a `%` with no room for two digits after it.
    const stop = input.indexOf('%', input.length - 2);
    return stop < 0 ? formDecode(input) : formDecode(input.slice(0, stop)) + input.slice(stop);
  }),
  base64_decode: decodingBase64('base64_decode', padded),
  base64_url_safe_encode: filter({
    input: searchedText,
    run: (input) => encodeBase64(input).replaceAll('+', '-').replaceAll('/', '_'),
  }),
  base64_url_safe_decode: decodingBase64('base64_url_safe_decode', (input) =>
    /\s/.test(input) ? undefined : input.replaceAll('-', '+').replaceAll('_', '/'),
  ),
};
