import fc from 'fast-check';
import { expect, it } from 'vitest';
import { check, checkSync } from '../../src/analysis/index.ts';
import { Liquid } from '../../src/index.ts';
import { runs } from '../support/modes.ts';
import { brief, dialects } from './findings.ts';

it('gives the place, the excerpt and the way into a partial', async () => {
  const engine = new Liquid({ templates: { row: '<tr>\n  {{ line.titel }}' } });
  const data = { line: { title: 'a' } };
  expect(await check(engine, 'x {% include "row" %}', { file: 'page', data })).toEqual([
    {
      severity: 'error',
      code: 'undefined-variable',
      message: '"line.titel" is not in the sample',
      hint: 'did you mean "title"?',
      file: 'row',
      line: 2,
      column: 11,
      begin: 15,
      end: 20,
      excerpt: '  1 | <tr>\n  2 |   {{ line.titel }}\n    |           ^^^^^ did you mean "title"?',
      chain: [{ file: 'page', line: 1, column: 3 }],
    },
  ]);
});

it('waits for a loader, and reports one that fails', async () => {
  const read = async (file: string) => (file === 'bad' ? Promise.reject(new Error('offline')) : '{{ a | nope }}');
  const fs = { resolve: (_, file) => file, exists: async () => true, readFile: read };
  const engine = new Liquid({ fs, relativeReference: false });
  expect(await check(engine, '{% render "good" %}{% render "bad" %}')).toMatchObject([
    { code: 'missing-template', message: 'partial "bad" cannot be read: offline' },
    { code: 'unknown-filter', file: 'good' },
  ]);
});

it("leaves the engine's cache alone", () => {
  const engine = new Liquid({ cache: true, templates: { p: '{% if %}' } });
  expect(checkSync(engine, '{% render "p" %}')).toHaveLength(1);
  expect(() => engine.renderFileSync('p')).toThrow('invalid value expression');
});

it('ends on partials and layouts that use themselves, and on cyclic data', () => {
  const templates = {
    a: '{% include "a" %}{% render "b", x: x %}{{ x.slef }}',
    b: '{% layout "b" %}{% include "a" %}',
  };
  const x = { self: {} };
  x.self = x;
  expect(brief('{% include "a" %}', { templates }, { data: { x } })).toEqual(['error undefined-variable slef']);
});

it('ends on partials that double at each level', () => {
  const entries = Array.from({ length: 60 }, (_, at) => [`p${at}`, `{% include "p${at + 1}" %}`.repeat(2)]);
  const templates = { ...Object.fromEntries(entries), p60: '{{ a.totl }}' };
  expect(brief('{% include "p0" %}', { templates }, { data: { a: { total: 1 } } })).toEqual([
    'error undefined-variable totl',
  ]);
});

it('says so when it gives up, and then calls nothing in the sample an error', () => {
  const deep = `{{ a.totl }}${'{% if a %}'.repeat(400)}${'{% endif %}'.repeat(400)}`;
  expect(brief(deep, { nestingLimit: 500 }, { data: { a: { total: 1 } } })).toEqual([
    'warning incomplete ',
    'warning undefined-variable totl',
  ]);
  const noise = checkSync(new Liquid(), '{{ a | nope }}'.repeat(5000));
  expect(noise).toHaveLength(1001);
  expect(noise.at(-1)?.code).toBe('incomplete');
});

it("reports a template that passes the engine's limits", () => {
  expect(brief('{% if a %}'.repeat(9), { nestingLimit: 3 })).toEqual(['error limit {% if a %}']);
  expect(brief('too long', { parseLimit: 3 })).toEqual(['error limit t']);
});

it('reports a limit that is the last finding there is room for', () => {
  const source = '{{ a | nope }}'.repeat(999) + '{% if a %}'.repeat(9);
  expect(checkSync(new Liquid({ nestingLimit: 3 }), source).at(-1)?.code).toBe('limit');
});

const PIECES = [
  ...'if a|elsif b|else|endif|for x in a|endfor|case a|when 1|endcase|capture c|endcapture|raw|endraw|comment'.split(
    '|',
  ),
  ...'endcomment|block b|endblock|layout "p"|include "p"|assign a = b|nope|endnope|liquid\nif a|if|for|break'.split(
    '|',
  ),
].map((markup) => `{% ${markup} %}`);
const SCRAPS = [
  '{{',
  '}}',
  '{%',
  '%}',
  '}',
  ' ',
  'a',
  '.b',
  '[',
  ']',
  '"',
  '|',
  ' first',
  ':',
  '(',
  '..',
  '\n',
  '{{ a.b }}',
];
const PARSE_CODES = ['syntax', 'unclosed', 'unknown-tag'];

it.each(dialects)('finds a syntax error in %s just when the engine does', (dialect) => {
  const engine = new Liquid({ dialect, templates: { p: '{% block b %}{% endblock %}' } });
  const text = fc.array(fc.constantFrom(...PIECES, ...SCRAPS), { maxLength: 10 }).map((parts) => parts.join(''));
  const parses = (source: string) => {
    try {
      return Boolean(engine.parse(source));
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(text, (source) => {
      const findings = checkSync(engine, source, { data: { a: [{ b: 1 }] } });
      const errors = findings.filter(({ severity, code }) => severity === 'error' && PARSE_CODES.includes(code));
      expect(errors.length === 0).toBe(parses(source));
      for (const { begin, end } of findings) expect(begin >= 0 && begin <= end && end <= source.length).toBe(true);
    }),
    runs(250),
  );
});
