import { textOf } from '../errors/span.ts';
import type { Work } from '../runtime/environment.ts';
import type { Output } from '../runtime/output.ts';
import type { Expression, Lexeme } from '../syntax/tree.ts';
import { toValue } from '../values/drop.ts';
import type { Maybe } from '../values/pending.ts';
import { type TagDefinition, tag } from './tag.ts';

interface CycleStyle {
  /** Cycles without a group share their position when this is the same. */
  identity(values: readonly Expression[], token: Lexeme): unknown;
  /** Whether a value is written at all. */
  writes(value: unknown): boolean;
}

const POSITIONS = Symbol('cycle positions');

export function cycle({ identity, writes }: CycleStyle): TagDefinition {
  return tag<{ named: boolean; identity: unknown }>({
    parse(token, parser) {
      const { group, values } = parser.reader(token).cycle(textOf(token));
      const data = { named: group !== undefined, identity: identity(values, token) };
      return { data, operands: group ? [...values, group] : values };
    },
    run({ data }, values, scope, out) {
      const count = values.length - Number(data.named);
      const key = data.named ? `:${scope.text(values[count])}` : data.identity;
      const positions = scope.register(POSITIONS, () => new Map<unknown, number>());
      const position = positions.get(key) ?? 0;
      if (data.named) scope.budget.allocate((key as string).length);
      positions.set(key, position + 1 < count ? position + 1 : 0);
      const value = position < count ? values[position] : undefined;
      if (!writes(toValue(value)) && !scope.options.autoescape) return undefined;
      return write(scope.env.print(value, scope, out), out);
    },
  });
}

function write(text: Maybe<string>, out: Output): Work | undefined {
  if (typeof text !== 'string') return writeLater(text, out);
  out.text += text;
  return undefined;
}

function* writeLater(pending: Promise<string>, out: Output): Work {
  const text = yield pending;
  out.text += text;
}
