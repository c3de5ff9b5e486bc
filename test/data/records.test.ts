import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseData } from '../../src/data/parse.ts';
import { readRecords } from '../../src/data/records.ts';
import { runs } from '../support/modes.ts';

/** Each record as `[line, value]`, or `[line, message]` for a bad one. */
async function read(content: string | Buffer, file = 'r.csv', pieceSize = 2 ** 16, options = {}) {
  const bytes = Buffer.from(content);
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += pieceSize) yield bytes.subarray(at, at + pieceSize);
  }
  const found = [];
  for await (const batch of (await readRecords(pieces(), file, options)).batches) {
    for (const { position, value, fault } of batch) found.push([position, fault?.message ?? value]);
  }
  return found;
}

describe('CSV', () => {
  test.each([
    'id,name\n007,"Zoë, B"\n',
    'id;name\r007;Zoë, B',
    '\ufeffsep=|\r\nid|name\r\n007|Zoë, B\r\n\x1a',
    '"id"\t"name"\n"007"\t"Zoë, B"\n',
    ' id , name \n 007 , "Zoë, B" \n',
    'id,name,,\n,,,\n\n007,"Zoë, B",,\n,,,\n',
    'Customers, by name;\nMarch;\n;\nid;name\n007;Zoë, B\n',
    ',id,name\n0,007,"Zoë, B"\n',
    'id,name\n\ufeffid,name\n007,"Zoë, B"\n',
  ])('%j', async (text) => {
    expect((await read(text)).map(([, value]) => value)).toEqual([{ id: '007', name: 'Zoë, B' }]);
  });

  test.each([
    [
      'a,b\n5" nail,"x\ny"\n1,2',
      [
        [2, { a: '5" nail', b: 'x\ny' }],
        [4, { a: '1', b: '2' }],
      ],
    ],
    [
      'a,b,\n1,2,note\n3,4,',
      [
        [2, 'column 3 has text, but no name in the header'],
        [3, { a: '3', b: '4' }],
      ],
    ],
    ['a\tb\tc\n\t\t3', [[2, { a: '', b: '', c: '3' }]]],
    [
      'tags\na;b\nc',
      [
        [2, { tags: 'a;b' }],
        [3, { tags: 'c' }],
      ],
    ],
    [
      'price\n1,5\n2,5',
      [
        [2, 'the row has 2 cells, but the header has 1'],
        [3, 'the row has 2 cells, but the header has 1'],
      ],
    ],
    [
      'a,b\n1\n1,2,3',
      [
        [2, 'the row has 1 cell, but the header has 2'],
        [3, 'the row has 3 cells, but the header has 2'],
      ],
    ],
  ])('%j', async (text, entries) => {
    expect(await read(text)).toEqual(entries);
  });

  test.each(['1,"open\n2,b\n3,"c"', '1,"open\n2,b\n3,c', '1,"say "hi""\n2,b\n3,c'])(
    'a broken quote spoils only its own row: %j',
    async (rows) => {
      expect(await read(`n,s\n${rows}`)).toEqual([
        [2, expect.stringContaining('a quoted cell is not closed')],
        [3, { n: '2', s: 'b' }],
        [4, { n: '3', s: 'c' }],
      ]);
    },
  );

  test('a column named __proto__ is ordinary data', async () => {
    expect(JSON.stringify(await read('__proto__,a\nx,y'))).toBe('[[2,{"__proto__":"x","a":"y"}]]');
  });

  test('any table comes back with its lines, however it is saved and cut into pieces', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a1 ,;\t"\né€😀'), maxLength: 5 });
    const saving = fc.record({
      delimiter: fc.constantFrom(',', ';', '\t'),
      lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
      encoding: fc.constantFrom('utf8' as const, 'utf16le' as const),
      pieceSize: fc.integer({ min: 1, max: 60 }),
    });
    const table = fc.array(fc.tuple(cell, cell), { maxLength: 60, size: 'max' });
    const property = fc.asyncProperty(table, saving, async (rows, { delimiter, lineEnd, encoding, pieceSize }) => {
      let text = `\ufeff${['id', 'a', 'b'].join(delimiter)}\n`;
      const expected = rows.map(([a, b], id) => {
        const line = text.split('\n').length;
        text += `${[id, ...[a, b].map((value) => `"${value.replaceAll('"', '""')}"`)].join(delimiter)}\n`;
        return [line, { id: String(id), a, b }];
      });
      expect(await read(Buffer.from(text.replaceAll('\n', lineEnd), encoding), 'r.csv', pieceSize)).toEqual(expected);
    });
    await fc.assert(property, runs(120));
  });
});

test.each([
  ['r.csv', 'a\nZo\xeb\n\xef\xbf\xbd\n', 2],
  ['r.jsonl', '{"a":"Zo\xeb"}\n{"a":"\xef\xbf\xbd"}\n', 1],
])('bytes that are not UTF-8 spoil only their own record of %s', async (file, text, line) => {
  for (const pieceSize of [1, 100]) {
    expect(await read(Buffer.from(text, 'latin1'), file, pieceSize)).toEqual([
      [line, expect.stringContaining('not valid UTF-8')],
      [line + 1, { a: '\ufffd' }],
    ]);
  }
});

test('a named encoding is used, unless the file marks its own', async () => {
  const options = { encoding: 'windows-1252' };
  expect(await read(Buffer.from('a\n\x80\xeb', 'latin1'), 'r.csv', 3, options)).toEqual([[2, { a: '€ë' }]]);
  expect(await read('\ufeffa\n€ë', 'r.csv', 3, options)).toEqual([[2, { a: '€ë' }]]);
});

test('JSON Lines keep big integers, and separators inside strings', async () => {
  expect(await read('\n{"a":9007199254740993}\n \n"x\u2028\ufeffy"', 'r.ndjson')).toEqual([
    [2, { a: 9007199254740993n }],
    [4, 'x\u2028\ufeffy'],
  ]);
});

test.each(['{', '[1, 2', '{"a":'])('a first line of %s is one bad record', async (first) => {
  expect(await read(`${first}\n{"a":1}`, 'r.jsonl')).toEqual([
    [1, expect.stringContaining('invalid JSON')],
    [2, { a: 1 }],
  ]);
});

test.each([
  ['r.csv', 'a,b\r\nx,1\r\n\ufeffa,b\r\ny,2\r\n\x1a'],
  ['r.jsonl', '{"a":"x","b":"1"}\r\ufeff{"a":"y","b":"2"}\r\x1a'],
])('%s that was joined from two files is the same read whole as streamed', async (file, text) => {
  const records = [
    { a: 'x', b: '1' },
    { a: 'y', b: '2' },
  ];
  expect(await parseData(text, file)).toEqual(records);
  expect((await read(text, file)).map(([, value]) => value)).toEqual(records);
});
