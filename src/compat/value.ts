import type { Span, Token } from '../errors/span.ts';
import type { Liquid } from '../liquid.ts';
import { Parser } from '../syntax/parser.ts';
import { type Expression as CoreExpression, type FilterCall, literal } from '../syntax/tree.ts';
import { objectOf } from '../values/lists.ts';
import type { Context } from './context.ts';
import { evaluateFor } from './evaluate.ts';
import { coreFilter } from './filters.ts';
import { CORE, engineOf } from './links.ts';
import { Tokenizer } from './tokenizer.ts';
import type { FilterImplOptions, Unchecked } from './types.ts';
import {
  Expression,
  evalToken,
  type FilterArg,
  type FilteredValueToken,
  type FilterToken,
  filterToken,
} from './value-tokens.ts';

/** One filter with its arguments. */
export class Filter {
  name: string;
  args: FilterArg[];
  readonly raw: boolean;
  private readonly call: FilterCall;

  constructor(token: FilterToken, options: FilterImplOptions | undefined, _liquid?: Liquid) {
    const filter = options && coreFilter(options);
    this.name = token.name;
    this.args = token.args;
    this.raw = Boolean(filter?.raw);
    this.call = { ...token[CORE], filter };
  }

  /** The result, or a promise of it. */
  render(value: Unchecked, context: Context): unknown {
    const { call } = this;
    return evaluateFor({ ...call, kind: 'pipeline', head: literal(call, value), filters: [call] }, context);
  }
}

/** An expression with filters, such as `title | truncate: 3`. */
export class Value {
  readonly [CORE]: CoreExpression;

  constructor(
    input: string | FilteredValueToken,
    private readonly liquid: Liquid,
  ) {
    const engine = engineOf(liquid);
    const parser = new Parser(engine);
    const span: Span = typeof input === 'string' ? { input, begin: 0, end: input.length } : input;
    this[CORE] = parser.value(engine.grammar.expressionReader(span, parser));
  }

  /** @internal */
  static of(expression: CoreExpression, liquid: Liquid): Value {
    return Object.assign(Object.create(Value.prototype), { [CORE]: expression, liquid });
  }

  get initial(): Expression {
    return Expression.of(this[CORE].kind === 'pipeline' ? this[CORE].head : this[CORE]);
  }

  get filters(): Filter[] {
    const calls = this[CORE].kind === 'pipeline' ? this[CORE].filters : [];
    return calls.map((call) => new Filter(filterToken(call), this.liquid.filters[call.name]));
  }

  /** The value, or a promise of it. */
  value(ctx: Context, lenient?: boolean): unknown {
    return evaluateFor(this[CORE], ctx, lenient);
  }
}

/** A tag's `name: value` arguments. A bare name is `true`. */
export class Hash {
  hash: Record<string, Token | undefined>;

  constructor(input: string | Tokenizer, jekyllStyle?: boolean | string) {
    const pairs = (input instanceof Tokenizer ? input : new Tokenizer(input, {})).readHashes(jekyllStyle);
    this.hash = Object.fromEntries(pairs.map(({ name, value }) => [name.content, value]));
  }

  *render(ctx: Context): Generator<unknown, Record<string, Unchecked>, unknown> {
    const values: unknown[] = [];
    for (const token of Object.values(this.hash)) values.push(token === undefined ? true : yield evalToken(token, ctx));
    return objectOf(Object.keys(this.hash), values);
  }
}
