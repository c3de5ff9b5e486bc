import { textOf } from '../errors/span.ts';
import { evaluate } from '../runtime/interpreter.ts';
import { after } from '../runtime/work.ts';
import type { Expression, Lexeme } from '../syntax/tree.ts';
import { toValue } from '../values/drop.ts';
import { andThen } from '../values/pending.ts';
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
    render: ({ data, operands }, scope, out) =>
      after(data.named ? evaluate(operands.at(-1) as Expression, scope) : undefined, (group) => {
        const count = operands.length - Number(data.named);
        const key = data.named ? `:${scope.text(group)}` : data.identity;
        const positions = scope.register(POSITIONS, () => new Map<unknown, number>());
        const position = positions.get(key) ?? 0;
        if (data.named) scope.budget.allocate((key as string).length);
        positions.set(key, position + 1 < count ? position + 1 : 0);
        const { print, printRaw } = scope.env;
        const value = position < count ? evaluate(operands[position] as Expression, scope) : undefined;
        const text = andThen(value, (chosen) =>
          writes(toValue(chosen)) || print !== printRaw ? print(chosen, scope, out) : '',
        );
        return after(text, (written): undefined => {
          out.text += written;
        });
      }),
  });
}
