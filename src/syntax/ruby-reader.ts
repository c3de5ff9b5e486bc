import { type Span, textOf } from '../errors/span.ts';
import { isAsciiSpace, isAsciiWord, isQuote, skip } from './characters.ts';
import { excerptText } from './lexer.ts';
import { checkChain, operation } from './operations.ts';
import { type CycleHeader, type LoopHeader, type PartialHeader, Reader, type ReaderHost } from './reader.ts';
import { type Attribute, type Expression, type FilterCall, literal, type Name, type Segment } from './tree.ts';

export type ErrorMode = 'lax' | 'strict' | 'strict2';

export interface RubySpelling {
  readonly words: ReadonlyMap<string, unknown>;
  /** What `empty` and `blank` mean in a comparison. */
  readonly tests: ReadonlyMap<string, unknown>;
  /** The value of a number's digits. */
  number(digits: string): unknown;
  readonly errorMode: ErrorMode;
}

/** What lax markup takes for one value: a quoted string, or a run up to a space, comma or pipe outside quotes. */
const FRAGMENT = /"[^"]*"|'[^']*'|(?:[^ \t-\r,|'"]+|"[^"]*"|'[^']*')+/y;
const QUOTED = /"[^"]*"|'[^']*'/y;
const IDENTIFIER = /[a-zA-Z_][\w-]*\??/y;
const LAX_KEY = /[\w-]+\??/y;
const WORD = /\w+/y;
const NUMBER = /-?\d+(?:\.\d+)?/y;
const COMPARISON = /[=!]=|<>|[<>]=?|contains(?=\s)/y;
const LAX_COMPARISON = /[=!<>a-z_]+/y;
const CONNECTIVE = /(?:and|or)\b/y;
const TARGET = /(?:\(?[\w\-.[\]]+\)?)+/y;

/** Ends a try at the strict grammar without the cost of an error's stack and excerpt. */
const NOT_STRICT = Symbol('not strict');

/**
 * Markup as Ruby Liquid spells it. The strict modes follow a token grammar. Lax mode takes fragments,
 * makes what it can of each, and passes over everything else.
 */
export class RubyReader extends Reader {
  private strict: boolean;
  private trying = false;
  /** The markup alone, so that patterns cannot run past its end. */
  private readonly markup: string;
  private readonly origin: number;

  constructor(
    span: Span,
    host: ReaderHost,
    private readonly spelling: RubySpelling,
  ) {
    super(span, host);
    this.strict = spelling.errorMode !== 'lax';
    this.markup = span.input.slice(span.begin, span.end);
    this.origin = span.begin;
  }

  skipSpace(): void {
    this.at = skip(this.input, this.at, this.end, isAsciiSpace);
  }

  /** Steps over spaces, and then over a match of `pattern` if one comes next. */
  private match(pattern: RegExp): string | undefined {
    this.skipSpace();
    pattern.lastIndex = this.at - this.origin;
    if (!pattern.test(this.markup) || this.at >= this.end) return undefined;
    const begin = this.at;
    this.at = Math.min(pattern.lastIndex + this.origin, this.end);
    return this.input.slice(begin, this.at);
  }

  private named(pattern: RegExp): Name | undefined {
    const name = this.match(pattern);
    return name === undefined ? undefined : this.name(this.at - name.length, name);
  }

  private keyword(word: string): boolean {
    const before = this.at;
    if (this.match(IDENTIFIER) === word) return true;
    this.at = before;
    return false;
  }

  private unexpected(): never {
    if (this.trying) throw NOT_STRICT;
    return this.fail(this.atEnd() ? 'unexpected end of markup' : `unexpected ${excerptText(this.rest())}`);
  }

  private finish<T>(result: T): T {
    if (this.strict && !this.atEnd()) this.unexpected();
    this.ignoreRest();
    return result;
  }

  /** Ruby checks the markup of some tags only under `strict2`. */
  private strictOnlyInStrict2(): void {
    this.strict = this.spelling.errorMode === 'strict2';
  }

  /** Reads the stretch from `begin` to `end` as if it were all the markup. */
  private within<T>(begin: number, end: number, read: () => T): T {
    const { at, end: outerEnd } = this;
    this.at = begin;
    this.end = end;
    const result = this.nested(read);
    this.at = at;
    this.end = outerEnd;
    return result;
  }

  /** Floats are cut to integers only where both ends are written out. */
  protected override range(begin: number, from: Expression, to: Expression): Expression {
    const whole = (end: Expression): Expression =>
      from.kind === 'literal' && to.kind === 'literal' && /^-?\d+\./.test(textOf(end))
        ? literal(end, Number.parseInt(textOf(end), 10) + 0)
        : end;
    return super.range(begin, whole(from), whole(to));
  }

  private strictValue(): Expression {
    this.skipSpace();
    const begin = this.at;
    const text = this.match(QUOTED);
    if (text) return this.literal(begin, text.slice(1, -1));
    const digits = this.match(NUMBER);
    if (digits) return this.literal(begin, this.spelling.number(digits));
    if (this.take('(')) {
      const from = this.nested(() => this.strictValue());
      if (!this.take('..')) this.unexpected();
      const to = this.nested(() => this.strictValue());
      return this.take(')') ? this.range(begin, from, to) : this.unexpected();
    }
    const first = this.match(IDENTIFIER);
    if (!first && (this.peek() !== 91 || this.spelling.errorMode === 'strict2')) this.unexpected();
    const segments: Segment[] = first ? [{ key: first, begin, end: this.at }] : [];
    for (let end = this.at; ; end = this.at) {
      if (this.take('[')) {
        const key = this.nested(() => this.strictValue());
        if (!this.take(']')) this.unexpected();
        segments.push({ key, begin: end, end: this.at });
      } else if (this.peek(1) !== 46 && this.take('.')) {
        const key = this.match(IDENTIFIER) ?? this.unexpected();
        segments.push({ key, begin: this.at - key.length, end: this.at });
      } else {
        this.at = end;
        break;
      }
    }
    const isWord = segments.length === 1 && first !== undefined && this.spelling.words.has(first);
    return isWord ? this.literal(begin, this.spelling.words.get(first)) : this.path(begin, undefined, segments);
  }

  /** Makes a value of all that is left, whatever it looks like. */
  private laxValue(): Expression {
    this.skipSpace();
    const begin = this.at;
    const text = this.rest().trimEnd();
    const end = begin + text.length;
    if (isQuote(text.charCodeAt(0)) && text.endsWith(text.charAt(0)))
      return this.literal(begin, text.slice(1, -1), end);
    if (text === '' || this.spelling.words.has(text)) return this.literal(begin, this.spelling.words.get(text), end);
    const dots = text[0] === '(' && text.endsWith(')') ? text.lastIndexOf('..') : -1;
    if (dots > 1) {
      const from = this.within(begin + 1, begin + dots, () => this.laxValue());
      const to = this.within(begin + dots + 2, end - 1, () => this.laxValue());
      this.at = end;
      return this.range(begin, from, to);
    }
    const digits = /^-?\d[\d.]*$/.test(text) ? /^-?\d+(\.\d*)?/.exec(text) : null;
    if (digits) return this.literal(begin, this.spelling.number(digits[0]), end);
    const segments: Segment[] = [];
    const closers = text.includes('[') ? matchBrackets(text) : undefined;
    while (!this.atEnd()) {
      const from = this.at;
      const close = closers?.get(from - begin);
      const key =
        close === undefined ? this.match(LAX_KEY) : this.within(from + 1, begin + close, () => this.laxValue());
      if (close !== undefined) this.at = begin + close + 1;
      if (key === undefined) this.at++;
      else segments.push({ key, begin: from, end: this.at });
    }
    return segments.length > 0 ? this.path(begin, undefined, segments) : this.literal(begin, null);
  }

  /** The value that comes next. */
  private value(): Expression | undefined {
    if (this.strict) return this.strictValue();
    const fragment = this.named(FRAGMENT);
    return fragment && this.within(fragment.begin, fragment.end, () => this.laxValue());
  }

  /** In lax mode, the first value after any commas, pipes and stray quotes. */
  private firstValue(): Expression | undefined {
    for (;;) {
      const value = this.value();
      if (value || this.atEnd()) return value;
      this.at++;
    }
  }

  private hasFragment(): boolean {
    this.skipSpace();
    const { at } = this;
    const found = this.match(FRAGMENT) !== undefined;
    this.at = at;
    return found;
  }

  /** Moves to the next of `stops` outside quotes, and reports what it passes. */
  private passTo(stops: string): void {
    this.skipSpace();
    const begin = this.at;
    while (this.at < this.end && !stops.includes(this.input.charAt(this.at))) {
      if (!isQuote(this.peek()) || !this.match(QUOTED)) this.at++;
    }
    if (this.at > begin) this.host.ignored(this.span(begin));
  }

  /** `name: value`, or nothing read. */
  private attribute(pattern: RegExp): Attribute | undefined {
    const before = this.at;
    const name = this.named(pattern);
    const value = name && this.take(':') ? this.value() : undefined;
    if (name && value) return { ...name, value };
    this.at = before;
    return undefined;
  }

  /** Lax attributes are found anywhere from `begin` on, even inside what was already read. */
  private attributes(begin: number): Attribute[] {
    const attributes: Attribute[] = [];
    if (this.strict) {
      for (this.take(','); !this.atEnd(); this.take(','))
        attributes.push(this.attribute(IDENTIFIER) ?? this.unexpected());
      return attributes;
    }
    let known = this.at;
    const passed = (end: number): void => {
      if (/[^\s,]/.test(this.input.slice(known, end))) this.host.ignored(this.span(known, end));
    };
    for (this.at = begin; !this.atEnd(); ) {
      const attribute = isAsciiWord(this.peek()) ? this.attribute(LAX_KEY) : undefined;
      if (attribute) {
        passed(attribute.begin);
        known = Math.max(known, this.at);
        attributes.push(attribute);
      } else if (!isAsciiWord(this.peek()) || !this.match(LAX_KEY)) this.at++;
    }
    passed(this.end);
    return attributes;
  }

  private filter(): FilterCall | undefined {
    if (!this.strict) {
      while (!this.atEnd() && !isAsciiWord(this.peek())) this.at++;
      if (this.atEnd()) return undefined;
    }
    const name = this.named(this.strict ? IDENTIFIER : WORD) ?? this.unexpected();
    const args: Expression[] = [];
    const keywords: Attribute[] = [];
    for (let first = true; ; first = false) {
      if (!this.strict) this.passTo(':,|"\'');
      if (!(this.strict ? this.take(first ? ':' : ',') : this.take(':') || this.take(','))) {
        // A string that is no argument is passed over. A stray quote ends the filter like a pipe.
        if (this.strict || !this.match(QUOTED)) break;
        continue;
      }
      if (this.spelling.errorMode === 'strict2' && (this.atEnd() || this.peek() === 124)) break;
      const keyword = this.attribute(this.strict ? IDENTIFIER : WORD);
      const value = keyword ? undefined : this.value();
      if (keyword) keywords.push(keyword);
      if (value) args.push(value);
    }
    return this.call(name, keywords.length > 0 ? [...args, this.keywords(keywords)] : args);
  }

  /** Even in lax mode, Ruby tries the strict grammar on an output first. */
  output(): Expression {
    if (this.atEnd()) return this.literal(this.at, null);
    if (!this.strict) {
      const { at, depth } = this;
      this.strict = this.trying = true;
      try {
        return this.output();
      } catch (error) {
        if (error !== NOT_STRICT) throw error;
        this.at = at;
        this.depth = depth;
      } finally {
        this.strict = this.trying = false;
      }
    }
    const head = this.firstValue();
    return head ? this.filtered(head) : this.literal(this.at, null);
  }

  protected filtered(head: Expression): Expression {
    const filters: FilterCall[] = [];
    if (!this.strict) this.passTo('|');
    while (this.take('|') || (!this.strict && !this.atEnd())) {
      const call = this.filter();
      if (call) filters.push(call);
    }
    return this.finish(this.pipeline(head, filters));
  }

  private operand(value: Expression): Expression {
    const test = value.kind === 'literal' && this.spelling.tests.get(textOf(value));
    return test ? literal(value, test) : value;
  }

  private comparison(): Expression {
    const left = this.operand(this.firstValue() ?? this.unexpected());
    const operator = this.match(this.strict ? COMPARISON : LAX_COMPARISON);
    return operator ? operation(operator, left, this.operand(this.value() ?? this.literal(this.at, null))) : left;
  }

  /** Lax conditions are first cut at each free-standing `and` and `or`. */
  private laxComparison(): Expression {
    const begin = this.at;
    let end = begin;
    while (!this.atEnd() && !this.match(CONNECTIVE)) {
      if (!this.match(FRAGMENT)) this.at = skip(this.input, this.at, this.end, (code) => !isAsciiSpace(code));
      end = this.at;
    }
    this.at = end;
    return this.within(begin, end, () => this.finish(this.comparison()));
  }

  condition(): Expression {
    return this.finish(this.connected());
  }

  protected connected(): Expression {
    const terms: Expression[] = [];
    const connectives: (string | undefined)[] = [];
    do {
      terms.push(this.strict ? this.comparison() : this.laxComparison());
      connectives.push(this.match(CONNECTIVE));
      checkChain(terms.length);
    } while (connectives.at(-1));
    return terms.reduceRight((right, left, at) => operation(connectives[at] as string, left, right));
  }

  subject(): Expression {
    this.strictOnlyInStrict2();
    return this.finish(this.firstValue() ?? this.unexpected());
  }

  alternatives(): Expression[] {
    this.strictOnlyInStrict2();
    const values: Expression[] = [];
    do values.push(this.operand(this.firstValue() ?? this.unexpected()));
    while ((this.take(',') || this.keyword('or')) && (this.strict || this.hasFragment()));
    return this.finish(values);
  }

  target(tag: 'assign' | 'capture' | 'counter'): Name {
    if (tag === 'counter') return this.name(this.at, this.rest(), this.end);
    while (!this.atEnd()) {
      const name = this.named(TARGET);
      if (name && (tag === 'capture' || this.take('='))) return name;
      if (!name) this.at++;
    }
    return this.fail(`expected a variable name${tag === 'assign' ? ' and "="' : ''}`, this.origin);
  }

  loop(tag: 'for' | 'tablerow'): LoopHeader | undefined {
    if (tag === 'tablerow') this.strictOnlyInStrict2();
    const variable = this.match(this.strict ? IDENTIFIER : LAX_KEY);
    if (!variable || !this.keyword('in') || this.atEnd()) return undefined;
    const begin = this.at;

    const collection = this.value();
    if (!collection) return undefined;
    const at = this.at;
    const reversed = tag === 'for' && this.keyword('reversed');
    const flags = reversed ? [{ ...this.name(at, 'reversed'), value: this.literal(at, true) }] : [];
    const attributes = this.attributes(begin);
    const known = tag === 'for' ? /^(limit|offset)$/ : /^(limit|offset|cols|range)$/;
    const unknown = this.strict && attributes.find(({ name }) => !known.test(name));
    if (unknown) this.fail(`invalid attribute "${unknown.name}"`, unknown.begin);
    return { variable, collection, attributes: [...flags, ...attributes.filter(({ name }) => name !== 'reversed')] };
  }

  partial(tag: 'include' | 'render' | 'layout'): PartialHeader {
    this.strictOnlyInStrict2();
    if (tag === 'render' && (this.atEnd() || !isQuote(this.peek()))) this.fail('the template name must be quoted');
    const name = this.firstValue() ?? this.unexpected();
    const afterName = this.at;
    const each = this.keyword('for');
    const value = each || this.keyword('with') ? this.value() : undefined;
    if (!value) this.at = afterName;
    const alias = this.keyword('as') ? this.match(LAX_KEY) : undefined;
    const subject = value ?? (alias && tag === 'render' ? this.literal(afterName, null) : undefined);
    return {
      name,
      clauses: subject ? [{ each, value: subject, alias }] : [],
      attributes: this.attributes(this.origin),
    };
  }

  cycle(): CycleHeader {
    this.strictOnlyInStrict2();
    if (this.atEnd()) this.unexpected();
    const group = this.cycleGroup();
    const values: Expression[] = [];
    while (!this.atEnd()) {
      const value = this.value();
      if (value) values.push(value);
      if (!this.strict) this.passTo(',');
      if (!this.take(',')) break;
    }
    return this.finish({ group, values: values.length > 0 || this.strict ? values : [this.literal(this.at, null)] });
  }

  private cycleGroup(): Expression | undefined {
    const begin = this.at;
    let group: Expression | undefined;
    if (this.strict || isQuote(this.peek())) group = this.value();
    else {
      // An unquoted fragment runs on over its colon.
      const colon = begin + (this.match(FRAGMENT) ?? '').lastIndexOf(':');
      const end = colon > begin && !this.take(':') ? colon : skip(this.input, begin, this.at, (code) => code !== 58);
      group = this.within(begin, end, () => this.laxValue());
      this.at = end;
    }
    if (this.take(':')) return group;
    this.at = begin;
    return undefined;
  }
}

/** Reads an output that may start with a condition. */
export class RubyExpressionReader extends RubyReader {
  override output(): Expression {
    return this.filtered(this.connected());
  }
}

/** For each `[` that is closed and not empty, the offset of its `]`. */
function matchBrackets(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '[') open.push(at);
    else if (text[at] === ']' && open.length > 0) closers.set(open.pop() as number, at);
  }
  return closers;
}
