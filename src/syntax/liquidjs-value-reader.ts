import { type Span, textOf } from '../errors/span.ts';
import { afterQuoted, isDigit, isQuote, isSpace, isWord, skip, skipBack } from './characters.ts';
import { excerptText } from './lexer.ts';
import { groupOperations } from './operations.ts';
import { Reader, type ReaderHost } from './reader.ts';
import { type Expression, type FilterCall, type Literal, type Name, type Segment, withItem } from './tree.ts';

export interface LiquidjsSpelling {
  /** The values of `true`, `nil`, `empty` and their kin. */
  readonly words: ReadonlyMap<string, unknown>;
  /** By their first character, longest first. */
  readonly operators: ReadonlyMap<number, readonly string[]>;
  readonly groupedExpressions: boolean;
  readonly dynamicPartials: boolean;
  readonly jekyllInclude: boolean;
  readonly keyValueSeparator: string;
  readonly outputDelimiterLeft: string;
  readonly outputDelimiterRight: string;
  readonly tagDelimiterLeft: string;
}

export function indexOperators(names: string[]): Map<number, string[]> {
  const index = new Map<number, string[]>();
  for (const name of names.sort((a, b) => b.length - a.length)) {
    index.set(name.charCodeAt(0), [...(index.get(name.charCodeAt(0)) ?? []), name]);
  }
  return index;
}

const CONTROL_ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

function unescapeString(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(/\\(?:u([\da-fA-F]{0,4})|([0-7]{1,3})|(.))/gs, (_, hex?: string, octal?: string, other = '') => {
    if (other) return CONTROL_ESCAPES[other] ?? other;
    return String.fromCharCode(octal ? Number.parseInt(octal, 8) : Number.parseInt(hex || '0', 16));
  });
}

const DOT = 46;
const OPEN_PAREN = 40;
const CLOSE_PAREN = 41;
const OPEN_BRACKET = 91;
const PIPE = 124;
export const COMMA = 44;

/** Values, operators and filters as LiquidJS spells them. */
export abstract class LiquidjsValueReader extends Reader {
  private groups = 0;

  constructor(
    span: Span,
    host: ReaderHost,
    protected readonly spelling: LiquidjsSpelling,
  ) {
    super(span, host);
  }

  skipSpace(): void {
    const { input, end } = this;
    let { at } = this;
    while (at < end && isSpace(input.charCodeAt(at))) at++;
    this.at = at;
  }

  /** The next word, which may be empty. */
  word(): Name {
    this.skipSpace();
    const begin = this.at;
    this.at = skip(this.input, begin, this.end, isWord);
    return this.name(begin, this.input.slice(begin, this.at));
  }

  quoted(): Literal | undefined {
    this.skipSpace();
    const begin = this.at;
    if (!isQuote(this.peek())) return undefined;
    const after = afterQuoted(this.input, begin, this.end);
    this.at = after < 0 ? this.end : after;
    return this.literal(begin, unescapeString(this.input.slice(begin + 1, this.at - 1)));
  }

  number(): Literal | undefined {
    this.skipSpace();
    const { input, end, at: begin } = this;
    const first = this.peek();
    const digits = first === 45 || first === 43 ? begin + 1 : begin;
    let at = skip(input, digits, end, isDigit);
    if (at === digits) return undefined;
    if (at < end && input.charCodeAt(at) === DOT && input.charCodeAt(at + 1) !== DOT) {
      at = skip(input, at + 1, end, isDigit);
    }
    if (at < end && isWord(input.charCodeAt(at))) return undefined;
    this.at = at;
    return this.literal(begin, Number(input.slice(begin, at)));
  }

  /** A range, or under `groupedExpressions` any expression in parentheses. */
  private parenthesized(): Expression {
    const begin = this.at++;
    const from = this.requiredValue();
    if (this.take('..')) {
      const to = this.requiredValue();
      if (!this.take(')')) this.fail('invalid range syntax', this.at, 1);
      return this.range(begin, from, to);
    }
    if (!this.spelling.groupedExpressions) this.fail('invalid range syntax', this.at, 1);
    this.groups++;
    const head = this.operations(from) as Expression;
    const filters = this.filters();
    this.groups--;
    if (!this.take(')')) this.fail('unbalanced parentheses');
    return { kind: 'pipeline', ...this.span(begin), head, filters };
  }

  /** A literal, range or variable, with any properties after it. */
  value(): Expression | undefined {
    this.skipSpace();
    const begin = this.at;
    const first = this.peek();
    if (first === OPEN_PAREN) {
      const group = this.nested(() => this.parenthesized());
      return this.properties(begin, group, []);
    }
    const constant = isQuote(first) ? this.quoted() : first <= 57 ? this.number() : undefined;
    if (constant) return this.properties(begin, constant, []);
    if (!isWord(first)) return this.properties(begin, undefined, []);
    const end = skip(this.input, begin, this.end, isWord);
    const key = this.input.slice(begin, end);
    this.at = end;
    const word = key.length <= 5 ? this.spelling.words.get(key) : undefined;
    if (word !== undefined) return this.properties(begin, this.literal(begin, word), []);
    return this.properties(begin, undefined, [{ key, begin, end }]);
  }

  requiredValue(): Expression {
    return this.value() ?? this.fail(`unexpected token ${excerptText(this.rest())}, value expected`);
  }

  properties(begin: number, base: Expression | undefined, segments: Segment[]): Expression | undefined {
    for (;;) {
      const from = this.at;
      const code = this.peek();
      if (code === OPEN_BRACKET) {
        this.at++;
        const key = this.nested(() => this.value()) ?? '';
        const close = skip(this.input, this.at, this.end, (next) => next !== 93);
        if (close === this.end) this.fail('[ not closed', close);
        this.at = close + 1;
        segments = withItem(segments, { key, begin: from, end: this.at });
      } else if (code === DOT ? this.peek(1) !== DOT : isWord(code) && segments.length === 0 && !base) {
        if (code === DOT) this.at++;
        const { name, begin: wordBegin, end } = this.word();
        if (name) segments = withItem(segments, { key: name, begin: wordBegin, end });
        else if (code === DOT) break;
      } else break;
    }
    return segments.length > 0 ? this.path(begin, base, segments) : base;
  }

  operator(): string | undefined {
    this.skipSpace();
    const names = this.spelling.operators.get(this.peek());
    if (names === undefined) return undefined;
    for (const name of names) {
      const runsOn = isWord(name.charCodeAt(name.length - 1)) && isWord(this.peek(name.length));
      if (!runsOn && this.take(name)) return name;
    }
    return undefined;
  }

  /** Values and operators, for as long as they come. */
  terms(first?: Expression): (string | Expression)[] {
    let terms: (string | Expression)[] = first ? [first] : [];
    while (!this.atEnd()) {
      const term = this.operator() ?? this.value();
      if (term === undefined) break;
      terms = withItem(terms, term);
    }
    return terms;
  }

  operations(first?: Expression): Expression | undefined {
    const terms = this.terms(first);
    if (terms.length === 1 && typeof terms[0] !== 'string') return terms[0];
    const [whole, spare] = groupOperations(terms, this.span(this.at), this.groups);
    if (spare) this.host.ignored(this.span(spare.begin, skipBack(this.input, this.at, spare.begin, isSpace)));
    return whole;
  }

  /** LiquidJS stops at a comma or a closing parenthesis, whether or not one is due. */
  private endsFilters(): boolean {
    return this.atEnd() || this.peek() === COMMA || this.peek() === CLOSE_PAREN;
  }

  private endsFilter(): boolean {
    return this.endsFilters() || this.peek() === PIPE;
  }

  filterArgument(): Expression | undefined {
    const value = this.value();
    if (!value || !this.take(':')) return value;
    const key = this.name(value.begin, textOf(value), value.end);
    return this.keywords([{ ...key, value: this.value() ?? this.literal(this.at, undefined) }]);
  }

  filter(): FilterCall | undefined {
    if (this.endsFilters()) return undefined;
    if (!this.take('|')) this.fail('expected "|" before filter', this.at, 1);
    const name = this.word();
    if (!name.name) return this.atEnd() ? undefined : this.fail('expected filter name');
    let args: Expression[] = [];
    if (this.take(':')) {
      do {
        const argument = this.filterArgument();
        if (argument) args = withItem(args, argument);
        if (!this.endsFilter()) this.fail(`unexpected character ${excerptText(this.rest())}`);
      } while (this.take(','));
    } else if (!this.endsFilter()) this.fail('expected ":" after filter name');
    return this.call(name, args);
  }

  filters(): FilterCall[] {
    let filters: FilterCall[] = [];
    for (let call = this.filter(); call; call = this.filter()) filters = withItem(filters, call);
    return filters;
  }

  protected filtered(): Expression {
    const head = this.operations() ?? this.fail(`invalid value expression: ${excerptText(this.rest())}`);
    return this.at < this.end ? this.pipeline(head, this.filters()) : head;
  }

  output(): Expression {
    const value = this.filtered();
    this.ignoreRest();
    return value;
  }
}
