import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runList } from '../../src/lists/index.ts';
import { operations } from '../../src/lists/operations.ts';

const page = readFileSync(new URL('../../docs/lists.md', import.meta.url), 'utf8');
const rows = [...page.matchAll(/^\| `(\w+)` \|.*\| `(\{.*\})` \| `(.*)` \|$/gm)].map((row) => row.slice(1));

test('the manual has an example of all 30 operations', () => {
  expect(rows.map(([operation]) => operation)).toEqual(Object.keys(operations));
  expect(rows).toHaveLength(30);
});

test.each(rows)('its example of %s is right', (operation, data, result) => {
  expect(runList({ operation, data: JSON.parse(data) })).toEqual({ result: JSON.parse(result) });
});
