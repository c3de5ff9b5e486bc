import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, millrace } from '../cli/run.ts';

const list = (args, files = {}, stdin = '') => millrace(['list', ...args], { cwd: folderWith(files), stdin });
const compact = ({ stdout }) => stdout.replace(/\s/g, '');

test('runs a request from standard input', async () => {
  const run = await list(['-'], {}, '{ "operation": "range", "data": { "end": 2 } }');
  expect(run).toEqual({ code: 0, stdout: '{\n  "result": [\n    0,\n    1\n  ]\n}\n', stderr: '' });
});

test('no result is null, so that the key is there', async () => {
  expect(compact(await list(['-'], {}, '{ "operation": "first" }'))).toBe('{"result":null}');
});

test('reads YAML, and JSON as Windows saves it', async () => {
  const files = {
    'a.yaml': 'operation: last\ndata:\n  list: [é, ü]\n',
    'b.json': Buffer.from('\ufeff{ "operation": "last",\r\n"data": { "list": ["é", "ü"] } }', 'utf16le'),
  };
  for (const name in files) expect(compact(await list([name], files))).toBe('{"result":"ü"}');
});

test('--encoding reads a legacy code page', async () => {
  const files = {
    'r.json': '{ "operation": "max", "data": { "list": {{ items }}, "key": "kg" } }',
    'd.csv': Buffer.from('name,kg\nZoë,10\nAl,9\n', 'latin1'),
  };
  expect((await list(['r.json', '-d', 'd.csv', '--encoding', 'windows-1252'], files)).stdout).toContain('"Zoë"');
});

test('numbers keep their digits', async () => {
  const request = '{ "operation": "sort", "data": { "list": [98765432109876543211, 0.1234567890123456789, 2.50] } }';
  expect(compact(await list(['-'], {}, request))).toBe('{"result":[0.1234567890123456789,2.5,98765432109876543211]}');
});

test('without --data, Liquid in a request is only text', async () => {
  const request = '{ "operation": "first", "data": { "list": ["{{1|plus:1}}"] } }';
  expect(compact(await list(['-'], {}, request))).toBe('{"result":"{{1|plus:1}}"}');
});

test('with --data, the request is a JSON template that data cannot break out of', async () => {
  const files = {
    'join.json': '{ "operation": "join", "data": { "list": {{ words | json }}, "separator": "{{ glue }}" } }',
    'words.json': JSON.stringify({ words: ['a', 'b'], glue: '", "list": ["\n' }),
  };
  const { stdout } = await list(['join.json', '--data', 'words.json'], files);
  expect(JSON.parse(stdout)).toEqual({ result: 'a", "list": ["\nb' });
});

test('takes records from CSV, and has the date filters', async () => {
  const files = {
    'r.json': `{ "operation": "count", "data": { "list": {{ items }},
      "match": { "day": "{{ "2026-03-01T23:30Z" | date_format }}" } } }`,
    'days.csv': 'id,day\n1,2026-03-01\n2,2026-03-02\n3,2026-03-02\n',
  };
  expect(compact(await list(['r.json', '-d', 'days.csv', '--timezone', 'Asia/Tokyo'], files))).toBe('{"result":2}');
});

test.each([
  ['{ "operation": "takelast" }', [], "r.json: List operation 'takelast' not supported\n  did you mean 'takeLast'?"],
  ['{ "operation": "size", "data": { "list": {{ items }} } }', [], 'give --data'],
  ['{ "operation": "size", "data": { "list": "{{ items }}" } }', ['-d', '-'], 'cannot stand inside a JSON string'],
  [
    '{ "operation": "size", "data": { "list": {{ itmes }} } }',
    ['-d', '-'],
    'size: list must be an array\n  it is null',
  ],
  ['{ "operation": "size", }', ['-d', '-'], 'the rendered request is not valid JSON'],
])('%s fails and leaves the output file alone', async (request, flags, message) => {
  const cwd = folderWith({ 'r.json': request, 'out.json': 'earlier' });
  const run = await millrace(['list', 'r.json', '-o', 'out.json', ...flags], { cwd, stdin: '[1]' });
  expect(run).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining(message) });
  expect(readFileSync(join(cwd, 'out.json'), 'utf8')).toBe('earlier');
});

test('the request and the data cannot both be standard input', async () => {
  expect(await list(['-', '--data', '-'])).toMatchObject({ code: 2, stderr: expect.stringContaining('only one of') });
});

test.each(['r.json', 'd.json'])('-o spares the input %s', async (output) => {
  const run = await list(['r.json', '-d', 'd.json', '-o', output], {
    'r.json': '{"operation":"empty"}',
    'd.json': '{}',
  });
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining(`-o would overwrite ${output}`) });
});
