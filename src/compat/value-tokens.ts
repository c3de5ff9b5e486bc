import { type Span, Token, textOf } from '../errors/span.ts';
import { groupOperations, precedenceOf } from '../syntax/operations.ts';
import type { Expression as CoreExpression, FilterCall, Literal, Name } from '../syntax/tree.ts';
import { toValue } from '../values/drop.ts';
import type { Context } from './context.ts';
import { evaluateFor } from './evaluate.ts';
import { assert } from './helpers.ts';
import { CORE } from './links.ts';
import type { Unchecked } from './types.ts';

export enum TokenKind {
  Number = 1,
  Literal = 2,
  Tag = 4,
  Output = 8,
  HTML = 16,
  Filter = 32,
  Hash = 64,
  PropertyAccess = 128,
  Word = 256,
  Range = 512,
  Quoted = 1024,
  Operator = 2048,
  FilteredValue = 4096,
  GroupedExpression = 8192,
  Delimited = 12,
}

interface Evaluable extends Token {
  readonly [CORE]: CoreExpression;
}
export interface QuotedToken extends Evaluable {
  readonly content: string;
}
export interface NumberToken extends Evaluable {
  content: number;
}
export interface LiteralToken extends Evaluable {
  content: Unchecked;
  literal: 'true' | 'false' | 'nil' | 'null' | 'empty' | 'blank';
}
export interface RangeToken extends Evaluable {
  lhs: ValueToken;
  rhs: ValueToken;
}
export interface PropertyAccessToken extends Evaluable {
  variable: QuotedToken | RangeToken | LiteralToken | NumberToken | FilteredValueToken | undefined;
  props: (ValueToken | IdentifierToken)[];
  readonly literalPath?: (string | number)[];
}
export interface FilteredValueToken extends Evaluable {
  initial: Expression;
  filters: FilterToken[];
}
export type ValueToken =
  RangeToken | LiteralToken | QuotedToken | PropertyAccessToken | NumberToken | FilteredValueToken;

export interface IdentifierToken extends Token {
  content: string;
}
export interface OperatorToken extends Token {
  operator: string;
  getPrecedence(): number;
}
export interface HashToken extends Token {
  name: IdentifierToken;
  value?: ValueToken | undefined;
}
export type FilterArg = ValueToken | [string?, ValueToken?];
export interface FilterToken extends Token {
  readonly [CORE]: FilterCall;
  name: string;
  args: FilterArg[];
}

const classes = new Map<TokenKind, typeof Token>();

/** Programs tell tokens apart by the names of their classes too. */
function classOf(kind: TokenKind): typeof Token {
  const value = `${kind === TokenKind.Word ? 'Identifier' : TokenKind[kind]}Token`;
  if (!classes.has(kind)) classes.set(kind, Object.defineProperty(class extends Token {}, 'name', { value }));
  return classes.get(kind) as typeof Token;
}

export function makeToken<Fields extends object>(kind: TokenKind, span: Span, fields: Fields): Token & Fields {
  return Object.assign(new (classOf(kind))(kind, span.input, span.begin, span.end, span.file), fields);
}

export function identifierToken(name: Name): IdentifierToken {
  return makeToken(TokenKind.Word, name, { content: name.name });
}

export function operatorToken(span: Span, operator: string): OperatorToken {
  return makeToken(TokenKind.Operator, span, { operator, getPrecedence: () => precedenceOf(operator) });
}

export function filterArgOf(argument: CoreExpression): FilterArg {
  return argument.kind === 'keywords'
    ? [argument.names[0], valueToken(argument.values[0] as CoreExpression)]
    : valueToken(argument);
}

export function filterToken(call: FilterCall): FilterToken {
  return makeToken(TokenKind.Filter, call, { [CORE]: call, name: call.name, args: call.args.map(filterArgOf) });
}

export function filteredValueToken(expression: CoreExpression): FilteredValueToken {
  const { head, filters } = expression.kind === 'pipeline' ? expression : { head: expression, filters: [] };
  const fields = { [CORE]: expression, initial: Expression.of(head), filters: filters.map(filterToken) };
  return makeToken(TokenKind.FilteredValue, expression, fields);
}

function literalToken(expression: Literal): ValueToken {
  const content: Unchecked = expression.value;
  const kind =
    typeof content === 'string' ? TokenKind.Quoted : typeof content === 'number' ? TokenKind.Number : TokenKind.Literal;
  return makeToken(kind, expression, {
    [CORE]: expression,
    content,
    ...(kind === TokenKind.Literal && { literal: textOf(expression) }),
  });
}

/** An expression in the shape of LiquidJS's tokens. */
export function valueToken(expression: CoreExpression): ValueToken {
  if (expression.kind === 'literal') return literalToken(expression);
  if (expression.kind === 'range') {
    return makeToken(TokenKind.Range, expression, {
      [CORE]: expression,
      lhs: valueToken(expression.from),
      rhs: valueToken(expression.to),
    });
  }
  if (expression.kind !== 'path') return filteredValueToken(expression);
  const props = expression.segments.map(({ key, begin, end }) =>
    typeof key === 'string' ? identifierToken({ ...expression, begin, end, name: key }) : valueToken(key),
  );
  const keys = props.map((prop) => (prop as QuotedToken).content);
  const isLiteral = !expression.base && keys.every((key) => typeof key === 'string' || typeof key === 'number');
  const variable = expression.base && (valueToken(expression.base) as QuotedToken);
  return makeToken(TokenKind.PropertyAccess, expression, {
    [CORE]: expression,
    variable,
    props,
    literalPath: isLiteral ? keys : undefined,
  });
}

function postfixOf(expression: CoreExpression): Token[] {
  if (expression.kind !== 'operation') return [valueToken(expression)];
  const { left, right, operator } = expression;
  const begin = expression.input.lastIndexOf(operator, right.begin - operator.length);
  const token = operatorToken({ ...expression, begin, end: begin + operator.length }, operator);
  return [...(left ? postfixOf(left) : []), ...postfixOf(right), token];
}

/** Values joined by operators. */
export class Expression {
  [CORE]: CoreExpression | undefined;

  /** Takes values and operators in the order they are written. */
  constructor(tokens: Iterable<Token>) {
    const items = Array.from(tokens, (token) => (token as OperatorToken).operator ?? (token as ValueToken)[CORE]);
    this[CORE] = groupOperations(items)[0];
  }

  /** @internal */
  static of(expression: CoreExpression | undefined): Expression {
    return Object.assign(new Expression([]), { [CORE]: expression });
  }

  get postfix(): Token[] {
    return this[CORE] ? postfixOf(this[CORE]) : [];
  }

  /** The value, or a promise of it. */
  evaluate(ctx: Context, isLenient?: boolean): unknown {
    assert(ctx, 'unable to evaluate: context not defined');
    return this[CORE] && evaluateFor(this[CORE], ctx, isLenient);
  }

  valid(): boolean {
    return this[CORE] !== undefined;
  }
}

export function evalToken(token: Token | undefined, ctx: Context, isLenient?: boolean): unknown {
  const expression = (token as ValueToken | undefined)?.[CORE];
  return expression ? evaluateFor(expression, ctx, isLenient) : (token as IdentifierToken | undefined)?.content;
}

export function* evalTokenValue(
  token: Token | undefined,
  ctx: Context,
  isLenient?: boolean,
): Generator<unknown, unknown, unknown> {
  return yield toValue(yield evalToken(token, ctx, isLenient));
}

export function evalQuotedToken(token: QuotedToken): string {
  return token.content;
}
