import { expect, test } from 'vitest';
import { Drop } from '../../src/index.ts';
import { lists } from '../../src/lists/index.ts';
import { asyncModes, inEveryMode, modes } from '../support/modes.ts';

function withLists(mode, options = {}) {
  const engine = mode.engine(options);
  engine.plugin(lists);
  return engine;
}

const data = {
  numbers: [7, 30, 4, 12],
  sacks: [
    { name: 'oat', kg: 40, mill: { town: 'Ely' }, size: 'L' },
    { name: 'rye', kg: 15, mill: { town: 'Ayr' } },
    { name: 'spelt', kg: 40, mill: { town: 'Ayr' } },
  ],
  heavy: { kg: 40 },
  criteria: [
    { field: 'kg', operator: 'gt', value: 20 },
    { field: 'mill.town', value: 'Ayr' },
  ],
  keys: ['kg', 'name'],
  orders: ['asc', 'desc'],
};

const VALUES = {
  '2 | range: 9, 3': [2, 5, 8],
  'numbers | get: -1': 12,
  'missing | is_empty': true,
  'numbers | take': [7],
  '(1..5) | take_last: 2': [4, 5],
  'numbers | drop: "3"': [12],
  'nil | drop': [],
  'numbers | chunk: 3': [[7, 30, 4], [12]],
  'numbers | paginate: 2, 3': {
    items: [12],
    page: 2,
    pageSize: 3,
    totalItems: 4,
    totalPages: 2,
    hasNextPage: false,
    hasPreviousPage: true,
  },
  'sacks | take | key_by: "mill.town"': { Ely: data.sacks[0] },
  'numbers | avg': 13.25,
  'numbers | min': 4,
  'sacks | max: "name"': data.sacks[2],
  'sacks | count': 3,
  'sacks | count: heavy': 2,
  'sacks | count: kg: 40, name: "oat"': 1,
  'sacks | count: "mill.town", "Ayr", kg: 15.0': 1,
  'sacks | count: "size", nil': 2,
  'numbers | list_contains: 30': true,
  'numbers | list_slice: 1, 3': [30, 4],
  'numbers | list_sort: "desc"': [30, 12, 7, 4],
  'sacks | list_group_by: "kg"': { 15: [data.sacks[1]], 40: [data.sacks[0], data.sacks[2]] },
  'sacks | list_sum: "kg"': 95,
};

const NAMES = {
  'filter: heavy': 'oat spelt',
  'filter: name: "rye"': 'rye',
  'filter_by: "kg", "lt", 20': 'rye',
  'filter_by: "kg", "in", (10..20)': 'rye',
  'filter_by: "size", "exists"': 'oat',
  'filter_by: criteria': 'spelt',
  'filter_by: criteria[1]': 'rye spelt',
  'sort_by: "mill.town"': 'rye spelt oat',
  'sort_by: "kg", "desc"': 'oat spelt rye',
  'sort_by: "kg", "desc", "name", "desc"': 'spelt oat rye',
  'sort_by: keys, orders': 'rye spelt oat',
  'sort_by: keys, "desc"': 'spelt oat rye',
};

const ERRORS = {
  '"abc" | take': 'take: list must be an array',
  'heavy | count': 'count: list must be an array',
  'sacks | count: "kg"': 'count: cannot match by the text "kg"',
  'sacks | filter_by: "kg", "over", 1': "filter_by: operator 'over' not supported",
  'sacks | filter_by: missing': 'filter_by: criteria is required',
  'sacks | filter_by: "kg", "gt", 1, "name"': 'filter_by: too many arguments',
  'sacks | paginate: 0': 'paginate: page must be >= 1',
  '0 | range: 5, 0': 'range: step must not be 0',
};

class Sack {
  get kg() {
    return 5;
  }
}

class SackDrop extends Drop {
  kg() {
    return 7;
  }
}

for (const dialect of ['liquidjs', 'shopify']) {
  inEveryMode(`list filters in ${dialect}`, (mode) => {
    const render = (expression, scope = data, options = {}) =>
      mode.render(`{{ ${expression} }}`, scope, withLists(mode, { dialect, ...options }));

    test.each(Object.entries(VALUES))('%s', async (expression, expected) => {
      expect(JSON.parse(await render(`${expression} | json`))).toEqual(expected);
    });

    test.each(Object.entries(NAMES))('%s', async (filter, expected) => {
      expect(await render(`sacks | ${filter} | map: "name" | join: " "`)).toBe(expected);
    });

    test.each(Object.entries(ERRORS))('%s is an error', async (expression, message) => {
      const error = await mode.failure(`{{ ${expression} }}`, data, withLists(mode, { dialect }));
      expect(error).toMatchObject({ code: 'invalid-value', message: expect.stringContaining(message) });
    });

    test('items are read through the property gate', async () => {
      const sacks = [new Sack(), new SackDrop(), { kg: 100, toLiquid: () => ({ kg: 1 }) }];
      expect(await render('sacks | list_sum: "kg"', { sacks })).toBe('8');
      expect(await render('sacks | list_sum: "kg"', { sacks }, { allowedJsGetters: ['kg'] })).toBe('13');
      for (const field of ['constructor', '__proto__', 'kg.toFixed']) {
        expect(await render('sacks | filter_by: field, "exists" | size', { sacks, field })).toBe('0');
      }
      await expect(render('sacks | filter: sacks[2]', { sacks })).rejects.toThrow('cannot match by an object');
    });

    test('the standard filters stay as they are', () => {
      expect(withLists(mode, { dialect }).filters).toMatchObject({ ...mode.engine({ dialect }).filters });
    });
  });
}

inEveryMode(
  'promises in items',
  (mode) => {
    const later = (value) => Promise.resolve(value);
    const sacks = () => [later({ mill: later({ kg: 3 }) }), { mill: { kg: later(9) } }];

    test.each([
      ['avg: "mill.kg"', '6'],
      ['count: mill: wanted', '1'],
      ['sort_by: "mill.kg", "desc" | take | list_sum: "mill.kg"', '9'],
    ])('%s waits for them', async (filter, expected) => {
      const scope = { sacks: sacks(), wanted: { kg: 9 } };
      expect(await mode.render(`{{ sacks | ${filter} }}`, scope, withLists(mode))).toBe(expected);
    });
  },
  asyncModes,
);

const many = (length, make) => Array.from({ length }, (_, at) => make(at));
const loop = { next: null };
loop.next = loop;
const large = {
  records: many(3000, (id) => ({ inner: { id } })),
  others: many(3000, (id) => ({ id: -1 - id })),
  keys: many(3000, () => 'inner.id'),
  criteria: many(3000, () => ({ field: 'inner', operator: 'exists' })),
  loops: many(3000, () => loop),
  path: many(3000, () => 'next').join('.'),
  texts: Array(3000).fill({ text: 'a'.repeat(100_000) }),
};

test.each([
  '0 | range: 9000000',
  'records | filter_by: "inner", "in", others',
  'records | filter_by: criteria',
  'loops | max: path',
  'texts | filter_by: "text", "contains", "b"',
  'texts | sort_by: "text"',
])('%s pays the budget', async (expression) => {
  const engine = withLists(modes[0], { sandbox: true, renderLimit: Infinity });
  expect((await modes[0].failure(`{{ ${expression} | size }}`, large, engine)).code).toBe('limit');
});

test('"in" takes steps in proportion to its lists, not to their product', async () => {
  const scope = { records: many(20_000, (id) => ({ id })), ids: many(20_000, (id) => id * 2) };
  const engine = withLists(modes[0], { stepLimit: 400_000 });
  expect(await modes[0].render('{{ records | filter_by: "id", "in", ids | size }}', scope, engine)).toBe('10000');
});

test('a sort has a limited number of keys', async () => {
  const error = await modes[0].failure('{{ records | sort_by: keys }}', large, withLists(modes[0]));
  expect(error.message).toContain('at most 100 keys');
});
