import { invalid } from '../errors/fault.ts';
import type { Filter } from '../runtime/filter.ts';
import { hasAstral } from '../values/unicode.ts';
import { filter } from './filter.ts';
import { optional, orDefault, searchedText, text, value } from './params.ts';

function converting(run: (input: string) => string): Filter {
  return filter({ input: searchedText, run });
}

function wellFormed(input: string): string {
  return hasAstral(input) && /\p{Cs}/u.test(input)
    ? invalid('URI malformed', 'the text has half of a surrogate pair')
    : input;
}

/** Encodes for a form, with `+` for a space. `marks` are the characters to encode that JavaScript leaves alone. */
export function formEncode(input: string, marks?: RegExp): string {
  if (!/[^\w.~-]/.test(input)) return input;
  const encoded = encodeURIComponent(wellFormed(input)).replaceAll('%20', '+');
  return marks ? encoded.replace(marks, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`) : encoded;
}

export function formDecode(input: string): string {
  try {
    return input.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
  } catch {
    return invalid('URI malformed', 'the percent-encoded bytes are not UTF-8');
  }
}

export const CGI_MARKS = /[!'()*]/g;

const SEPARATORS: Record<string, RegExp | undefined> = {
  raw: /\s+/g,
  default: /[^\p{M}\p{L}\p{Nd}]+/gu,
  latin: /[^\p{M}\p{L}\p{Nd}]+/gu,
  pretty: /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu,
  ascii: /[^A-Za-z0-9]+/g,
};

const LIGATURES: Record<string, string> = {
  æ: 'ae',
  œ: 'oe',
  Œ: 'OE',
  ß: 'ss',
  ẞ: 'SS',
  þ: 'th',
  Þ: 'TH',
  ð: 'd',
  ø: 'o',
};

function unaccented(input: string): string {
  return input.replace(/[à-öø-ÿœŒßẞÞ]/g, (letter) => LIGATURES[letter] ?? letter.normalize('NFD').charAt(0));
}

export const urlFilters = {
  url_encode: converting((input) => formEncode(input)),
  url_decode: converting(formDecode),
  cgi_escape: converting((input) => formEncode(input, CGI_MARKS)),
  uri_escape: converting((input) => encodeURI(wellFormed(input)).replace(/%5[BD]/g, decodeURIComponent)),
  slugify: filter({
    input: searchedText,
    params: { mode: orDefault(text, 'default'), cased: optional(value) },
    run(input, mode: string, cased: unknown) {
      // Unicode classes are slow, and on ASCII text they mean no more than the ASCII ones.
      const kind = mode === 'default' && !/[^ -~]/.test(input) ? 'ascii' : mode;
      const separator = Object.hasOwn(SEPARATORS, kind) ? SEPARATORS[kind] : undefined;
      const letters = mode === 'latin' ? unaccented(input) : input;
      const slug = separator ? letters.replace(separator, '-').replace(/^-|-$/g, '') : letters;
      return cased ? slug : slug.toLowerCase();
    },
  }),
};
