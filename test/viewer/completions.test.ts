import { expect, test } from 'vitest';
import { suggestionsAfter } from '../../extension/options/editor/completions.ts';

const scope = { order: { lines: [{ sku: 'a' }, { sku: 'b', gift: { note: 'x' } }], 'ship to': 'y' }, 'odd key': 1 };
const suggest = (before: string) => suggestionsAfter(before, { filters: ['upcase'], tags: ['for'], scope });

test.each([
  ['{{ ', ['order']],
  ['{{ order | ', ['upcase']],
  ['{%- ', ['for']],
  ['{{ order.', ['lines', 'ship to']],
  ['{{ order.lines.', ['size', 'first', 'last']],
  ['{% if order.lines[0].', ['sku', 'gift']],
  ['{% for line in order.lines %}{{ ', ['order', 'line', 'forloop']],
  ['{% for line in order.lines %}{% assign gift = line.gift %}{{ gift.', ['note']],
  ['{% for line in order.lines %}{% endfor %}{{ ', ['order']],
  ['{% for ', []],
  ['{{ "order.', []],
  ['{{ order }} order.', []],
  ['{{ order.constructor.', []],
])('after %s', (before, labels) => expect(suggest(before).map(({ label }) => label)).toEqual(labels));

test('a key that is no name is put in brackets', () => {
  expect(suggest('{{ order.')[1]).toEqual({ label: 'ship to', type: 'property', detail: 'y', step: '["ship to"]' });
});
