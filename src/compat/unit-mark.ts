import type { Unit } from '../runtime/unit.ts';

/** Makes a subclass put its private fields on `target`. */
class Adopter {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its purpose
    return target;
  }
}

/**
 * Ties an array of templates to its unit, out of programs' sight. A `WeakMap` would do the same, but V8 keeps its
 * values until a full collection, and for templates that are parsed and dropped that costs more than parsing them.
 */
export class UnitMark extends Adopter {
  #unit: Unit | undefined;
  /** What the array held, since programs can change it. */
  #held: readonly unknown[] | undefined;

  static read(templates: readonly unknown[]): Unit | undefined {
    if (!(#held in templates)) return undefined;
    const held = templates.#held as readonly unknown[];
    if (templates.length !== held.length) return undefined;
    for (let at = 0; at < held.length; at++) if (templates[at] !== held[at]) return undefined;
    return templates.#unit;
  }

  static write(templates: readonly unknown[], unit: Unit): Unit {
    // Newer engines refuse private fields on a frozen object.
    if (!(#held in templates) && !Object.isExtensible(templates)) return unit;
    const mark = #held in templates ? templates : new UnitMark(templates);
    mark.#unit = unit;
    mark.#held = templates.slice();
    return unit;
  }
}
