import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { JsonSyntaxError, parseJson } from '../../src/data/json.ts';

const decimal = (literal) => `exact ${literal}`;
const seeded = { seed: 7, numRuns: 400 };

describe('numbers', () => {
  test.each([
    ['9007199254740991', 9007199254740991],
    ['9007199254740992', 9007199254740992n],
    ['-12345678901234567890', -12345678901234567890n],
    ['1.5', 1.5],
    ['0.000001', 0.000001],
    ['1e+21', 1e21],
    ['0.30000000000000004', 0.30000000000000004],
    ...['6.0', '1.50', '1e3', '1E+21', '-0.0', '0.0000001', '1e400', '0.1234567890123456789'].map((literal) => [
      literal,
      `exact ${literal}`,
    ]),
  ])('%s', (literal, expected) => {
    expect(parseJson(literal, { decimal })).toBe(expected);
    expect(parseJson(`{"a":[${literal}],"b":"${literal}"}`, { decimal })).toEqual({ a: [expected], b: literal });
  });

  test('decimals are plain numbers unless asked for', () => {
    expect(parseJson('[6.0, 1e3, 12345678901234567890]')).toEqual([6, 1000, 12345678901234567890n]);
  });

  test('every literal prints as it was written', () => {
    const literal = fc.stringMatching(/^-?(0|[1-9]\d{0,20})(\.0{0,8}\d{1,18})?([eE][+-]?\d{1,2})?$/);
    fc.assert(
      fc.property(literal, (digits) => digits === '-0' || String(parseJson(digits, { decimal: String })) === digits),
      { ...seeded, numRuns: 3000 },
    );
  });
});

describe('keys', () => {
  test('keep their order', () => {
    const value = parseJson('[{"b":1,"10":{"2":0,"1":1.0},"\\u0032" :3}]', { decimal });
    expect(JSON.stringify(value)).toBe('[{"b":1,"10":{"2":0,"1":"exact 1.0"},"2":3}]');
  });

  test('an ordered object can still be changed', () => {
    const value = parseJson('{"3":0,"2":0,"1":0}');
    delete value[2];
    value.next = 0;
    expect(Object.keys(value)).toEqual(['3', '1', 'next']);
  });

  test('the last duplicate wins', () => {
    expect(parseJson('{"a":1.0,"a":1,"1":1,"1":2}', { decimal })).toEqual({ a: 1, 1: 2 });
  });

  test.each(['{"__proto__":99999999999999999999}', '{"2":0,"__proto__":99999999999999999999,"1":0}'])('%s', (text) => {
    const value = parseJson(text);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(Object.getOwnPropertyDescriptor(value, '__proto__').value).toBe(99999999999999999999n);
  });
});

test('strings that open with NUL are ordinary', () => {
  const value = { '\0n1': '\0n12345678901234567890', '\0': ['\0t', '\\u0000n1', '\\', '"1":'] };
  expect(parseJson(JSON.stringify(value))).toEqual(value);
});

test('nesting has no limit', () => {
  let value = parseJson(`${'['.repeat(200_000)}1.0${']'.repeat(200_000)}`, { decimal });
  while (Array.isArray(value)) value = value[0];
  expect(value).toBe('exact 1.0');
  expect(() => parseJson('['.repeat(200_000))).toThrow(JsonSyntaxError);
});

test.each([
  ['', 'expected a value but the text ends at line 1, column 1'],
  ['{\r\n  "a": 1,\r\n}', "JSON allows no comma before '}' at line 2, column 9"],
  ['{a: 1}', "expected a key in double quotes but found 'a' at line 1, column 2"],
  ['{12345678901234567890: 1}', /expected a key/],
  ["['a']", 'JSON needs straight double quotes around text at line 1, column 2'],
  ['[1 // one\n]', 'JSON cannot have comments at line 1, column 4'],
  ['[NaN]', "expected a value but found 'NaN' at line 1, column 2"],
  ['[01.0]', "expected a value but found '01.0' at line 1, column 2"],
  ['[\u00a01]', 'expected a value but found U+00A0 at line 1, column 2'],
  ['["a\nb"]', 'a string is not closed on its line at line 1, column 2'],
  ['"C:\\dir"', /a backslash .* column 4/],
  ['{} {}', "expected the end of the text but found '{' at line 1, column 4"],
])('error for %j', (text, message) => {
  expect(() => parseJson(text, { decimal })).toThrow(message);
});

test('accepts and refuses what JSON.parse does', () => {
  const edit = fc.constantFrom('', '"', ',', ':', '\\', '0', '.0', 'e', '-', '}', ']', '\\u0000', '"1":');
  fc.assert(
    fc.property(fc.json(), fc.nat(), edit, (json, place, inserted) => {
      const at = place % json.length;
      const text = json.slice(0, at) + inserted + json.slice(at + (place % 2));
      let expected: string;
      try {
        expected = JSON.parse(JSON.stringify(JSON.parse(text)));
      } catch {
        expect(() => parseJson(text, { decimal: Number })).toThrow(JsonSyntaxError);
        return;
      }
      const lossy = (_, value) => (typeof value === 'bigint' ? Number(value) : value);
      expect(JSON.parse(JSON.stringify(parseJson(text, { decimal: Number }), lossy))).toEqual(expected);
    }),
    { ...seeded, numRuns: 2000 },
  );
});
