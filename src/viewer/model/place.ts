import { type Key, keysOf, memberOf, sizeOf } from './values.ts';

/** A value together with the way to it from the root. Places are made on demand and compared with `isSamePlace`. */
export interface Place {
  readonly value: unknown;
  readonly parent: Place | undefined;
  readonly key: Key;
  /** Its position among its siblings. */
  readonly index: number;
  readonly depth: number;
}

export function rootPlace(value: unknown): Place {
  return { value, parent: undefined, key: '__root', index: 0, depth: 0 };
}

export function childPlace(parent: Place, key: Key, index: number): Place {
  return { value: memberOf(parent.value, key), parent, key, index, depth: parent.depth + 1 };
}

export function childAt(parent: Place, index: number): Place {
  const key = Array.isArray(parent.value) ? index : (keysOf(parent.value as object)[index] as string);
  return childPlace(parent, key, index);
}

export function childrenOf(parent: Place): Place[] {
  return Array.from({ length: sizeOf(parent.value) }, (_, index) => childAt(parent, index));
}

/** The place that some object keys lead to, if the data has it. */
export function placeUnder(start: Place, keys: readonly string[]): Place | undefined {
  let place = start;
  for (const key of keys) {
    if (Array.isArray(place.value) || memberOf(place.value, key) === undefined) return undefined;
    place = childPlace(place, key, keysOf(place.value as object).indexOf(key));
  }
  return place;
}

/** The places from the root down to `place`. */
export function trailOf(place: Place): Place[] {
  const trail: Place[] = [];
  for (let step: Place | undefined = place; step; step = step.parent) trail.push(step);
  return trail.reverse();
}

export function isSamePlace(left: Place | undefined, right: Place | undefined): boolean {
  while (left && right && left !== right && left.index === right.index) {
    left = left.parent;
    right = right.parent;
  }
  return left === right;
}

const NAME = /^[A-Za-z_][\w-]*$/;
/** Words that would not name a field at the start of a path. */
const RESERVED = new Set('__root vars true false nil null empty blank and or not contains forloop'.split(' '));

/** One step of a Liquid path: `.name`, `[3]` or `["any key"]`. */
export function liquidStep(key: Key): string {
  if (typeof key === 'number') return `[${key}]`;
  if (NAME.test(key)) return `.${key}`;
  // A closing brace could end the tag that the path stands in.
  return `[${JSON.stringify(key).replaceAll('}', '\\u007d')}]`;
}

/** The expression that reads this place in a template. */
export function liquidPath(place: Place): string {
  const [root, ...rest] = trailOf(place);
  const steps = rest.map(({ key }) => liquidStep(key)).join('');
  if (Array.isArray(root?.value)) return `items${steps}`;
  return steps.startsWith('.') && !RESERVED.has(String(rest[0]?.key)) ? steps.slice(1) : `__root${steps}`;
}
