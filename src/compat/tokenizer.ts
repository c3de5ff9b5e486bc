import { liquidjs, spellingOf } from '../dialects/liquidjs.ts';
import { DEFAULTS } from '../engine/options.ts';
import { TokenizationError } from '../errors/liquid-error.ts';
import { narrow, type Span, Token } from '../errors/span.ts';
import { applyFilter } from '../runtime/filter.ts';
import { isSpace, isWord, skip, skipBack } from '../syntax/characters.ts';
import { brokenError, excerptText, Lexer, type LexerOptions, lexLines } from '../syntax/lexer.ts';
import { LiquidjsReader, type LiquidjsSpelling } from '../syntax/liquidjs-reader.ts';
import { contentOf } from '../syntax/parser.ts';
import type { ReaderHost } from '../syntax/reader.ts';
import type { Expression as CoreExpression, Lexeme } from '../syntax/tree.ts';
import { callingFilter } from './filters.ts';
import { CORE } from './links.ts';
import type { NormalizedFullOptions, Operators } from './types.ts';
import {
  Expression,
  type FilterArg,
  type FilteredValueToken,
  type FilterToken,
  filterArgOf,
  filteredValueToken,
  filterToken,
  type HashToken,
  type IdentifierToken,
  identifierToken,
  type LiteralToken,
  makeToken,
  type NumberToken,
  type OperatorToken,
  operatorToken,
  type QuotedToken,
  type RangeToken,
  TokenKind,
  type ValueToken,
  valueToken,
} from './value-tokens.ts';

type TokenOptions = LexerOptions & Partial<Pick<NormalizedFullOptions, 'operators' | 'groupedExpressions'>>;

/** A tokenizer has no engine, so a filter that it reads is looked up when it runs. */
const lateFilter = callingFilter((scope, call, input, args) =>
  applyFilter({ ...call, filter: scope.env.filter(call.name) }, input, args, scope),
);

const readerHost: ReaderHost = {
  nestingLimit: DEFAULTS.nestingLimit,
  filterNamed: () => lateFilter,
  parseNested: () => [],
  ignored() {},
};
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

/** Reads markup in LiquidJS's spelling, one piece at a time. */
export class Tokenizer {
  /** The offset of the next character. */
  p: number;
  /** The offset at which reading stops. */
  N: number;
  private spelling: LiquidjsSpelling | undefined;

  constructor(
    public input: string,
    private readonly operators?: Operators,
    public file?: string | undefined,
    range?: [number, number],
    public groupedExpressions = false,
  ) {
    [this.p, this.N] = range ?? [0, input.length];
  }

  private span(begin = this.p, end = this.N): Span {
    return narrow(this as unknown as Span, begin, end);
  }

  private with<T>(read: (reader: LiquidjsReader) => T): T {
    const names = this.operators && Object.keys(this.operators);
    this.spelling ??= spellingOf({ ...DEFAULTS, groupedExpressions: this.groupedExpressions }, names);
    const reader = new LiquidjsReader(this.span(), readerHost, this.spelling);
    const result = read(reader);
    this.p = reader.at;
    return result;
  }

  private token<T>(read: (reader: LiquidjsReader) => CoreExpression | undefined): T | undefined {
    const expression = this.with(read);
    return expression && (valueToken(expression) as T);
  }

  private *until<T>(read: () => T | null | undefined): Generator<T> {
    for (let next = read(); next; next = read()) yield next;
  }

  readExpression(): Expression {
    return new Expression(this.readExpressionTokens());
  }

  readExpressionTokens(): IterableIterator<Token> {
    return this.until(() => this.readOperator() ?? this.readValue());
  }

  readOperator(): OperatorToken | undefined {
    const operator = this.with((reader) => reader.operator());
    return operator === undefined ? operator : operatorToken(this.span(this.p - operator.length, this.p), operator);
  }

  readFilteredValue(): FilteredValueToken {
    return filteredValueToken(this.with((reader) => reader.output()));
  }

  readFilters(): FilterToken[] {
    return [...this.until(() => this.readFilter())];
  }

  readFilter(): FilterToken | null {
    const call = this.with((reader) => reader.filter());
    return call ? filterToken(call) : null;
  }

  readFilterArg(): FilterArg | undefined {
    const argument = this.with((reader) => reader.filterArgument());
    return argument && filterArgOf(argument);
  }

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

  error(message: string, at = this.p): TokenizationError {
    return new TokenizationError(message, this.span(at));
  }

  assert(predicate: unknown, message: string | (() => string), at?: number): void {
    if (!predicate) throw this.error(typeof message === 'function' ? message() : message, at);
  }

  snapshot(begin = this.p): string {
    return excerptText(this.input.slice(begin, this.N));
  }

  /** @deprecated Use `readIdentifier`. */
  readWord(): IdentifierToken {
    return this.readIdentifier();
  }

  readIdentifier(): IdentifierToken {
    return identifierToken(this.with((reader) => reader.word()));
  }

  readNonEmptyIdentifier(): IdentifierToken | undefined {
    const word = this.readIdentifier();
    return word.content ? word : undefined;
  }

  readTagName(): string {
    return this.with((reader) => (reader.take('#') ? '#' : reader.word().name));
  }

  readHashes(jekyllStyle?: boolean | string): HashToken[] {
    return [...this.until(() => this.readHash(jekyllStyle))];
  }

  readHash(jekyllStyle?: boolean | string): HashToken | undefined {
    const found = this.with((reader) =>
      reader.attribute(typeof jekyllStyle === 'string' ? jekyllStyle : jekyllStyle ? '=' : ':'),
    );
    if (!found) return undefined;
    const fields = { name: identifierToken(found), value: found.value && valueToken(found.value) };
    return makeToken(TokenKind.Hash, this.span(found.begin, this.p), fields);
  }

  readValue(): ValueToken | undefined {
    return this.token((reader) => reader.value());
  }

  /** A path, even if it starts like a literal. */
  readScopeValue(): ValueToken | undefined {
    this.skipBlank();
    return this.token((reader) => reader.properties(this.p, undefined, []));
  }

  readValueOrThrow(): ValueToken {
    return this.token((reader) => reader.requiredValue()) as ValueToken;
  }

  readNumber(): NumberToken | undefined {
    return this.token((reader) => reader.number());
  }

  readQuoted(): QuotedToken | undefined {
    return this.token((reader) => reader.quoted());
  }

  readLiteral(): LiteralToken | undefined {
    const before = this.p;
    const token = this.readValue();
    if (token?.kind === TokenKind.Literal) return token as LiteralToken;
    this.p = before;
    return undefined;
  }

  readGroupOrRange(): FilteredValueToken | RangeToken | undefined {
    this.skipBlank();
    return this.peek() === '(' ? (this.readValue() as RangeToken) : undefined;
  }

  remaining(): string {
    return this.input.slice(this.p, this.N);
  }

  advance(step = 1): void {
    this.p += step;
  }

  end(): boolean {
    return this.p >= this.N;
  }

  read(): string {
    return this.input[this.p++] as string;
  }

  /** Moves past the next `end`, and gives the new offset; -1 if there is none. */
  readTo(end: string): number {
    const at = this.remaining().indexOf(end);
    this.p = at < 0 ? this.N : this.p + at + end.length;
    return at < 0 ? at : this.p;
  }

  match(word: string): boolean {
    return this.input.startsWith(word, this.p);
  }

  rmatch(word: string): boolean {
    return this.input.endsWith(word, this.p);
  }

  peek(ahead = 0): string {
    return this.p + ahead < this.N ? this.input.charAt(this.p + ahead) : '';
  }

  /** The next character's classes, as bits: 1 word, 4 blank, 8 quote, 32 digit, 64 sign. */
  peekType(ahead = 0): number {
    const character = this.peek(ahead);
    const code = character.charCodeAt(0);
    return (
      +isWord(code) |
      (+isSpace(code) << 2) |
      (+/["']/.test(character) << 3) |
      (+/\d/.test(character) << 5) |
      (+/[-+]/.test(character) << 6)
    );
  }

  skipBlank(): void {
    this.p = skip(this.input, this.p, this.N, isSpace);
  }
}
