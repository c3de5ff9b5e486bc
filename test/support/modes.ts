import { describe } from 'vitest';
import { Liquid, type LiquidError, type LiquidOptions } from '../../src/index.ts';

export interface Mode {
  name: string;
  engine(options?: LiquidOptions): Liquid;
  /** Renders with an engine, or with a new one of these options. */
  render(template: string, data?: object, engine?: Liquid | LiquidOptions): Promise<string>;
  /** The error that the render must end in. */
  failure(template: string, data?: object, engine?: Liquid | LiquidOptions): Promise<LiquidError>;
}

function mode(compile: 'never' | 'always', sync: boolean): Mode {
  const engine = (options = {}) =>
    new Liquid({ templates: options.root || options.fs ? undefined : {}, ...options, compile });
  const render = async (template, data = {}, given = {}) => {
    const liquid = given instanceof Liquid ? given : engine(given);
    return sync ? liquid.parseAndRenderSync(template, data) : liquid.parseAndRender(template, data);
  };
  const failure = (template, data, given) =>
    render(template, data, given).then(
      (output) => Promise.reject(new Error(`expected an error, but got ${JSON.stringify(output.slice(0, 200))}`)),
      (error) => error,
    );
  return {
    name: `${compile === 'never' ? 'interpreted' : 'compiled'}, ${sync ? 'sync' : 'async'}`,
    engine,
    render,
    failure,
  };
}

export const syncModes = [mode('never', true), mode('always', true)];
export const asyncModes = [mode('never', false), mode('always', false)];
export const modes = [...syncModes, ...asyncModes];

/** Declares the same tests for each back end, sync and async. */
export function inEveryMode(title: string, tests: (mode: Mode) => void, which = modes): void {
  for (const each of which) describe(`${title} (${each.name})`, () => tests(each));
}

/** `npm run fuzz` raises the number of runs and takes a new seed. */
export function runs(usual: number): { numRuns: number; seed: number } {
  const factor = Number(process.env.FUZZ_FACTOR ?? 1);
  return { numRuns: usual * factor, seed: Number(process.env.FUZZ_SEED ?? 20_261_221) };
}
