import { expect, test } from 'vitest';
import { inEveryMode } from '../support/modes.ts';

const data = { list: ['a', 'b', 'c'], user: { name: 'Ada', tags: [] }, key: 'name', zero: 0, none: null };
const templates = {
  show: '[{{ show }}|{{ v }}|{{ user.name }}|{{ forloop.index }}]',
  set: '{% assign made = v %}',
  stop: '{% break %}',
  base: '<{% block head %}H{% endblock %}|{% block %}B{% endblock %}|{{ note }}>',
  section: '{% layout "base" %}{% block head %}S{{ block.super }}{% endblock %}',
};

inEveryMode('the language', ({ render }) => {
  test.each([
    [
      '{{ user.name }} {{ user["name"] }} {{ user[key] }} {{ ["user"].name }} {{ user.age.years }}.',
      'Ada Ada Ada Ada .',
    ],
    ['{{ list[0] }}{{ list[-1] }}{{ list.first }}{{ list.last }}{{ list.size }}{{ list[9] }}{{ list }}', 'acac3abc'],
    ['{{ "a\\tb" }}{{ -1.50 }}{{ true }}{{ nil }}{{ (1..3) | join: "-" }}', 'a\tb-1.5true1-2-3'],
    ['a \n {{- 1 -}} \n b {%- if true -%} c {%- endif %} d', 'a1bc d'],
    [
      '{% if zero %}0{% endif %}{% if none %}n{% elsif "" %}e{% else %}x{% endif %}{% unless false %}u{% endunless %}',
      '0eu',
    ],
    [
      '{{ true or false and false }} {{ false and false or true }} {{ not 1 == 2 }} {{ list contains "b" }}',
      'true false true true',
    ],
    [
      '{{ user.tags == empty }} {{ " " == blank }} {{ missing == nil }} {{ 2 >= 2 }} {{ "b" < "a" }}',
      'true true true true false',
    ],
    ['{% if list | first %}filters{% endif %}', 'filters'],
    ['{% case 2 %}{% when 1 %}a{% when 2, 3 %}b{% when 9 or 2 %}c{% else %}d{% endcase %}', 'bc'],
    ['{% assign n = 1 | plus: 1 %}{% capture c %}{{ n }}!{% endcapture %}{{ c | append: c }}', '2!2!'],
    ['{% assign n = 5 %}{% increment n %}{% increment n %}{% decrement m %}{{ n }}{{ m }}', '01-15-1'],
    [
      '{% for x in list %}{{ forloop.index }}{{ forloop.rindex0 }}{{ x }}{% if forloop.last %}.{% endif %}{% endfor %}{{ x }}',
      '12a21b30c.',
    ],
    [
      '{% for x in (1..6) limit: 2 offset: 1 reversed %}{{ x }}{% endfor %}{% for x in (1..6) offset: continue %}{{ x }}{% endfor %}',
      '32456',
    ],
    [
      '{% for x in user.tags %}x{% else %}none{% endfor %}{% for pair in user limit: 1 %}{{ pair[0] }}={{ pair[1] }}{% endfor %}',
      'nonename=Ada',
    ],
    [
      '{% for i in (1..2) %}{% for j in (1..2) %}{{ forloop.parentloop.index }}{{ j }} {% endfor %}{% endfor %}',
      '11 12 21 22 ',
    ],
    [
      '{% for i in (1..5) %}{% if i == 2 %}{% continue %}{% elsif i == 4 %}{% include "stop" %}{% endif %}{{ i }}{% endfor %}',
      '13',
    ],
    ['{% for x in list %}{% assign x = 0 %}{{ x }}{% endfor %}{{ x }}', 'abc0'],
    ['{% for x in list %}{% cycle "o", "e" %}{% cycle "g": 1, 2, 3 %}{% endfor %}', 'o1e2o3'],
    [
      '{% tablerow x in list cols: 2 %}{{ x }}{{ tablerowloop.col_last }}{% endtablerow %}',
      '<tr class="row1"><td class="col1">afalse</td><td class="col2">btrue</td></tr><tr class="row2"><td class="col1">cfalse</td></tr>',
    ],
    ['{% raw %}{{ a }}{% endraw %}{% comment %}{% if %}{% endcomment %}{% # note %}', '{{ a }}'],
    ['{% liquid\n  # note\n  for x in list\n    echo x | upcase\n  endfor\n%}', 'ABC'],
    ['{% include "show" with 1, v: 2 %}{% include "set", v: 3 %}{{ made }}{{ v }}', '[1|2|Ada|]3'],
    ['{% render "show" with 1, v: 2 %}{% render "set", v: 3 %}{{ made }}', '[1|2||]'],
    ['{% render "show" for user.tags as v %}{% render "show" for list as v %}', '[|a||1][|b||2][|c||3]'],
    ['{% layout "base", note: key %}text', '<H|text|name>'],
    ['{% layout "section" %}{% block head %}P{{ block.super }}{% endblock %}text', '<PSH|text|>'],
    ['{% layout none %}{% block head %}own{% endblock %}', 'own'],
  ])('%s', async (template, expected) => {
    expect(await render(template, data, { templates })).toBe(expected);
  });

  test('a template too long for one function', async () => {
    const line = '{% assign n = n | plus: i %}{% if n > 1200 %}{% break %}{% endif %}';
    expect(await render(`{% for i in (1..5) %}${line.repeat(300)}{{ n }},{% endfor %}{{ n }}`)).toBe('300,900,1203');
  });

  test('output long enough to be set aside in chunks', async () => {
    const expected = Array.from({ length: 20_000 }, (_, at) => `${at + 1};`).join('');
    expect(
      await render(
        '{% capture c %}{% for i in (1..20000) %}{{ i }};{% endfor %}{% endcapture %}<{% for i in (1..20000) %}{{ i }};{% endfor %}|{{ c }}>',
      ),
    ).toBe(`<${expected}|${expected}>`);
  });
});
