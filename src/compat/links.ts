import type { Engine } from '../engine/engine.ts';

/** On a public object, the core object that it stands for. */
export const CORE: unique symbol = Symbol('core');

/** Engines by their `Liquid`, and by its `options`. */
export const engines = new WeakMap<object, Engine>();

export function engineOf(liquid: object): Engine {
  const engine = engines.get(liquid);
  if (!engine) throw new TypeError('expected a Liquid instance');
  return engine;
}

/** Makes the engine for a context that has none. `Liquid` supplies it, being defined above everything else here. */
export const defaults = { engineFor: undefined as unknown as (options: object | undefined) => Engine };
