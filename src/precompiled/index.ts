import { engineOf } from '../compat/links.ts';
import type { LiquidOptions } from '../compat/types.ts';
import type { Factory } from '../compiler/compile.ts';
import { Liquid } from '../liquid.ts';
import { fingerprint } from './fingerprint.ts';

/** What `millrace compile` stores. */
export interface Bundle {
  format: 1;
  options: LiquidOptions;
  templates: Record<string, string>;
  /** Generated code, by the fingerprint of its text. */
  programs: Record<string, unknown>;
}

/**
 * Makes an engine for a precompiled module. Where it would call `eval` on some code, it looks that code up in the
 * bundle. Code that is not there, because the options, plugins or release differ, leaves a template to the interpreter,
 * so a bundle can become slower but never wrong.
 */
export function openBundle(bundle: Bundle, options: LiquidOptions = {}): Liquid {
  if (bundle.format !== 1) throw new Error(`this module has format ${bundle.format}, which needs a newer Millrace`);
  const templates = { ...bundle.templates, ...options.templates };
  // A template can be known under several names, and none may be parsed twice.
  const cache = Math.max(1024, Object.keys(templates).length * 8);
  const liquid = new Liquid({ ...bundle.options, compile: 'always', cache, ...options, templates });
  engineOf(liquid).evaluator = (source) => bundle.programs[fingerprint(source)] as Factory | undefined;
  return liquid;
}
