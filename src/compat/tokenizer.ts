import { liquidjs } from '../dialects/liquidjs.ts';
import { DEFAULTS } from '../engine/options.ts';
import { type Span, Token } from '../errors/span.ts';
import { isSpace, skipBack } from '../syntax/characters.ts';
import { brokenError, Lexer, type LexerOptions, lexLines } from '../syntax/lexer.ts';
import { contentOf } from '../syntax/parser.ts';
import type { Lexeme } from '../syntax/tree.ts';
import { CORE } from './links.ts';
import { MarkupTokenizer } from './markup-tokenizer.ts';
import type { NormalizedFullOptions } from './types.ts';
import { TokenKind } from './value-tokens.ts';

type TokenOptions = LexerOptions & Partial<Pick<NormalizedFullOptions, 'operators' | 'groupedExpressions'>>;

const { grammar } = liquidjs.configure(DEFAULTS);

function lex(span: Span, options: TokenOptions): Lexeme[] {
  const lexemes = new Lexer(span, options, grammar, (name) => name === 'raw').lex();
  const broken = lexemes.find(({ kind }) => kind === 'broken');
  if (broken) throw brokenError(broken);
  return lexemes;
}

/** A text, output or tag as users' tags get it. */
class PieceToken extends Token {
  readonly [CORE]: Lexeme;
  readonly #options: TokenOptions;
  #tokenizer: Tokenizer | undefined;

  constructor(lexeme: Lexeme, options: TokenOptions) {
    const kind = lexeme.kind === 'text' ? TokenKind.HTML : lexeme.kind === 'output' ? TokenKind.Output : TokenKind.Tag;
    super(kind, lexeme.input, lexeme.begin, lexeme.end, lexeme.file);
    this[CORE] = lexeme;
    this.#options = options;
  }

  /** Reads a tag's arguments. */
  get tokenizer(): Tokenizer {
    const { contentBegin, contentEnd } = this[CORE];
    const { operators, groupedExpressions } = this.#options;
    this.#tokenizer ??= new Tokenizer(this.input, operators, this.file, [contentBegin, contentEnd], groupedExpressions);
    return this.#tokenizer;
  }

  set tokenizer(tokenizer: Tokenizer) {
    this.#tokenizer = tokenizer;
  }
}

export class HTMLToken extends PieceToken {
  get trimLeft(): number {
    return this[CORE].contentBegin - this.begin;
  }

  get trimRight(): number {
    return this.end - this[CORE].contentEnd;
  }

  getContent(): string {
    return contentOf(this[CORE]);
  }
}

export class OutputToken extends PieceToken {
  get contentRange(): [number, number] {
    const { name, contentBegin, contentEnd } = this[CORE];
    const nameEnd = skipBack(this.input, contentBegin, this.begin, isSpace);
    return name
      ? [nameEnd - name.length, contentBegin < contentEnd ? contentEnd : nameEnd]
      : [contentBegin, contentEnd];
  }

  get content(): string {
    return this.input.slice(...this.contentRange);
  }

  get trimLeft(): boolean {
    return this.input.slice(this.begin, this.contentRange[0]).trimEnd().endsWith('-');
  }

  get trimRight(): boolean {
    return this.input.slice(this.contentRange[1], this.end).trimStart().startsWith('-');
  }
}

export class TagToken extends OutputToken {
  name: string;
  args: string;

  constructor(input: string | Lexeme, begin: number, end: number, options: TokenOptions, file?: string) {
    super(typeof input === 'string' ? (lex({ input, begin, end, file }, options)[0] as Lexeme) : input, options);
    this.name = this[CORE].name;
    this.args = contentOf(this[CORE]);
  }
}

export type TopLevelToken = TagToken | OutputToken | HTMLToken;

export function pieceToken(lexeme: Lexeme, options: TokenOptions): TopLevelToken {
  if (lexeme.kind === 'broken') throw brokenError(lexeme);
  if (lexeme.kind === 'text') return new HTMLToken(lexeme, options);
  return lexeme.kind === 'output' ? new OutputToken(lexeme, options) : new TagToken(lexeme, 0, 0, options);
}

/** Also cuts a template into texts, outputs and tags. */
export class Tokenizer extends MarkupTokenizer {
  private pieces(lexemes: Lexeme[], options: TokenOptions): TopLevelToken[] {
    this.p = lexemes.at(-1)?.end ?? this.N;
    return lexemes.map((lexeme) => pieceToken(lexeme, options));
  }

  readTopLevelTokens(options: TokenOptions = DEFAULTS): TopLevelToken[] {
    return this.pieces(lex(this.span(), options), options);
  }

  readTopLevelToken(options: TokenOptions = DEFAULTS): TopLevelToken {
    return this.pieces(new Lexer(this.span(), options, grammar, () => false).lex(1), options)[0] as TopLevelToken;
  }

  readTagToken(options?: TokenOptions): TagToken {
    return this.readTopLevelToken(options) as TagToken;
  }

  readOutputToken(options?: TokenOptions): OutputToken {
    return this.readTopLevelToken(options) as OutputToken;
  }

  readHTMLToken(stopStrings: string[]): HTMLToken {
    const { input, file, p: begin } = this;
    while (!this.end() && !stopStrings.some((stop) => this.match(stop))) this.p++;
    return new HTMLToken(
      { kind: 'text', name: '', input, file, begin, end: this.p, contentBegin: begin, contentEnd: this.p },
      DEFAULTS,
    );
  }

  /** Moves past the next delimiter, and gives the new offset; -1 if there is none. */
  readToDelimiter(delimiter: string, respectQuoted = false): number {
    for (this.skipBlank(); !this.end(); this.p++) {
      while (respectQuoted && /["']/.test(this.peek())) this.readQuoted();
      if (this.match(delimiter)) return this.readTo(delimiter);
    }
    return -1;
  }

  readLiquidTagToken(options: TokenOptions = DEFAULTS): TagToken | undefined {
    return this.pieces(lexLines(this.span(), grammar).slice(0, 1), options)[0] as TagToken | undefined;
  }

  readLiquidTagTokens(options: TokenOptions = DEFAULTS): TagToken[] {
    return this.pieces(lexLines(this.span(), grammar), options) as TagToken[];
  }

  /** The pieces of an unquoted name, which may have outputs in it. */
  readFileNameTemplate(options: TokenOptions = DEFAULTS): IterableIterator<TopLevelToken> {
    const name = this.with((reader) => reader.bareName());
    return this.pieces(lex(name, options), options).values();
  }
}
