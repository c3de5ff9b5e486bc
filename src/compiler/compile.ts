import type { Environment, Program, Variant } from '../runtime/environment.ts';
import type { Node } from '../syntax/tree.ts';
import { Emitter } from './emitter.ts';

/** Makes a program from its constants. */
export type Factory = (constants: readonly unknown[]) => Program;

/** Finds or makes the factory whose body is `source`. */
export type Evaluator = (source: string) => Factory | undefined;

let evalRefused = false;

export const evaluateSource: Evaluator = (source) => {
  if (evalRefused) return undefined;
  try {
    return new Function('k', source) as Factory;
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
