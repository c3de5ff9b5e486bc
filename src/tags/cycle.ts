import { textOf } from '../errors/span.ts';
import { evaluate } from '../runtime/interpreter.ts';
import type { Output } from '../runtime/output.ts';
import type { Scope } from '../runtime/scope.ts';
import { resume, type Work } from '../runtime/work.ts';
import type { Expression, Lexeme, TagNode } from '../syntax/tree.ts';
import { toValue } from '../values/drop.ts';
import type { Maybe } from '../values/pending.ts';
import { type TagDefinition, tag } from './tag.ts';

interface CycleStyle {
  /** Cycles without a group share their position when this is the same. */
  identity(values: readonly Expression[], token: Lexeme): unknown;
  /** Whether a value is written at all. */
  writes(value: unknown): boolean;
}

interface CycleData {
  readonly isNamed: boolean;
  readonly identity: unknown;
}

const POSITIONS = Symbol('cycle positions');

/** The position of the cycle with this key, which then moves on. */
function turn(key: unknown, count: number, scope: Scope): number {
  const positions = scope.register(POSITIONS, () => new Map<unknown, number>());
  const position = positions.get(key) ?? 0;
  positions.set(key, position + 1 < count ? position + 1 : 0);
  return position;
}

export function cycle({ identity, writes }: CycleStyle): TagDefinition {
  function choose(group: unknown, node: TagNode<CycleData>, scope: Scope, out: Output): Work | undefined {
    if (group instanceof Promise) return resume(group, choose, node, scope, out);
    const { data, operands } = node;
    const count = data.isNamed ? operands.length - 1 : operands.length;
    const key = data.isNamed ? `:${scope.text(group)}` : data.identity;
    if (data.isNamed) scope.budget.allocate((key as string).length);
    const position = turn(key, count, scope);
    return print(position < count ? evaluate(operands[position] as Expression, scope) : undefined, scope, out);
  }

  function print(value: unknown, scope: Scope, out: Output): Work | undefined {
    if (value instanceof Promise) return resume(value, print, scope, out);
    const { env } = scope;
    return writes(toValue(value)) || env.print !== env.printRaw ? write(env.print(value, scope, out), out) : undefined;
  }

  return tag<CycleData>({
    parse(token, parser) {
      const { group, values } = parser.reader(token).cycle(textOf(token));
      const data = { isNamed: group !== undefined, identity: identity(values, token) };
      return { data, operands: group ? [...values, group] : values };
    },
    render: (node, scope, out) =>
      choose(node.data.isNamed ? evaluate(node.operands.at(-1) as Expression, scope) : undefined, node, scope, out),
  });
}

function write(text: Maybe<string>, out: Output): Work | undefined {
  if (text instanceof Promise) return resume(text, write, out);
  out.text += text;
  return undefined;
}
