import { type CheckOptions, checkSync } from '../../src/analysis/index.ts';
import { Liquid, type LiquidOptions } from '../../src/index.ts';

export const dialects = ['liquidjs', 'shopify'] as const;

/** Each finding as its severity, its code and the text that it underlines. */
export function brief(source: string, given: Liquid | LiquidOptions = {}, options: CheckOptions = {}): string[] {
  const engine = given instanceof Liquid ? given : new Liquid({ templates: {}, ...given });
  return checkSync(engine, source, options).map(({ severity, code, file, begin, end }) => {
    const text = file === undefined ? source : (engine.options.templates?.[file] as string);
    return `${severity} ${code} ${text.slice(begin, end)}`;
  });
}

export function hintOf(source: string, options: LiquidOptions = {}, data?: unknown): string | undefined {
  return checkSync(new Liquid({ templates: {}, ...options }), source, { data })[0]?.hint;
}
