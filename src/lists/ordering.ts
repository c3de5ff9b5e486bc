import { chargeForText, type Steps } from './host.ts';
import type { Input } from './input.ts';
import { isBlank, isNil, isNumeric, type Numeric, numberOf, plain } from './values.ts';

/** A value's place in a sort: first by its kind, then within the kind. */
interface Place {
  readonly kind: number;
  readonly value: Numeric | string;
}

const [NUMBER, TEXT, BOOLEAN, DATE, OTHER, MISSING] = [0, 1, 2, 3, 4, 5];

/** ISO text that means the same in every zone. */
const INSTANT = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[-+]\d\d:\d\d))?$/;

function placeOf(given: unknown): Place {
  const value = plain(given);
  if (isNumeric(value)) return { kind: NUMBER, value };
  if (typeof value === 'string') return { kind: TEXT, value };
  if (typeof value === 'boolean') return { kind: BOOLEAN, value: Number(value) };
  if (value instanceof Date && !Number.isNaN(value.getTime())) return { kind: DATE, value: value.getTime() };
  return { kind: isNil(value) || Number.isNaN(value) || value instanceof Date ? MISSING : OTHER, value: 0 };
}

function sign(left: Numeric | string, right: Numeric | string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** Missing values come last in both directions. */
function comparePlaces(left: Place, right: Place, direction: number): number {
  if (left.kind === right.kind) return direction * sign(left.value, right.value);
  return (left.kind === MISSING || right.kind === MISSING ? 1 : direction) * (left.kind - right.kind);
}

function readAs(kind: number, place: Place): Place {
  if (place.kind !== TEXT) return place;
  const text = place.value as string;
  if (kind === NUMBER) return placeOf(numberOf(text));
  return kind === DATE && INSTANT.test(text) ? placeOf(new Date(text)) : place;
}

/** Below, at or above zero, or NaN for values that have no order. Text is read as the number or date it meets. */
export function compare(first: unknown, second: unknown): number {
  const right = readAs(placeOf(first).kind, placeOf(second));
  const left = readAs(right.kind, placeOf(first));
  return left.kind === right.kind && left.kind < OTHER ? sign(left.value, right.value) : Number.NaN;
}

/** If all of them are numbers, some perhaps as text or blank as in CSV, they are ordered as numbers. */
function placesOf(given: readonly unknown[]): Place[] {
  const values = given.map(plain);
  const isNumber = (value: unknown): boolean => numberOf(value) !== undefined;
  const areNumbers = values.every((value) => isBlank(value) || isNumber(value));
  return values.map((value) => placeOf(areNumbers ? numberOf(value) : value));
}

export interface SortKey {
  readonly path: string | undefined;
  /** 1 or -1. */
  readonly direction: number;
}

export function* sorted(input: Input, keys: readonly SortKey[]): Steps<unknown[]> {
  const { host } = input;
  const list = input.array();
  const columns: { places: Place[]; direction: number }[] = [];
  for (const { path, direction } of keys) {
    host.budget.allocateList(list.length);
    columns.push({ places: placesOf(yield* input.column(path)), direction });
  }
  const order = [...list.keys()].sort((left, right) => {
    for (const { places, direction } of columns) {
      const place = places[left] as Place;
      host.budget.spend(1);
      chargeForText(place.value, host);
      const result = comparePlaces(place, places[right] as Place, direction);
      if (result !== 0) return result;
    }
    return 0;
  });
  return order.map((at) => list[at]);
}

/** The item that a sort would put first, if any item has a value. */
export function* foremost(input: Input, { path, direction }: SortKey): Steps<unknown> {
  const list = input.array();
  let best: Place = { kind: MISSING, value: 0 };
  let item: unknown;
  for (const [at, place] of placesOf(yield* input.column(path)).entries()) {
    if (comparePlaces(place, best, direction) < 0) [best, item] = [place, list[at]];
  }
  return item;
}
