import type { Environment, Program, Variant } from '../runtime/environment.ts';
import type { Node } from '../syntax/tree.ts';
import { Emitter } from './emitter.ts';

/** Makes a program from its constants. */
export type Factory = (constants: readonly unknown[]) => Program;

/** Finds or makes the factory whose body is `source`. */
export type Evaluator = (source: string) => Factory | undefined;

const MOST_COPIES = 8;
const MOST_COUNTS = 4096;

/** How many programs of each length have been made. */
const counts = new Map<number, number>();

/**
 * V8 gives programs with the same text the same machine code, and then cannot build their constants into it.
 * A comment keeps the first few apart. More than that are short-lived, and gain more by sharing what is optimized.
 */
function setApart(source: string): string {
  const copy = Math.min((counts.get(source.length) ?? 0) + 1, MOST_COPIES);
  if (counts.size >= MOST_COUNTS) counts.clear();
  counts.set(source.length, copy);
  return `${source}\n//${copy}`;
}

let evalRefused = false;

export const evaluateSource: Evaluator = (source) => {
  if (evalRefused) return undefined;
  try {
    return new Function('k', setApart(source)) as Factory;
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    // Each refusal can send a CSP report, so there is only ever one.
    evalRefused = true;
    return undefined;
  }
};

export function compile(
  nodes: readonly Node[],
  env: Environment,
  variant: Variant,
  evaluator: Evaluator,
): Program | undefined {
  if (evalRefused && evaluator === evaluateSource) return undefined;
  try {
    const { source, constants } = new Emitter(env, variant, nodes).generate();
    return evaluator(source)?.(constants);
  } catch (error) {
    // Too deep for the JavaScript parser, which leaves the interpreter.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
