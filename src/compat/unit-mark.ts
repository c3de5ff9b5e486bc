import type { Unit } from '../runtime/unit.ts';

interface Link {
  readonly unit: Unit;
  /** What the array held, since programs can change it. */
  readonly held: readonly unknown[];
}

/** Newer engines refuse private fields on a frozen object. */
const frozen = new WeakMap<object, Link>();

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
  #link: Link | undefined;

  static read(templates: readonly unknown[]): Unit | undefined {
    const link = #link in templates ? templates.#link : frozen.get(templates);
    if (link === undefined) return undefined;
    const { unit, held } = link;
    if (templates.length !== held.length) return undefined;
    for (let at = 0; at < held.length; at++) if (templates[at] !== held[at]) return undefined;
    return unit;
  }

  static write(templates: readonly unknown[], unit: Unit): Unit {
    const link = { unit, held: templates.slice() };
    if (#link in templates) templates.#link = link;
    else if (Object.isExtensible(templates)) new UnitMark(templates).#link = link;
    else frozen.set(templates, link);
    return unit;
  }
}
