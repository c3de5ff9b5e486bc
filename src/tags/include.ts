import { invalid } from '../errors/fault.ts';
import { evaluate } from '../runtime/interpreter.ts';
import type { Output } from '../runtime/output.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Unit } from '../runtime/unit.ts';
import { after, type Work } from '../runtime/work.ts';
import { type Expression, lenient, partsOf, type TagNode } from '../syntax/tree.ts';
import { objectOf } from '../values/lists.ts';
import { andThen, type Maybe, mapEach } from '../values/pending.ts';
import { eachItem, findPartial, type PartialData, parsePartial, partialName, runPartial } from './partials.ts';
import { type TagDefinition, tag } from './tag.ts';

type Include = (
  node: TagNode<PartialData>,
  name: string,
  unit: Unit,
  values: readonly unknown[],
  scope: Scope,
  out: Output,
) => Work | undefined;

/** Makes a tag that finds a partial and hands it to `run`. */
export function partialTag(kind: 'include' | 'render', run: Include): TagDefinition {
  return tag<PartialData>({
    parse: (token, parser) => parsePartial(token, parser, kind),
    run(node, values, scope, out) {
      const name = partialName(node, values[0]);
      const unit = findPartial(node, name, scope);
      if (!(unit instanceof Promise)) return run(node, name, unit, values, scope, out);
      return after(unit, (found) => run(node, name, found, values, scope, out));
    },
  });
}

export function bindAttributes({ attributes }: PartialData, values: readonly unknown[], scope: Scope): void {
  const first = values.length - attributes.length;
  for (let at = 0; at < attributes.length; at++) scope.bind(attributes[at], values[first + at]);
}

export const include = partialTag('include', (node, name, unit, values, scope, out) => {
  const { top, layout } = scope;
  const { clauses, attributes } = node.data;
  if (scope.options.jekyllInclude) {
    const given = [...values.slice(1 + clauses.length), values[1]];
    scope.bind('include', objectOf(clauses.length > 0 ? [...attributes, name] : attributes, given));
  } else {
    bindAttributes(node.data, values, scope);
    if (clauses.length > 0) scope.bind(name, values[1]);
  }
  scope.layout = undefined;
  return runPartial(node, unit, scope, out, top, layout);
});

export function baseName(name: string): string {
  return name.includes('/') ? name.slice(name.lastIndexOf('/') + 1) : name;
}

function mentions(expression: Expression, names: readonly string[]): boolean {
  const root = expression.kind === 'path' && expression.segments[0]?.key;
  return names.includes(root as string) || partsOf(expression).some((part) => mentions(part, names));
}

/** Binds the attributes one by one, so that each can use those before it. */
function bindInTurn(node: TagNode<PartialData>, scope: Scope): Maybe<unknown> {
  const bindings = node.partial?.bindings.slice(node.data.clauses.length) ?? [];
  return mapEach(bindings, ({ name, value }) => andThen(evaluate(value, scope), (found) => scope.bind(name, found)));
}

const includeAsRuby = partialTag('include', (node, name, unit, values, scope, out) => {
  if (scope.isolated) invalid('include cannot be used inside render', 'use render here too');
  const { top, layout } = scope;
  const { clauses, attributes, inTurn } = node.data;
  const clause = clauses[0];
  const once = (item: unknown): Work | undefined =>
    after(inTurn ? bindInTurn(node, scope) : bindAttributes(node.data, values, scope), () => {
      scope.bind(clause?.alias ?? baseName(name), item);
      scope.layout = undefined;
      return runPartial(node, unit, scope, out, top, layout);
    });
  const own = attributes.indexOf(name);
  if (!clause && own >= 0) return once(values[own + 1]);
  return after(clause ? values[1] : scope.variable(name), (value) =>
    Array.isArray(value)
      ? eachItem(value, scope, out, (item) => (scope.interrupt ? undefined : once(item)))
      : once(value),
  );
});

/** Ruby's always binds a variable named after the partial, and goes through it if it is an array. */
export const rubyInclude: TagDefinition = {
  ...includeAsRuby,
  parse(token, parser) {
    const parts = parsePartial(token, parser, 'include');
    const { data, operands = [] } = parts;
    const first = operands.length - data.attributes.length;
    const inTurn =
      operands.length < 64 &&
      operands.some((value, at) => at > first && mentions(value, data.attributes.slice(0, at - first)));
    return inTurn ? { ...parts, data: { ...data, inTurn }, operands: operands.map(lenient) } : parts;
  },
};
