import { matching, meetingCriteria } from './criteria.ts';
import { includes } from './equality.ts';
import type { Steps } from './host.ts';
import type { Input } from './input.ts';
import { clipped } from './list-error.ts';
import { foremost, type SortKey, sorted } from './ordering.ts';
import { mean, termsOf, total } from './totals.ts';
import type { ListOperation, Page } from './types.ts';
import { describe, isNil, plain, presentText, scalarText } from './values.ts';

interface Operation {
  readonly parameters: readonly string[];
  run(input: Input): Steps<unknown>;
}

/** As many items as a list in a template may have by default. */
const LONGEST_RANGE = 10_000_000;

/** An operation that looks inside items, and so may have to wait. */
function reading(parameters: string[], run: Operation['run']): Operation {
  return { parameters, run };
}

/** An operation that only counts and moves items. */
function direct(parameters: string[], run: (input: Input) => unknown): Operation {
  // biome-ignore lint/correctness/useYield: every operation has the same form
  return reading(parameters, function* (input) {
    return run(input);
  });
}

function range(input: Input): number[] {
  const [start, end, step] = [input.number('start', 0), input.number('end'), input.number('step', 1)];
  if (step === 0) input.fail('step must not be 0');
  let length = Math.max(0, Math.ceil((end - start) / step));
  if (length > LONGEST_RANGE) input.fail(`too many items (${length}); the limit is ${LONGEST_RANGE}`);
  if (![start, end, step].every((value) => Math.abs(value) <= Number.MAX_SAFE_INTEGER)) {
    input.fail('start, end and step must be between -2^53 and 2^53');
  }
  // With a fractional step, rounding can count one item that has already reached the end.
  if (length > 0 && (end - (start + (length - 1) * step)) / step <= 0) length--;
  input.host.budget.allocateList(length);
  return Array.from({ length }, (_, at) => start + at * step);
}

function joined(input: Input, ...parts: (readonly unknown[])[]): unknown[] {
  input.host.budget.allocateList(parts.reduce((length, part) => length + part.length, 0));
  return ([] as unknown[]).concat(...parts);
}

function push(input: Input): unknown[] {
  const item = input.raw('item');
  return joined(input, input.array(), item === undefined ? [] : [item], input.array('items'));
}

function howMany(input: Input): number {
  return Math.max(0, input.integer('n', 1));
}

function chunk(input: Input): unknown[][] {
  const [list, size] = [input.array(), input.integer('size', 1, 1)];
  input.host.budget.allocateList(list.length);
  return Array.from({ length: Math.ceil(list.length / size) }, (_, at) => list.slice(at * size, (at + 1) * size));
}

function paginate(input: Input): Page<unknown> {
  const [list, page, pageSize] = [input.array(), input.integer('page', 1, 1), input.integer('pageSize', 10, 1)];
  const items = list.slice((page - 1) * pageSize, page * pageSize);
  const totalPages = Math.ceil(list.length / pageSize);
  input.host.budget.allocateList(items.length);
  const position = { hasNextPage: page < totalPages, hasPreviousPage: page > 1 };
  return { items, page, pageSize, totalItems: list.length, totalPages, ...position };
}

function directionOf(order: unknown, input: Input): number {
  const word = plain(order) ?? 'asc';
  const direction = typeof word === 'string' && /^(?:(asc)|desc)$/i.exec(word);
  if (!direction) return input.fail("order must be 'asc' or 'desc'", `it is ${describe(word)}`);
  return direction[1] ? 1 : -1;
}

/** Each key adds a pass over the list. */
const MOST_SORT_KEYS = 100;

function sortKeys(input: Input): SortKey[] {
  if (input.has('key') && input.has('keys')) input.fail('give key or keys, not both');
  const keys = input.has('key') ? [input.text('key')] : input.has('keys') ? input.array('keys') : [];
  if (keys.length === 0) input.fail('key or keys is required');
  if (keys.length > MOST_SORT_KEYS) input.fail(`at most ${MOST_SORT_KEYS} keys can be given`);
  const orders = input.has('orders') ? input.array('orders') : [];
  return Array.from(keys, (key, at) => {
    const path = presentText(key);
    if (path === undefined) input.fail('each key must be a string', `one is ${describe(key)}`);
    input.host.budget.spend(16);
    return { path, direction: directionOf(orders[at] ?? input.raw('order'), input) };
  });
}

function extreme(direction: number): Operation {
  return reading(['list', 'key'], (input) => foremost(input, { path: input.optionalText('key'), direction }));
}

/** Each item beside the text of its `key`. */
function* keyed(input: Input): Steps<[string, unknown][]> {
  const [list, key] = [input.array(), input.text('key')];
  input.host.budget.allocateList(list.length * 4);
  return (yield* input.column(key)).map((value, at) => [
    scalarText(value) ?? input.fail(`'${clipped(key)}' of the item at index ${at} is ${describe(value)}, not a key`),
    list[at],
  ]);
}

function* groupBy(input: Input): Steps<Record<string, unknown[]>> {
  const groups = new Map<string, unknown[]>();
  for (const [name, item] of yield* keyed(input)) {
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  // Unlike assignment, this makes `__proto__` an ordinary key.
  return Object.fromEntries(groups);
}

function contains(input: Input): Steps<boolean> {
  const [list, item] = [input.array(), input.raw('item')];
  if (item === undefined) input.fail('item is required');
  return includes(list, item, input.host);
}

function* join(input: Input): Steps<string> {
  const separator = input.text('separator', ',');
  const texts = (yield* input.column(undefined)).map(
    (item, at) =>
      scalarText(isNil(plain(item)) ? '' : item) ??
      input.fail(`the item at index ${at} is ${describe(item)}, which has no text`),
  );
  input.host.budget.allocate(texts.reduce((length, text) => length + text.length + separator.length, 0));
  return texts.join(separator);
}

export const operations: Record<ListOperation, Operation> = {
  empty: direct([], () => []),
  of: direct(['items'], (input) => [...input.array('items')]),
  range: direct(['start', 'end', 'step'], range),
  push: direct(['list', 'item', 'items'], push),
  concat: direct(['list', 'other'], (input) => joined(input, input.array(), input.array('other'))),
  slice: direct(['list', 'start', 'end'], (input) => {
    const list = input.array();
    return list.slice(input.integer('start', 0), input.integer('end', list.length));
  }),
  get: direct(['list', 'index'], (input) => input.host.read(input.array(), input.integer('index', 0))),
  first: direct(['list'], (input) => input.array().at(0)),
  last: direct(['list'], (input) => input.array().at(-1)),
  size: direct(['list'], (input) => input.array().length),
  isEmpty: direct(['list'], (input) => input.array().length === 0),
  contains: reading(['list', 'item'], contains),
  filter: reading(['list', 'match'], matching),
  filterBy: reading(['list', 'criteria'], meetingCriteria),
  sort: reading(['list', 'order'], (input) =>
    sorted(input, [{ path: undefined, direction: directionOf(input.raw('order'), input) }]),
  ),
  sortBy: reading(['list', 'key', 'keys', 'order', 'orders'], (input) => sorted(input, sortKeys(input))),
  reverse: direct(['list'], (input) => [...input.array()].reverse()),
  take: direct(['list', 'n'], (input) => input.array().slice(0, howMany(input))),
  takeLast: direct(['list', 'n'], (input) => {
    const list = input.array();
    return list.slice(Math.max(0, list.length - howMany(input)));
  }),
  drop: direct(['list', 'n'], (input) => input.array().slice(howMany(input))),
  chunk: direct(['list', 'size'], chunk),
  paginate: direct(['list', 'page', 'pageSize'], paginate),
  groupBy: reading(['list', 'key'], groupBy),
  keyBy: reading(['list', 'key'], function* (input) {
    return Object.fromEntries(yield* keyed(input));
  }),
  sum: reading(['list', 'key'], function* (input) {
    return total(yield* termsOf(input));
  }),
  avg: reading(['list', 'key'], function* (input) {
    return mean(yield* termsOf(input));
  }),
  min: extreme(1),
  max: extreme(-1),
  count: reading(['list', 'match'], function* (input) {
    return (yield* matching(input)).length;
  }),
  join: reading(['list', 'separator'], join),
};
