import { type Filter, type Param, runMetered } from '../runtime/filter.ts';
import type { Scope } from '../runtime/scope.ts';
import { SafeText } from '../values/boxes.ts';
import { isNil } from '../values/gate.ts';
import { andThen } from '../values/pending.ts';
import { anything } from './params.ts';

type Escape = (text: string) => string;

/** Stands for an argument that was left out, until the real filter's parameters see to it. */
const ABSENT = Symbol('absent');
const REFERENCE = /&(?:[a-z][a-z\d]*|#x?[\da-f]+);/gi;

function isSafe(value: unknown): boolean {
  return value instanceof SafeText;
}

function markSafe(result: unknown): unknown {
  return typeof result === 'string' ? new SafeText(result) : result;
}

/** Gives a filter its values before coercion, along with a way to run the original on any values. */
function intercept(
  original: Filter,
  decide: (input: unknown, args: unknown[], run: (input: unknown, args: unknown[]) => unknown, scope: Scope) => unknown,
): Filter {
  const passing = (param: Param<unknown>): Param<unknown> => ({
    ...anything,
    optional: param.optional,
    absent: ABSENT,
  });
  return {
    ...original,
    input: anything,
    signature: original.signature.map(passing),
    rest: original.rest && anything,
    selfMetered: true,
    run(given, ...all) {
      const run = (value: unknown, args: unknown[]): unknown => runMetered(original, value, args, this);
      return decide(
        given,
        all.filter((argument) => argument !== ABSENT),
        run,
        this,
      );
    },
  };
}

/** The filter as it must act under `autoescape: 'html'`, so that all text is escaped exactly once. */
export function forHtml(original: Filter, escapeHtml: Escape): Filter {
  const { safety } = original;
  if (!safety || safety === 'json') return original;
  return intercept(original, (input, args, run, scope) => {
    const escaped = (value: unknown): unknown => {
      if (isSafe(value) || isNil(value)) return value;
      const text = scope.text(value);
      return scope.budget.filtered(text, escapeHtml(text));
    };
    const safely = (value: unknown, values = args): unknown => andThen(run(value, values), markSafe);
    switch (safety) {
      case 'markup':
        return original.raw && Array.isArray(input) ? new SafeText(scope.rules.output(input, scope)) : safely(input);
      case 'escapes':
        return isSafe(input) ? input : safely(input);
      case 'decorates':
        return safely(escaped(input));
      case 'joins': {
        const listed = Array.isArray(input) && original.input.keeps !== 'string';
        if (!args.some(isSafe) && !(Array.isArray(input) ? input.some(isSafe) : isSafe(input))) return run(input, args);
        if (!Array.isArray(input)) return safely(escaped(input), args.map(escaped));
        return safely(listed ? input.map(escaped) : input.map(escaped).join(''), args.map(escaped));
      }
      case 'replaces':
        if (!isSafe(input) && !isSafe(args[1])) return run(input, args);
        // In safe text the pattern is looked for as it is written, so that markup can be replaced.
        return safely(
          escaped(input),
          args.map((argument, at) => (at === 0 && isSafe(input) ? argument : escaped(argument))),
        );
      default:
        if (!isSafe(input) || (safety === 'trims' && args.length > 0)) return run(input, args);
        if (safety === 'splits') return (run(input, args) as string[]).map(markSafe);
        if (safety !== 'recases') return safely(input);
        scope.budget.fitPieces(String(input));
        return markSafe(withReferencesOf(String(input), run(input, args) as string));
    }
  });
}

/** Puts the character references of `original` back into its re-cased text. */
function withReferencesOf(original: string, recased: string): string {
  const references = original.match(REFERENCE) ?? [];
  let at = 0;
  return recased.replace(REFERENCE, (reference) => references[at++] ?? reference);
}

/** The filter as it must act under `autoescape: 'json'`, so that JSON is not encoded twice. */
export function forJson(original: Filter): Filter {
  if (original.safety !== 'json') return original;
  return intercept(original, (input, args, run) => (isSafe(input) ? input : markSafe(run(input, args) ?? 'null')));
}
