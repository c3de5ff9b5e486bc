import { Fault } from '../errors/fault.ts';
import { TokenizationError } from '../errors/liquid-error.ts';
import { narrow, type Span } from '../errors/span.ts';
import { afterQuoted, isInlineSpace, isQuote, NEWLINE, skip, skipBack } from './characters.ts';
import type { Lexeme } from './tree.ts';

export interface LexerOptions {
  tagDelimiterLeft: string;
  tagDelimiterRight: string;
  outputDelimiterLeft: string;
  outputDelimiterRight: string;
  trimTagLeft: boolean;
  trimTagRight: boolean;
  trimOutputLeft: boolean;
  trimOutputRight: boolean;
  greedy: boolean;
}

/** Where dialects differ in cutting a template up. */
export interface Lexicon {
  isSpace(code: number): boolean;
  isTagName(code: number): boolean;
  /** Whether a closing delimiter between quotes belongs to the string. If not, any `}` ends an output. */
  readonly quotesHideDelimiters: boolean;
}

const HYPHEN = 45;
const HASH = 35;

export function excerptText(text: string): string {
  return JSON.stringify(text.length > 32 ? `${text.slice(0, 29)}...` : text);
}

export function brokenError(token: Lexeme): TokenizationError {
  return new TokenizationError(
    new Fault('unclosed', token.name).at(token),
    narrow(token, token.contentBegin, token.end),
  );
}

function lexeme(
  { input, file }: Span,
  kind: Lexeme['kind'],
  name: string,
  begin: number,
  end: number,
  contentBegin = begin,
  contentEnd = end,
): Lexeme {
  return { kind, name, input, begin, end, file, contentBegin, contentEnd };
}

/** A tag whose name and arguments lie between `from` and `to`. */
function tagLexeme(
  source: Span,
  lexicon: Lexicon,
  kind: 'tag' | 'line',
  begin: number,
  end: number,
  from: number,
  to: number,
): Lexeme {
  const { input } = source;
  const nameBegin = skip(input, from, to, lexicon.isSpace);
  const isComment = nameBegin < to && input.charCodeAt(nameBegin) === HASH;
  const nameEnd = isComment ? nameBegin + 1 : skip(input, nameBegin, to, lexicon.isTagName);
  const contentEnd = skipBack(input, to, nameEnd, lexicon.isSpace);
  const contentBegin = skip(input, nameEnd, contentEnd, lexicon.isSpace);
  return lexeme(source, kind, input.slice(nameBegin, nameEnd), begin, end, contentBegin, contentEnd);
}

/** Cuts the inside of `{% liquid %}` into one tag per line. */
export function lexLines(source: Span, lexicon: Lexicon): Lexeme[] {
  const { input, end } = source;
  const lines: Lexeme[] = [];
  for (let at = skip(input, source.begin, end, lexicon.isSpace); at < end; ) {
    const lineEnd = skip(input, at, end, (code) => code !== NEWLINE);
    const to = skipBack(input, lineEnd, at, lexicon.isSpace);
    lines.push(tagLexeme(source, lexicon, 'line', at, to, at, to));
    at = skip(input, lineEnd, end, lexicon.isSpace);
  }
  return lines;
}

/** Cuts a template into text, outputs and tags, and applies whitespace control. */
export class Lexer {
  private readonly lexemes: Lexeme[] = [];
  private readonly input: string;
  private at: number;
  private trimNext = false;
  private respectQuotes: boolean;

  /** `isVerbatim` names the tags whose bodies are text up to their end tag. */
  constructor(
    private readonly source: Span,
    private readonly options: LexerOptions,
    private readonly lexicon: Lexicon,
    private readonly isVerbatim: (name: string) => boolean,
  ) {
    this.input = source.input.slice(0, source.end);
    this.at = source.begin;
    this.respectQuotes = lexicon.quotesHideDelimiters;
  }

  lex(most = Infinity): Lexeme[] {
    const { input, options } = this;
    let nextTag = -1;
    let nextOutput = -1;
    while (this.at < input.length && this.lexemes.length < most) {
      if (nextTag < this.at) nextTag = this.find(options.tagDelimiterLeft, this.at);
      if (nextOutput < this.at) nextOutput = this.find(options.outputDelimiterLeft, this.at);
      const next = Math.min(nextTag, nextOutput);
      if (next > this.at) this.text(next);
      else if (next === nextTag) this.tag();
      else this.output();
    }
    return this.lexemes;
  }

  private find(text: string, from: number): number {
    const at = this.input.indexOf(text, from);
    return at < 0 ? this.input.length : at;
  }

  private push(token: Lexeme): void {
    this.lexemes.push(token);
    this.at = token.end;
  }

  private text(end: number): void {
    const { input } = this;
    let begin = this.at;
    if (this.trimNext && this.options.greedy) begin = skip(input, begin, end, this.lexicon.isSpace);
    else if (this.trimNext) {
      begin = skip(input, begin, end, isInlineSpace);
      if (begin < end && input.charCodeAt(begin) === NEWLINE) begin++;
    }
    this.push(lexeme(this.source, 'text', '', this.at, end, begin, end));
  }

  /** The error's message gives the position of `content`. */
  private broken(what: string, end: number, content = this.at): void {
    const problem = `${what} ${excerptText(this.input.slice(this.at, end))} not closed`;
    this.push(lexeme(this.source, 'broken', problem, this.at, end, content));
  }

  /** Takes the hyphens off both ends of some markup, and trims the text before it. */
  private inside(from: number, to: number, trimLeft: boolean, trimRight: boolean): [number, number] {
    const { input } = this;
    const left = from < to && input.charCodeAt(from) === HYPHEN;
    const right = from < to && input.charCodeAt(to - 1) === HYPHEN;
    const before = this.lexemes.at(-1);
    if ((left || trimLeft) && before?.kind === 'text') {
      const test = this.options.greedy ? this.lexicon.isSpace : isInlineSpace;
      before.contentEnd = skipBack(input, before.contentEnd, before.contentBegin, test);
    }
    this.trimNext = right || trimRight;
    if (left) from++;
    return [from, right ? Math.max(from, to - 1) : to];
  }

  private tag(endsVerbatim = false): void {
    const { input, options, at } = this;
    const open = at + options.tagDelimiterLeft.length;
    const close = this.find(options.tagDelimiterRight, open);
    if (close === input.length) {
      this.broken('tag', close);
      return;
    }
    const before = this.lexemes.at(-1) as Lexeme;
    const [from, to] = this.inside(open, close, options.trimTagLeft, options.trimTagRight);
    if (endsVerbatim) before.contentEnd = before.end;
    const token = tagLexeme(this.source, this.lexicon, 'tag', at, close + options.tagDelimiterRight.length, from, to);
    this.push(token);
    if (this.isVerbatim(token.name)) this.verbatim(token);
  }

  private verbatim({ name, begin, end }: Lexeme): void {
    const { input, lexicon } = this;
    const opener = this.options.tagDelimiterLeft;
    const closer = `end${name}`;
    this.trimNext = false;
    for (let at = input.indexOf(opener, this.at); at >= 0; at = input.indexOf(opener, at + 1)) {
      const open = at + opener.length;
      const word = skip(input, open + Number(input.charCodeAt(open) === HYPHEN), input.length, lexicon.isSpace);
      const after = input.charCodeAt(word + closer.length);
      if (input.startsWith(closer, word) && (after === HYPHEN || !lexicon.isTagName(after))) {
        this.text(at);
        this.tag(true);
        return;
      }
    }
    this.lexemes.pop();
    this.at = begin;
    this.broken(name, input.length, end);
  }

  private output(): void {
    const { input, options, lexicon, at } = this;
    const closer = options.outputDelimiterRight;
    const open = at + options.outputDelimiterLeft.length;
    let close = this.find(lexicon.quotesHideDelimiters ? closer : closer.charAt(0), open);
    if (this.respectQuotes) close = this.closeAfterQuotes(open, close);
    if (close < 0 || !input.startsWith(closer, close)) {
      this.broken('output', Math.min(close < 0 ? closer.length - close : close + 1, input.length));
      return;
    }
    const [from, to] = this.inside(open, close, options.trimOutputLeft, options.trimOutputRight);
    const contentBegin = skip(input, from, to, lexicon.isSpace);
    const contentEnd = skipBack(input, to, contentBegin, lexicon.isSpace);
    this.push(lexeme(this.source, 'output', '', at, close + closer.length, contentBegin, contentEnd));
  }

  /** The closing delimiter outside all quotes, or minus the first one if a quote never closes. */
  private closeAfterQuotes(open: number, first: number): number {
    const { input } = this;
    let close = first;
    for (let at = open; at < close; at++) {
      if (!isQuote(input.charCodeAt(at))) continue;
      const after = afterQuoted(input, at, input.length);
      if (after > close) close = this.find(this.options.outputDelimiterRight, after);
      if (after < 0 || close === input.length) {
        // The template is already an error. Ignoring quotes from here keeps the search for more errors linear.
        this.respectQuotes = false;
        return -first;
      }
      at = after - 1;
    }
    return close;
  }
}
