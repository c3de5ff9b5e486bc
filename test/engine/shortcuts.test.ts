// Each quick path for common values must agree with the general way, which here is JavaScript's own.
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { Context, defaultOptions, Liquid } from '../../src/index.ts';
import { inEveryMode, runs } from '../support/modes.ts';

const engines = { liquidjs: new Liquid(), shopify: new Liquid({ dialect: 'shopify' }) };
const value = (source, data, dialect = 'liquidjs') => engines[dialect].evalValueSync(source, data);
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 130, size: 'max' });

afterEach(() => {
  process.env.TZ = 'UTC';
});

test('sort gives the stable order', () => {
  const keys = fc.oneof(
    fc.array(fc.integer({ min: -5, max: 5 }), { maxLength: 70, size: 'max' }),
    fc.array(fc.constantFrom('', 'a', 'B', 'ab', 'é', '10', '9'), { maxLength: 70, size: 'max' }),
  );
  const property = fc.property(keys, (all) => {
    const items = all.map((key, at) => ({ key, at }));
    const expected = items.toSorted((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
    expect(value('items | sort: "key"', { items })).toEqual(expected);
  });
  fc.assert(property, runs(200));
});

test('json writes what JSON.stringify does', () => {
  const text = textOf('a', '"', '\\', '\n', '\x7f', '\u2028', '😀', '\ud83d', ']', '[', '#');
  const data = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.dictionary(text, fc.oneof(text, fc.double()), { maxKeys: 3 }),
  );
  const property = fc.property(data, (x) => {
    expect(value('x | json', { x })).toBe(JSON.stringify(x));
  });
  fc.assert(property, runs(300));
});

test('text filters agree with patterns, on short and long texts', () => {
  const entities = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&#34;', "'": '&#39;' };
  const encode = (text) => encodeURIComponent(text).replaceAll('%20', '+');
  const firstThree = (text) => /^\s*(\S+)\s+(\S+)\s+(\S+)\s/.exec(text)?.slice(1).join(' ');
  const expectations = {
    escape: (text) => text.replace(/[&<>"']/g, (special) => entities[special]),
    escape_once: (text) => text.replace(/&(?![a-z]+;)|[<>"']/gi, (special) => entities[special]),
    url_encode: encode,
    cgi_escape: (text) =>
      encode(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`),
    'replace: "aa", "$&"': (text) => text.split('aa').join('$&'),
    newline_to_br: (text) => text.replace(/\r?\n/g, '<br />\n'),
    capitalize: (text) => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase(),
    'truncatewords: 3': (text) => (firstThree(text) ? `${firstThree(text)}...` : text),
    'split: " "': (text) => text.split(/[ \t-\r]+/).filter(Boolean),
  };
  const texts = fc.oneof(textOf(...'aaZz  &;<>"\'*~%{`'), textOf(...'aaa  \n\r\xa0é&'), textOf('a ', 'bc ', 'd'));
  const property = fc.property(texts, (text) => {
    for (const [filter, expected] of Object.entries(expectations)) {
      expect(value(`text | ${filter}`, { text }), filter).toEqual(expected(text));
    }
  });
  fc.assert(property, runs(400));
});

test('modulo takes the sign of the divisor, for whole numbers and others', () => {
  const number = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.constantFrom(2.5, 2 ** 31 - 1, 2 ** 31, -(2 ** 31)));
  const property = fc.property(number, number, (a, b) => {
    expect(value('a | modulo: b', { a, b })).toBe(((a % b) + b) % b);
  });
  fc.assert(property, runs(300));
});

test.each(['UTC', 'America/New_York', 'Australia/Lord_Howe'])(
  'timestamps are read as Date reads them in %s',
  (zone) => {
    process.env.TZ = zone;
    const instant = fc.date({ min: new Date('1960-01-01'), max: new Date('2040-01-01'), noInvalidDate: true });
    const ending = fc.constantFrom('T', 'TZ', 'T+05:30', 'T-0800', 'T-00:00', ' ', '  -0330', '  +14:00');
    const property = fc.property(instant, fc.constantFrom(19, 23), ending, (date, length, [separator, ...offset]) => {
      const text = date.toISOString().slice(0, length).replace('T', separator) + offset.join('');
      const time = Date.parse(text);
      const expected = `${Math.floor(time / 1000)} ${String(new Date(time).getUTCMilliseconds()).padStart(3, '0')}`;
      for (const dialect of Object.keys(engines))
        expect(value('text | date: "%s %L"', { text }, dialect)).toBe(expected);
    });
    fc.assert(property, runs(200));
  },
);

inEveryMode('shortcuts', ({ engine, render }) => {
  test('a date that is written twice follows a change of options in between', async () => {
    const liquid = engine({ timezoneOffset: 0 });
    liquid.registerFilter('set', (name, to) => void Object.assign(liquid.options, { [name]: to }));
    const show = '{{ "2024-01-31T23:00:00Z" | date: "%B %H," }}';
    const template = `${show}{{ "locale" | set: "fr" }}${show}{{ "timezoneOffset" | set: -120 }}${show}`;
    expect(await render(template, {}, liquid)).toBe('January 23,janvier 23,février 01,');
  });

  test("a list's own first, last and size come before its items", async () => {
    const list = Object.assign([1, 2], { first: 'a', last: 'b', size: 'c' });
    expect(await render('{{ list.first }}{{ list.last }}{{ list.size }}', { list })).toBe('abc');
  });

  test('a list of a subclass does not show inherited items', async () => {
    class Items extends Array {}
    Items.prototype[0] = 'secret';
    expect(await render('{{ list.first }}{{ list.last }}{{ list[0] }}', { list: new Items(1) })).toBe('');
  });

  test("a loop's field that a program set is read as data", async () => {
    const liquid = engine();
    liquid.registerTag('mark', { render: (ctx) => void Object.assign(ctx.getSync(['forloop']), { row: 7 }) });
    expect(await render('{% for i in (1..2) %}{% mark %}{{ forloop.row }}{% endfor %}', {}, liquid)).toBe('77');
  });

  test("a filter's writes through a tag's emitter keep their place", async () => {
    const liquid = engine();
    const emitters = [];
    liquid.registerTag('grab', { render: (_, emitter) => void emitters.push(emitter) });
    liquid.registerFilter('say', (input) => emitters[0].write('!') ?? input);
    expect(await render('{% grab %}a{{ 1 }}b{{ 2 | say }}c', {}, liquid)).toBe('a1b!2c');
  });

  test("a cycle's position is no variable", async () => {
    expect(await render('{% cycle 1,2 %}{{ [name] }}', { name: 'cycle 1,2' })).toBe('1');
  });

  test('a short replace pays for each match', async () => {
    const template = '{% for i in (1..100) %}{% assign x = text | replace: "a", "b" %}{% endfor %}';
    expect(await render(template, { text: 'c'.repeat(90) }, { stepLimit: 5000 })).toBe('');
    await expect(render(template, { text: 'a'.repeat(90) }, { stepLimit: 5000 })).rejects.toThrow('step limit');
  });

  test('a counter hides only the variable of its own name', async () => {
    expect(await render('{% increment a %}{{ a }}{{ b }}', { a: 5, b: 7 })).toBe('567');
  });
});

test('parsed templates may be frozen, copied and changed', () => {
  const liquid = new Liquid();
  const parsed = liquid.parse('a{{ x }}b');
  expect(Reflect.ownKeys(parsed)).toEqual(['0', '1', '2', 'length']);
  expect(liquid.renderSync(Object.freeze(parsed.slice(1)), { x: 1 })).toBe('1b');
  parsed.reverse();
  expect(liquid.renderSync(Object.freeze(parsed), { x: 1 })).toBe('b1a');
});

test('the default options switch off no option that has no default', () => {
  expect(new Liquid({ outputEscape: 'escape', ...defaultOptions }).parseAndRenderSync('{{ "<" }}')).toBe('&lt;');
});

test.each(['never', 'always'])('compile: %s refuses to compare with a promise in a synchronous render', (compile) => {
  const render = () => new Liquid({ compile }).parseAndRenderSync('{{ x contains 1 }}', { x: [Promise.resolve(2)] });
  expect(render).toThrow('is async');
});

test('a render that a program abandons leaves no loop open', () => {
  const liquid = new Liquid({ compile: 'always' });
  const ctx = new Context({ slow: Promise.resolve(1) }, liquid.options);
  const work = liquid.renderer.renderTemplates(liquid.parse('{% for i in (1..3) %}{{ slow }}{% endfor %}'), ctx);
  work.next();
  work.return();
  expect(liquid.parseAndRenderSync('[{{ i }}{{ forloop.index }}]', ctx)).toBe('[]');
});
