import { Fault } from '../errors/fault.ts';
import { LimitError, type LiquidError, LiquidErrors, locate } from '../errors/liquid-error.ts';
import type { Span } from '../errors/span.ts';
import { didYouMean } from '../errors/suggest.ts';
import type {
  Expression,
  FilterCall,
  Node,
  Operation,
  OutputNode,
  Path,
  Pipeline,
  RangeExpression,
  TagNode,
} from '../syntax/tree.ts';
import type { Range } from '../values/boxes.ts';
import { toValue } from '../values/drop.ts';
import { plain, read } from '../values/gate.ts';
import { andThen, type Maybe, mapEach, resolve } from '../values/pending.ts';
import type { Operator } from '../values/rules.ts';
import { applyFilter } from './filter.ts';
import { Output } from './output.ts';
import type { Scope } from './scope.ts';
import { undefinedVariable } from './undefined-variable.ts';
import type { Work } from './work.ts';

/** What a tag does when it runs. It returns work only if it may have to wait. */
export type TagBehaviour<Data = unknown> =
  | {
      /** For a tag that evaluates its operands as it sees fit. */
      render(node: TagNode<Data>, scope: Scope, out: Output): Work | undefined;
      run?: undefined;
    }
  | {
      /** For a tag that needs the value of each operand, once. Both back ends evaluate them for it. */
      run(node: TagNode<Data>, values: readonly unknown[], scope: Scope, out: Output): Work | undefined;
      render?: undefined;
    };

/** An error on its way from a filter to the node that ran it. */
class FilterFailure {
  constructor(
    readonly error: unknown,
    readonly call: FilterCall,
  ) {}
}

/** What a filter threw, for a caller that has no node to blame. */
export function causeOf(thrown: unknown): unknown {
  return thrown instanceof FilterFailure ? thrown.error : thrown;
}

export function locateFailure(thrown: unknown, token: Span, focus?: Span): LiquidError {
  if (!(thrown instanceof FilterFailure)) return locate(thrown, token, focus);
  return locate(thrown.error, token, thrown.call.input === token.input ? thrown.call : focus);
}

function blame(error: unknown, call: FilterCall): never {
  throw new FilterFailure(causeOf(error), call);
}

const NO_VALUES: readonly unknown[] = [];

export function evaluateAll(expressions: readonly Expression[], scope: Scope): Maybe<readonly unknown[]> {
  return expressions.length === 0 ? NO_VALUES : mapEach(expressions, (expression) => evaluate(expression, scope));
}

export function evaluate(expression: Expression, scope: Scope): Maybe<unknown> {
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'path':
      return evaluatePath(expression, scope);
    case 'pipeline':
      return filterFrom(expression, 0, evaluate(expression.head, scope), scope);
    case 'operation':
      return operate(expression, scope);
    case 'range':
      return andThen(evaluateRange(expression, scope), (range) => scope.rules.rangeValue(range, scope));
    case 'keywords':
      return andThen(evaluateAll(expression.values, scope), (values) => scope.rules.keywords(expression.names, values));
    case 'interpolation': {
      const out = new Output(scope, true);
      return andThen(finish(interpret(expression.nodes, scope, out), scope), () => out.toString());
    }
  }
}

export function test(expression: Expression, scope: Scope): Maybe<boolean> {
  const value = evaluate(expression, scope);
  return value instanceof Promise ? value.then((settled) => scope.test(settled)) : scope.test(value);
}

export function makeRange(from: unknown, to: unknown, scope: Scope): Maybe<Range> {
  if (typeof from === 'number' && typeof to === 'number') return scope.rules.range(from, to, scope);
  return andThen(plain(from, scope), (first) =>
    andThen(plain(to, scope), (last) => scope.rules.range(first, last, scope)),
  );
}

export function evaluateRange({ from, to }: RangeExpression, scope: Scope): Maybe<Range> {
  return andThen(evaluateAll([from, to], scope), (ends) => makeRange(ends[0], ends[1], scope));
}

/** The variable that `[key]` names. */
export function variableByKey(key: unknown, scope: Scope): Maybe<unknown> {
  const name = scope.rules.propertyName(toValue(key), scope);
  return name === undefined ? undefined : scope.variable(name);
}

function evaluatePath(path: Path, scope: Scope): Maybe<unknown> {
  const { base, segments } = path;
  let named = base === undefined;
  for (let at = 0; named && at < segments.length; at++) named = typeof segments[at]?.key === 'string';
  if (named) return walk(path, undefined, 0, scope, scope);
  const keys = mapEach(segments, ({ key }) => (typeof key === 'string' ? key : evaluate(key, scope)));
  return andThen(keys, (known) =>
    andThen(base ? evaluate(base, scope) : scope, (start) => walk(path, known, 0, start, scope)),
  );
}

/** Reads the path from segment `from` on. `holder` is the scope itself for a path that starts with a variable. */
function walk(path: Path, keys: unknown[] | undefined, from: number, holder: unknown, scope: Scope): Maybe<unknown> {
  const { segments } = path;
  for (let at = from; at < segments.length; at++) {
    const name = segments[at]?.key;
    const key = keys ? keys[at] : name;
    const owner = holder;
    if (holder !== scope) holder = read(scope, holder, key, typeof name === 'string');
    else holder = typeof key === 'string' ? scope.variable(key) : variableByKey(key, scope);
    if (holder instanceof Promise) {
      return holder.then((value) =>
        value === undefined ? missing(path, keys, at, owner, scope) : walk(path, keys, at + 1, value, scope),
      );
    }
    if (holder === undefined) return missing(path, keys, at, owner, scope);
  }
  return holder;
}

function missing(path: Path, keys: unknown[] | undefined, at: number, holder: unknown, scope: Scope): unknown {
  if (!scope.render.strict) return undefined;
  if (path.lenient) return null;
  throw undefinedVariable((keys ?? path.segments.map(({ key }) => key)).slice(0, at + 1), holder, scope).at(path);
}

function filterFrom(pipeline: Pipeline, from: number, value: unknown, scope: Scope): Maybe<unknown> {
  const { filters } = pipeline;
  for (let at = from; at < filters.length; at++) {
    if (value instanceof Promise) return value.then((settled) => filterFrom(pipeline, at, settled, scope));
    const call = filters[at] as FilterCall;
    const input = value;
    const args = evaluateAll(call.args, scope);
    value =
      args instanceof Promise ? args.then((all) => filter(call, input, all, scope)) : filter(call, input, args, scope);
  }
  return value;
}

function filter(call: FilterCall, input: unknown, args: readonly unknown[], scope: Scope): Maybe<unknown> {
  if (!call.filter) return input;
  try {
    const result = applyFilter(call, input, args, scope);
    return result instanceof Promise ? result.catch((error) => blame(error, call)) : result;
  } catch (error) {
    return blame(error, call);
  }
}

export function operatorNamed(name: string, scope: Pick<Scope, 'rules'>): Operator {
  const operator = scope.rules.operators.get(name);
  if (operator) return operator;
  const apply = (): never => {
    throw new Fault('unknown-operator', `unknown operator "${name}"`, didYouMean(name, scope.rules.operators.keys()));
  };
  return { apply };
}

function operate({ operator: name, left, right }: Operation, scope: Scope): Maybe<unknown> {
  const operator = operatorNamed(name, scope);
  if (operator.logic === undefined) {
    const first = left && evaluate(left, scope);
    return andThen(first, (a) =>
      andThen(evaluate(right, scope), (b) =>
        left ? operator.apply(a, b, scope) : operator.apply(b, undefined, scope),
      ),
    );
  }
  if (!left) return andThen(test(right, scope), (truth) => !truth);
  const decisive = operator.logic === 'or';
  return andThen(test(left, scope), (a) => {
    if (a === decisive && scope.rules.shortCircuits) return a;
    return andThen(test(right, scope), (b) => (a === decisive ? a : b));
  });
}

function print({ value, raw }: OutputNode, scope: Scope, out: Output): Maybe<string> {
  const printer = raw ? scope.env.printRaw : scope.env.print;
  const result = evaluate(value, scope);
  return result instanceof Promise
    ? result.then((settled) => printer(settled, scope, out))
    : printer(result, scope, out);
}

/** Renders nodes by walking the tree. This is the definition of the language that the compiler must match. */
export function* interpret(nodes: readonly Node[], scope: Scope, out: Output): Work {
  let errors: LiquidError[] | undefined;
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as Node;
    try {
      if (node.kind === 'text') out.text += node.text;
      else if (node.kind === 'output') {
        let text: unknown = print(node, scope, out);
        if (text instanceof Promise) text = yield text;
        out.text += text;
      } else {
        const tag = node.tag as TagBehaviour;
        let values: unknown = tag.run && evaluateAll(node.operands, scope);
        if (values instanceof Promise) values = yield values;
        const work = tag.run ? tag.run(node, values as unknown[], scope, out) : tag.render(node, scope, out);
        if (work) yield* work;
        if (scope.interrupt) break;
      }
    } catch (thrown) {
      const error = locateFailure(thrown, node.token);
      if (!scope.options.catchAllErrors || error instanceof LimitError) throw error;
      errors ??= [];
      for (const each of error instanceof LiquidErrors ? error.errors : [error]) errors.push(each);
      // An error holds its excerpt and stack.
      scope.budget.spend(10_000);
    }
  }
  if (errors) throw new LiquidErrors(errors);
}

/** Runs work to its end, or in an async render, as far as its first promise. */
export function finish<T>(work: Work<T> | undefined, scope: Scope): Maybe<T | undefined> {
  if (work === undefined) return undefined;
  return (scope.render.sync ? work.next().value : resolve(work, scope.render.wait)) as Maybe<T>;
}
