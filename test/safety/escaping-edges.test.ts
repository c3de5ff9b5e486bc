import { expect, test } from 'vitest';
import { inEveryMode, syncModes } from '../support/modes.ts';

inEveryMode('JSON output through layouts', ({ render, failure }) => {
  const templates = { list: '["{% block %}{% endblock %}"]', titled: '{"t":"{% block t %}Hi {{ x }}{% endblock %}"}' };
  const options = { autoescape: 'json', templates } as const;

  test("a page's loose text cannot add items from inside a string", async () => {
    expect((await failure('{% layout "list" %}{{ x }}', { x: ', 1, ' }, options)).code).toBe('json-position');
  });

  test('block.super is encoded once', async () => {
    const page = '{% layout "titled" %}{% block t %}{{ block.super }}!{% endblock %}';
    expect(JSON.parse(await render(page, { x: 'A"l' }, options))).toEqual({ t: 'Hi A"l!' });
  });
});

inEveryMode('filters on safe text', ({ render }) => {
  const options = { autoescape: 'html' } as const;

  test('a character reference stays whole', async () => {
    expect(await render('{{ x | escape | replace: "a", "o" }}', { x: 'R&Da' }, options)).toBe('R&amp;Do');
  });

  test('a pattern from the data cannot cut markup', async () => {
    const template = '{% capture c %}<a title="{{ x }}">{% endcapture %}{{ c | remove_first: p }}';
    expect(await render(template, { x: 'x y', p: '"' }, options)).toBe('<a title="x y">');
  });

  test('a safe separator joins a range', async () => {
    const template = '{% capture br %}<br>{% endcapture %}{{ (1..3) | join: br }}';
    expect(await render(template, {}, { ...options, dialect: 'shopify' })).toBe('1<br>2<br>3');
  });
});

inEveryMode(
  'a sync render',
  ({ failure }) => {
    test('refuses a promise that a filter picks from a list', async () => {
      expect((await failure('{{ list | first }}', { list: [Promise.resolve(1)] })).code).toBe('needs-async');
    });
  },
  syncModes,
);
