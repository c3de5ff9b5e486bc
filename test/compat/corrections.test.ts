import { expect, test } from 'vitest';
import { Drop } from '../../src/index.ts';
import { inEveryMode } from '../support/modes.ts';

inEveryMode('where LiquidJS is wrong or silent', ({ render, failure }) => {
  class Settings extends Drop {
    liquidMethodMissing(key) {
      return `<${key}>`;
    }
  }

  test('a drop as the data or the globals is asked for unknown names', async () => {
    expect(
      await render('{{ theme }}{{ site }}{% assign a = 1 %}{{ a }}', new Settings(), { globals: { site: 'S' } }),
    ).toBe('<theme>S1');
    expect(await render('{{ theme }}{{ own }}', { own: 1 }, { globals: new Settings() })).toBe('<theme>1');
  });

  test('a byte-order mark in a partial stays out of the page', async () => {
    expect(await render('a{% render "p" %}', {}, { templates: { p: '\ufeffb' } })).toBe('ab');
  });

  test.each(['include', 'render', 'layout'])('an unquoted name after %s suggests quotes', async (tag) => {
    const error = await failure(`{% ${tag} parts/side-bar.html %}`, {}, { templates: { 'parts/side-bar.html': '' } });
    expect(error.message).toMatch(/^illegal file path.*quotes: "parts\/side-bar.html"/);
  });

  test('an unquoted name suggests quotes under strictVariables too', async () => {
    expect((await failure('{% include side-bar.html %}', {}, { strictVariables: true })).message).toContain(
      'quotes: "side-bar.html"',
    );
  });

  test('&& is pointed at, with the word to use', async () => {
    expect((await failure('{% if a && b %}{% endif %}')).excerpt).toBe(
      '  1 | {% if a && b %}{% endif %}\n    |         ^^ use "and"',
    );
  });

  test('a hidden getter says how to open it', async () => {
    const circle = Object.create({
      get radius() {
        return 2;
      },
    });
    for (const [template, data] of [
      ['{{ circle.radius }}', { circle }],
      ['{{ radius }}', circle],
    ]) {
      expect((await failure(template, data, { strictVariables: true })).message).toMatch(
        /"radius" is inherited.*allowedJsGetters/,
      );
    }
  });

  test.each([
    [
      '{{ 2.5 | to_fixed: 2 }} {{ 8.345 | to_fixed: 2 }} {{ -0.001 | to_fixed: 1 }} {{ "12" | to_fixed }} {{ big | to_fixed: 1 }}',
      '2.50 8.35 0.0 12 12345678901234567890.0',
    ],
    [
      '{% assign o = \'{"a":[1,2],"__proto__":3}\' | parse_json %}{{ o.a.last }}{{ o.__proto__ }}{{ nil | parse_json }}',
      '23',
    ],
    ['{% doc %}{% if %}{{{% enddoc %}shown', 'shown'],
    ['{{ nil | json }} {{ big | json }} {{ big | plus: 0 }}', 'null 12345678901234567890 12345678901234567000'],
    ['{{ "a😀" | replace: "", "-" }}', 'a-😀'],
  ])('%s', async (template, expected) => {
    expect(await render(template, { big: 12345678901234567890n })).toBe(expected);
  });
});
