import { describe, expect, it } from 'vitest';
import { checkSync } from '../../src/analysis/index.ts';
import { defineFilter, Liquid, param } from '../../src/index.ts';
import { brief, dialects, hintOf } from './findings.ts';

const templates = { n: '{{ v }}', 'top-bar.html': '' };

describe.each(dialects)('markup in %s', (dialect) => {
  const found = (source: string) => brief(source, { dialect, templates });

  it('reports every mistake in one pass', () => {
    expect(found('{{ a | upcse }}{% asign b = 1 %}{% for x of y %}{{ x | plus }}{% endfor %}{% render "m" %}')).toEqual(
      [
        'error unknown-filter upcse',
        'error unknown-tag asign',
        'error syntax {% for x of y %}',
        'error argument-count plus',
        'error missing-template "m"',
      ],
    );
  });

  it.each([
    ['{% for a in b %}{% if a %}{% endfor %}', 'unclosed {% if a %}'],
    ['{% for a in b %}{% if a %}{% endfor %}{% endif %}', 'unclosed {% if a %}'],
    ['{% case a %}{% when 1 %}{% if b %}{% when 2 %}{% endcase %}', 'unclosed {% if b %}'],
    ['{% if a %}{% if b %}{% endiff %}{% endif %}', 'unknown-tag endiff'],
    ['{% if a %}{% endfor %}', 'unknown-tag endfor'],
    ['{% if a %}{% end %}', 'unknown-tag end'],
    ['{% if a %}{% /if %}', 'syntax /'],
    ['{% iff a %}{% else %}{% endif %}', 'unknown-tag iff'],
    ['{% if a %}{% elseif b %}{% else %}{% endif %}', 'unknown-tag elseif'],
    ['{% paginate a by 5 %}{% else %}{% endpaginate %}', 'unknown-tag paginate'],
    ['{% else %}{% endif %}', 'unknown-tag else'],
    ["{% if a } it's {{ b }} {% endif %}", 'unclosed {% if a }'],
    ['{% if a %}{% endif }', 'unclosed {% endif }'],
    ['{% if a %}{% endif } {% if b %}{% endif %}', 'unclosed {% endif }'],
    ['{{ a } {% if b %}{{ c }}{% endif %}', 'unclosed {{ a }'],
    ['{{ a {% if b %}{% endif %}', 'unclosed {{ a'],
    ['{% if a %}{% comment %}{% endif %}', 'unclosed {% comment %}'],
    ['{% comment %}{{{% endcomment %}', 'unclosed {% comment %}'],
    ['{% if a %}{% raw %}{% endif %}', 'unclosed {% raw %}{% endif %}'],
    ['{% liquid\n if a\n for x in a\n endif\n%}', 'unclosed for x in a'],
  ])('finds one mistake in %j', (source, finding) => {
    expect(found(source)).toEqual([`error ${finding}`]);
  });

  it('goes on after markup that lacks its closing delimiter', () => {
    expect(found('{% if a }{{ b | nope }}{% endif %}')).toEqual([
      'error unclosed {% if a }',
      'error unknown-filter nope',
    ]);
  });

  it('says nothing about comments and raw text', () => {
    expect(found('{% comment %}{% nope %}{{ a | nope }}{% endcomment %}{% raw %}{{ {% if %}{% endraw %}')).toEqual([]);
  });

  it.each([
    ['{{ a | upcse }}', 'did you mean "upcase"?'],
    ['{% asign a = 1 %}', 'did you mean "assign"?'],
    ['{{ a | replace }}', 'write replace: pattern, [replacement]'],
    ['{% if a && b %}{% endif %}', 'use "and"'],
    ['{% if a AND b %}{% endif %}', 'did you mean "and"?'],
    ['{% if a contain b %}{% endif %}', 'did you mean "contains"?'],
    ['{% if !a %}{% endif %}', 'use "unless"'],
    ['{% for a in b limt: 2 %}{% endfor %}', 'did you mean "limit"?'],
    ['{% render "n", v=1 %}', 'write name: value'],
    ['{% include top-bar.html %}', 'put the file name in quotes: "top-bar.html"'],
    ['{% include "top-bra.html" %}', 'did you mean "top-bar.html"?'],
  ])('suggests a fix for %s', (source, hint) => {
    expect(hintOf(source, { dialect, templates })).toBe(hint);
  });

  it.each([
    ['{% render "n", v: 4 | plus: 1 %}', 'plus'],
    ['{% for n in nums | sort %}{{ n }}{% endfor %}', 'sort'],
    ['{% case a %}{% when "b" | upcase %}{% endcase %}', 'upcase'],
    ...(dialect === 'shopify' ? [['{% cycle a | upcase, b %}', 'upcase']] : []),
  ])('warns that the filter in %s is ignored', (source, name) => {
    expect(checkSync(new Liquid({ dialect, templates }), source)).toMatchObject([
      { severity: 'warning', code: 'ignored-markup', message: `the filter "${name}" is ignored` },
    ]);
  });

  it.each([
    ['{{ a b }}', 'b'],
    ['{{ a - 1 }}', '- 1'],
    ['{% assign a = b c %}', 'c'],
    ['{% capture a b %}{% endcapture %}', 'b'],
    ['{% for a in 1..3 %}{% endfor %}', '..3'],
    ['{% for a in b %}{% break 2 %}{% endfor %}', '2'],
    ['{% case a %}lost{% when 1 %}{% endcase %}', 'lost'],
    ['{% case a %}{% when 1 2 %}{% endcase %}', '2'],
    ['{% render "n", v: 1, v: 2 %}', '1'],
    ['{% unless a %}{% else %}{% else %}{% endunless %}', '{% else %}'],
  ])('warns of what %s drops', (source, dropped) => {
    expect(found(source)).toEqual([`warning ignored-markup ${dropped}`]);
  });

  it('looks inside the expression of where_exp', () => {
    expect(found('{{ a | where_exp: "x", "x.b | nope" }}{{ a | find_exp: "x", "x && y" }}')).toEqual([
      'error unknown-filter nope',
      'error syntax &&',
    ]);
  });

  it('warns of an operator with one side', () => {
    expect(found('{% if a == %}{% endif %}')).toEqual([expect.stringMatching(/^warning syntax a/)]);
  });

  describe("with users' tags and filters", () => {
    const engine = new Liquid({ dialect, templates });
    engine.registerFilter('money', () => expect.unreachable());
    engine.registerFilter('pad', defineFilter({ input: param.text, params: { width: param.number }, run: String }));
    engine.registerTag('box', {
      parse(_token, rest) {
        const stream = this.liquid.parser.parseStream(rest);
        stream.on('tag:endbox', () => stream.stop());
        stream.on('end', () => {
          throw new Error('box not closed');
        });
        stream.start();
      },
      render: () => expect.unreachable(),
    });

    it('knows them, and counts the arguments of declared filters', () => {
      expect(brief('{% box %}{{ a | money: 1, 2 | pad }}{% endbox %}', engine)).toEqual(['error argument-count pad']);
    });

    it('goes on after a mistake in the body of such a tag', () => {
      expect(brief('{% box %}{% nope %}{{ a | mony }}{% render "m" %}{% endbox %}', engine)).toEqual([
        'error unknown-tag nope',
        'error unknown-filter mony',
        'error missing-template "m"',
      ]);
    });

    it('reports one mistake where such a tag and a block overlap', () => {
      expect(brief('{% if a %}{% box %}{% endif %}', engine)).toEqual(['error exception {% box %}']);
      expect(brief('{% box %}{% if a %}{% endbox %}', engine)).toEqual(['error unknown-tag endbox']);
    });

    it('lets such a tag supply variables, and still follows the sample inside it', () => {
      const source = '{% box into lid %}{{ inner.x }}{{ order.totl }}{% endbox %}{{ lid.x }}';
      expect(brief(source, engine, { data: { order: { total: 1 } } })).toEqual(['error undefined-variable totl']);
    });
  });
});

it.each([
  ['{% include "n" for list %}', 'for list'],
  ['{% include "n" with a as b %}', 'as b'],
  ['{{ list[i + 1] }}', '+ 1'],
])('warns of what the default dialect drops in %s', (source, dropped) => {
  expect(brief(source, { templates })).toEqual([`warning ignored-markup ${dropped}`]);
});

it.each([
  ['{% if a = b %}{% endif %}', 'error unknown-operator ='],
  ['{% if a === b %}{% endif %}', 'error unknown-operator ==='],
  ['{% if a in b %}{% endif %}', 'error unknown-operator in'],
  ['{% if a | size > 0 %}{% endif %}', 'warning ignored-markup | size > 0'],
  ['{% if (a or b) and c %}{% endif %}', 'warning ignored-markup ('],
  ['{% for a in b limit: 2 reversed %}{% endfor %}', 'warning ignored-markup reversed'],
  ['{{ a | append: "x" "y" }}', 'warning ignored-markup "y"'],
  ['{% assign a b = 1 %}', 'warning ignored-markup a'],
  ['{% assign a.b = 1 %}', 'warning syntax a.b'],
  ['{% render "outer" %}', 'error invalid-value {% include "n" %}'],
])("finds what Shopify's lax mode lets through in %s", (source, finding) => {
  expect(brief(source, { dialect: 'shopify', templates: { n: '', outer: '{% include "n" %}' } })).toEqual([finding]);
});

it('takes the grammar from the engine', () => {
  expect(brief('{{ a b }}', { dialect: 'shopify', errorMode: 'strict' })).toEqual(['error syntax b']);
  expect(brief('<< a | nope >>{{ b | nope }}', { outputDelimiterLeft: '<<', outputDelimiterRight: '>>' })).toHaveLength(
    1,
  );
  expect(brief('{% include n %}', { dynamicPartials: false, templates })).toEqual([]);
  expect(brief('{% if (a or b) and not c %}{% endif %}', { groupedExpressions: true })).toEqual([]);
});
