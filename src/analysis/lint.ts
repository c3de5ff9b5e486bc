import type { Engine } from '../engine/engine.ts';
import { LiquidError } from '../errors/liquid-error.ts';
import { narrow, type Span, textOf } from '../errors/span.ts';
import { didYouMean } from '../errors/suggest.ts';
import { arityFault, type Filter } from '../runtime/filter.ts';
import { Parser } from '../syntax/parser.ts';
import { type Expression, type Node, type Operation, type Path, partsOf, type TagNode } from '../syntax/tree.ts';
import { parseEmbedded } from './embedded.ts';
import { errorAt, type Problem, quote, warningAt } from './finding.ts';

/** What the reader would advise if it had to stop at this text, such as "and" for `&&`. */
function spellingHint(span: Span, engine: Engine): string | undefined {
  try {
    return engine.grammar.reader(span, new Parser(engine)).fail('');
  } catch (error) {
    return error instanceof LiquidError ? error.hint : undefined;
  }
}

/** The warning for markup that the engine passes over. */
export function ignoredMarkup(given: Span, engine: Engine, hint?: string): Problem {
  const whole = textOf(given);
  const begin = given.begin + whole.length - whole.trimStart().length;
  const span = narrow(given, begin, begin + whole.trim().length);
  const text = textOf(span);
  const filter = /^\|\s*([\w-]+)/.exec(text)?.[1];
  if (filter === undefined) {
    return warningAt(span, 'ignored-markup', `${quote(text)} is ignored`, hint ?? spellingHint(span, engine));
  }
  const fix = 'filters do not work here; assign the filtered value to a variable first';
  return warningAt(span, 'ignored-markup', `the filter "${filter}" is ignored`, fix);
}

/** Readers step over stray characters in a path: the `!` of `!paid`, or the `+ 1` of `list[i + 1]`. */
function* strayCharacters(path: Path, engine: Engine): Iterable<Problem> {
  const stretches: Span[] = [];
  let from = path.base?.end ?? path.begin;
  for (const { key, begin, end } of path.segments) {
    stretches.push(narrow(path, from, begin));
    if (typeof key !== 'string') stretches.push(narrow(path, key.end, end - 1));
    from = end;
  }
  stretches.push(narrow(path, from, path.end));
  const stray = stretches.find((span) => /[^\s.]/.test(textOf(span)));
  if (!stray) return;
  const text = textOf(stray).trim();
  const grouping = /^[()]/.test(text) ? 'parentheses do not group; nest the conditions' : undefined;
  yield ignoredMarkup(stray, engine, /^[{}]/.test(text) ? 'write the variable without braces' : grouping);
}

function* operatorFaults(operation: Operation, engine: Engine): Iterable<Problem> {
  const { operator, left, right, input } = operation;
  const { operators } = engine.rules;
  if (!operators.has(operator)) {
    const begin = input.indexOf(operator, left?.end ?? operation.begin);
    const span = narrow(operation, begin, begin + operator.length);
    const hint = spellingHint(span, engine) ?? didYouMean(operator, operators.keys());
    yield errorAt(span, { code: 'unknown-operator', message: `unknown operator ${operator}`, hint });
    return;
  }
  // The readers stand a literal in for an operand that was not written.
  const isAbsent = (side: Expression | undefined): boolean =>
    side?.kind === 'literal' && (side.value === undefined || side.begin === side.end);
  if (isAbsent(left) || isAbsent(right)) {
    yield warningAt(operation, 'syntax', `"${operator}" lacks a value on one side`);
  }
}

/** What is wrong with an expression that parsed. */
function* lintExpression(whole: Expression, engine: Engine, parser: Parser): Iterable<Problem> {
  const waiting = [whole];
  for (let expression = waiting.pop(); expression; expression = waiting.pop()) {
    for (const part of partsOf(expression)) waiting.push(part);
    if (expression.kind === 'path') yield* strayCharacters(expression, engine);
    else if (expression.kind === 'operation') yield* operatorFaults(expression, engine);
    else if (expression.kind === 'pipeline') {
      for (const call of expression.filters) {
        const fault = call.filter ? arityFault(call.name, call.filter as Filter, call.args.length) : undefined;
        if (fault) yield errorAt(call, fault);
        const embedded = parseEmbedded(call, parser);
        if (embedded) waiting.push(embedded);
      }
    }
  }
}

/** A tag that has no `for` or `as` clause takes those words as attributes without a value. */
function* misreadClauses({ token, partial }: TagNode, engine: Engine): Iterable<Problem> {
  const word = partial?.bindings.find(
    ({ name, value }) => /^(for|as|with)$/.test(name ?? '') && textOf(value) === name,
  );
  if (!word) return;
  const clause = narrow(token, word.value.begin, token.contentEnd);
  const end = clause.begin + (/^\w+\s*[^\s,]*/.exec(textOf(clause))?.[0].length ?? 0);
  const hint = token.name === 'include' ? `"${word.name}" works with render` : undefined;
  yield ignoredMarkup(narrow(token, clause.begin, end), engine, hint);
}

/** What is wrong with a node that parsed, leaving its bodies aside. */
export function* lintNode(node: Node, engine: Engine, parser: Parser): Iterable<Problem> {
  if (node.kind === 'output') yield* lintExpression(node.value, engine, parser);
  if (node.kind !== 'tag') return;
  for (const operand of node.operands) yield* lintExpression(operand, engine, parser);
  yield* misreadClauses(node, engine);
}
