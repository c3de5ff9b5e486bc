import { textOf } from '../errors/span.ts';
import { ForLoop } from '../runtime/loop.ts';
import { NO_DATA, Scope } from '../runtime/scope.ts';
import type { Unit } from '../runtime/unit.ts';
import type { Work } from '../runtime/work.ts';
import { Drop } from '../values/drop.ts';
import { isNil, isObject } from '../values/gate.ts';
import { itemsOf } from './for.ts';
import { baseName, partialTag } from './include.ts';
import { eachItem, type PartialData, runPartial } from './partials.ts';

/** A scope that holds only the tag's attributes. */
function isolate({ attributes }: PartialData, unit: Unit, values: readonly unknown[], caller: Scope): Scope {
  const scope = new Scope(caller.render, unit.names, caller.env.scoping.partialsSeeData ? caller.data : NO_DATA, true);
  const first = values.length - attributes.length;
  for (let at = 0; at < attributes.length; at++) scope.assign(attributes[at] as string, values[first + at]);
  return scope;
}

/** With `for`, every pass shares one scope. */
export const render = partialTag('render', (node, name, unit, values, caller, out) => {
  const scope = isolate(node.data, unit, values, caller);
  const { clauses } = node.data;
  let repeated = -1;
  for (let at = 0; at < clauses.length; at++) {
    if (clauses[at]?.each) repeated = at;
    else scope.assign(clauses[at]?.alias ?? name, values[at + 1]);
  }
  const clause = repeated < 0 ? undefined : clauses[repeated];
  if (!clause) return runPartial(node, unit, scope, out, undefined, undefined);
  const items = itemsOf(values[repeated + 1], scope);
  const forloop = new ForLoop(items.length, `${clause.alias}-${textOf(clause.value)}`, null);
  scope.assign('forloop', forloop);
  return eachItem(items, scope, out, (item, index) => {
    forloop.i = index;
    scope.interrupt = 0;
    if (clause.alias !== undefined) scope.assign(clause.alias, item);
    return runPartial(node, unit, scope, out, undefined, undefined);
  });
});

/** Ruby's gives each pass a scope of its own, and takes `for` on a single value as `with`. */
export const rubyRender = partialTag('render', (node, name, unit, values, caller, out) => {
  const clause = node.data.clauses[0];
  const once = (item: unknown, forloop?: ForLoop): Work | undefined => {
    const scope = isolate(node.data, unit, values, caller);
    if (forloop && !node.data.attributes.includes('forloop')) scope.assign('forloop', forloop);
    if (!isNil(item)) scope.assign(clause?.alias ?? baseName(name), item);
    return runPartial(node, unit, scope, out, undefined, undefined);
  };
  const value = clause && values[1];
  if (!clause?.each || !isObject(value) || value instanceof Drop) return once(value);
  const items = itemsOf(value, caller);
  const forloop = new ForLoop(items.length, name, null);
  return eachItem(items, caller, out, (item, index) => {
    forloop.i = index;
    return once(item, forloop);
  });
});
