import { defineFilter, type FilterImplOptions, param } from '../../index.ts';
import { escapeText } from '../markdown/html.ts';
import { slugify } from '../slug.ts';
import { percentEncode, reencode } from '../urls.ts';
import { isNil } from '../values.ts';

const { optional, text, value } = param;

const CJK = /[\p{sc=Han}\p{sc=Katakana}\p{sc=Hiragana}\p{sc=Hangul}]/gu;

export function xmlEscape(input: string): string {
  return escapeText(input).replaceAll('"', '&quot;').replaceAll("'", '&apos;');
}

export function normalizeWhitespace(input: string): string {
  return input.replace(/[ \t-\r]{2,}|[\t-\r]/g, ' ').replace(/^ | $/g, '');
}

export function textFilter(run: (input: string) => unknown, safety?: 'markup'): FilterImplOptions {
  return defineFilter({ input: text, safety, run: (input) => run(input) });
}

export const textFilters = {
  xml_escape: textFilter(xmlEscape, 'markup'),
  cgi_escape: textFilter((input) => percentEncode(input, /[^\w.~ -]+/g).replaceAll(' ', '+')),
  uri_escape: textFilter((input) => reencode(input, /[^\w.~!$&'()*+,;=:@/?#[\]-]+/g)),
  normalize_whitespace: textFilter(normalizeWhitespace),
  slugify: defineFilter({
    input: value,
    params: { mode: optional(value) },
    run(input, mode: unknown) {
      return isNil(input) ? null : slugify(this.text(input), this.text(mode ?? 'default'));
    },
  }),
  number_of_words: defineFilter({
    input: text,
    params: { mode: optional(text) },
    run(input, mode?: string) {
      const spaced = mode === 'cjk' || mode === 'auto' ? input.replace(CJK, ' $& ') : input;
      return spaced.match(/[^ \t-\r]+/g)?.length ?? 0;
    },
  }),
};
