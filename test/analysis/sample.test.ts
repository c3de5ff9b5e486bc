import { describe, expect, it } from 'vitest';
import { Drop, Liquid } from '../../src/index.ts';
import { lists } from '../../src/lists/index.ts';
import { brief, dialects, hintOf } from './findings.ts';

const data = {
  order: {
    total: 12,
    paid: true,
    coupon: null,
    refunds: [],
    extras: {},
    address: { line1: 'a', city: 'b' },
    lines: [
      { kind: 'book', title: 'Emma', price: 5, author: { name: 'Austen' } },
      { kind: 'pen', title: 'Pen', price: 7, colour: 'red' },
    ],
  },
  rates: { eur: { value: 1 } },
  tree: { name: 'a', children: [{ name: 'b', leaf: true }] },
};

const templates = {
  line: '{{ line.titel }}',
  good: '{{ line.title }}{% if label %}{{ label }}{% endif %}',
  colour: '{{ it.city }}',
  book: '{{ line.author.nme }}',
  pen: '{{ line.colour }}',
  setter: '{% assign chosen = order.address %}',
  node: '{{ node.name }}{{ node.leaf }}{% for child in node.children %}{% render "node", node: child %}{% endfor %}',
  base: '{% for line in order.lines %}{% block row %}{% endblock %}{% endfor %}{{ heading }}{% block %}{% endblock %}',
  bare: '{% block row %}{% endblock %}',
};

describe.each(dialects)('a sample in %s', (dialect) => {
  const engine = new Liquid({ dialect, templates });
  engine.plugin(lists);
  const found = (source: string, sample: unknown = data) => brief(source, engine, { data: sample });

  it.each([
    ['{{ order.totl }}', 'totl'],
    ['{{ ordr.total }}', 'ordr'],
    ['{{ order.vendor.name }}', 'vendor'],
    ['{{ order["totl"] }}', '["totl"]'],
    ['{{ order.total.cents }}', 'cents'],
    ['{{ order.lines.title }}', 'title'],
    ['{{ order.lines[0].titel }}', 'titel'],
    ['{{ order.lines.last.titel }}', 'titel'],
    ['{{ 1 | plus: order.totl }}', 'totl'],
    ['{% for line in order.lins %}{{ line.title }}{% endfor %}', 'lins'],
    ['{% for line in order.lines %}{{ line.sku }}{% endfor %}', 'sku'],
    ['{% for line in order.lines %}{{ forloop.idex }}{% endfor %}', 'idex'],
    ['{% tablerow line in order.lines %}{{ line.sku }}{{ tablerowloop.col }}{% endtablerow %}', 'sku'],
    ['{% for rate in rates %}{{ rate[1].valeu }}{% endfor %}', 'valeu'],
    ['{% assign key = "eur" %}{{ rates[key].valeu }}', 'valeu'],
    ['{% assign a = order.address %}{{ a.zip }}', 'zip'],
    ['{% assign a = order.coupon | default: order.address %}{{ a.zip }}', 'zip'],
    ['{% assign a = order.lines | sort: "price" | reverse | first %}{{ a.sku }}', 'sku'],
    ['{% assign a = order.lines | where: "kind", "pen" | last %}{{ a.sku }}', 'sku'],
    ['{% assign a = order.lines | find_exp: "l", "l.price > 6" %}{{ a.sku }}', 'sku'],
    ['{% assign a = order.lines | map: "author" | compact | first %}{{ a.nme }}', 'nme'],
    ['{% assign a = order.lines | sort_by: "price" | take: 1 %}{{ a[0].sku }}', 'sku'],
    [
      '{% assign a = order.lines | group_by: "kind" %}{% for g in a %}{{ g.name }}{{ g.items[0].sku }}{% endfor %}',
      'sku',
    ],
    ['{{ order.lines | map: "titel" }}', 'titel'],
    ['{{ order.lines | sum: "cost" }}', 'cost'],
    ['{% for l in order.lines %}{% if l.colour %}{% assign a = l %}{% endif %}{% endfor %}{{ a.sku }}', 'sku'],
    ['{% if order.paid %}{% else %}{{ order.totl }}{% endif %}', 'totl'],
    ['{% capture a %}{{ order.totl }}{% endcapture %}', 'totl'],
    ['{% liquid\n for line in order.lines\n echo line.sku\n endfor %}', 'sku'],
    ['{% for line in order.lines %}{% include "line" %}{% endfor %}', 'titel'],
    ['{% render "line" with order.lines[0] %}', 'titel'],
    ['{% render "line" for order.lines as line %}', 'titel'],
    ['{% render "line", line: order.lines.first %}', 'titel'],
    ['{% for line in order.lines %}{% render "good" %}{% endfor %}', 'line'],
    ['{% for line in order.lines %}{% include line.kind %}{% endfor %}', 'nme'],
    ['{% include "setter" %}{{ chosen.zip }}', 'zip'],
    ['{% layout "base", heading: 1 %}{% block row %}{{ line.titel }}{% endblock %}', 'titel'],
  ])('finds the missing name in %s', (source, name) => {
    expect(found(source)).toEqual([`error undefined-variable ${name}`]);
  });

  it.each([
    ['a field that some items have', '{% for l in order.lines %}{{ l.colour }}{{ l.author.name }}{% endfor %}'],
    ['a test', '{% if order.note %}{{ order.note.text }}{% endif %}{% unless gift == 1 %}{% endunless %}'],
    ['a test that comes later', '{{ order.note }}{% if order.note != blank %}{% endif %}'],
    ['a test under another name', '{% assign n = order.note %}{% if n %}{{ n }}{% endif %}'],
    ['a test in a partial', '{% render "good", line: order.lines[0], label: order.note %}'],
    ['a case', '{% case order.state %}{% when "x" %}{% endcase %}'],
    ['a default', '{{ order.note | upcase | default: other | default: "" }}'],
    ['a loop with an else', '{% for n in order.notes %}{{ n.x }}{% else %}none{% endfor %}'],
    ['null and empty values', '{{ order.coupon.code }}{{ order.extras.x }}{{ order.refunds[0].x }}'],
    ['a list that is compacted', '{{ order.lines | map: "note" | compact | join }}'],
    ['a position in a short text', '{{ order.address.city[3] }}'],
    ['an empty list', '{% for r in order.refunds %}{{ r.amount }}{% endfor %}'],
    ['a search with no match', '{% assign v = order.lines | find: "kind", "film" %}{{ v.length }}'],
    ['sizes', '{{ order.size }}{{ order.lines.size }}{{ order.address.city.size }}'],
    ['a computed key', '{{ rates[order.address.city] }}'],
    ['the result of any other filter', '{% assign o = order | json | parse_json %}{{ o.x }}'],
    [
      'a value from the pass before',
      '{% assign p = 0 %}{% for l in order.lines %}{{ p.title }}{% assign p = l %}{% endfor %}',
    ],
    [
      'either branch',
      '{% if order.paid %}{% assign a = tree %}{% else %}{% assign a = order %}{% endif %}{{ a.total }}{{ a.name }}',
    ],
    ['a partial with two callers', '{% render "colour", it: tree %}{% render "colour", it: order.address %}'],
    ['a recursive partial', '{% render "node", node: tree %}'],
    ['counters and captures', '{% increment n %}{% capture c %}{% endcapture %}{{ n }}{{ c }}'],
    ['documented parameters', '{% doc %}@param {object} order\n@param [ordre]{% enddoc %}{{ order.id }}{{ ordre }}'],
    ['what a page assigns for its layout', '{% layout "base" %}{% assign heading = 1 %}text'],
  ])('accepts %s', (_kind, source) => {
    expect(found(source)).toEqual([]);
  });

  it.each([
    ['a variable that a caller may pass', '{{ product.title }}{{ product.price }}', 'product'],
    ['a variable beside its plural', '{{ rate.value }}', 'rate'],
    ['a variable that is another word', '{{ trek.name }}', 'trek'],
    ['a near miss in a test', '{% if order.piad %}{% endif %}', 'piad'],
    ['a near miss before a default', '{{ order.totl | default: 0 }}', 'totl'],
    ['a near miss in a search', '{{ order.lines | where: "knid", "pen" }}', 'knid'],
    [
      'a branch that is not taken',
      '{% for l in order.lines %}{% if l.kind == "film" %}{{ l.url }}{% endif %}{% endfor %}',
      'url',
    ],
    [
      'a last else',
      '{% for l in order.lines %}{% case l.kind %}{% when "book" %}{% when "pen" %}{% else %}{{ l.url }}{% endcase %}{% endfor %}',
      'url',
    ],
    [
      'a skipped pass',
      '{% for l in order.lines %}{% if l.kind != "film" %}{% continue %}{% endif %}{{ l.url }}{% endfor %}',
      'url',
    ],
    ['a numbered sibling', '{% if order.coupon %}{{ order.address.line2 }}{% endif %}', 'line2'],
  ])('only warns of %s', (_kind, source, name) => {
    expect(found(source)).toEqual([`warning undefined-variable ${name}`]);
  });

  it('follows names that are put together, and warns of one that has no template', () => {
    expect(found('{% assign line = order.lines[0] %}{% assign n = "li" | append: "ne" %}{% include n %}')).toEqual([
      'error undefined-variable titel',
    ]);
    expect(found('{% include order.address.city %}')).toEqual(['warning missing-template order.address.city']);
    expect(brief('{% include section.kind %}', engine)).toEqual([]);
  });

  it('warns of what a layout has no place for', () => {
    expect(found('{% layout "bare" %} lost{% block rwo %}{% endblock %}')).toEqual([
      'warning ignored-markup lost',
      'warning ignored-markup {% block rwo %}',
    ]);
  });

  it('sees a field that one item of a large list has', () => {
    const rows = Array.from({ length: 100_000 }, (_, id) => (id === 99_000 ? { id, rare: 1 } : { id }));
    expect(found('{% for r in rows %}{{ r.rare }}{{ r.none }}{% endfor %}', { rows })).toEqual([
      'error undefined-variable none',
    ]);
  });

  it('calls nothing in the sample', () => {
    class Live extends Drop {
      override liquidMethodMissing = () => expect.unreachable();
    }
    const sample = { drop: new Live(), later: Promise.resolve({}), method: () => expect.unreachable() };
    expect(found('{{ drop.a.b }}{{ later.a }}{{ method.a }}', sample)).toEqual([]);
  });
});

it('names the likely fix', () => {
  class Box {
    width = 1;
    get area() {
      return 1;
    }
  }
  expect(hintOf('{{ order.totl }}', {}, data)).toBe('did you mean "total"?');
  expect(hintOf('{{ a.isAGiftCard }}', {}, { a: { is_a_gift_card: 1 } })).toBe('did you mean "is_a_gift_card"?');
  expect(hintOf('{{ order.lines.length }}', { dialect: 'shopify' }, data)).toBe('use "size"');
  expect(hintOf('{{ box.area }}', {}, { box: new Box() })).toContain('allowedJsGetters');
  expect(brief('{{ box.area }}', { allowedJsGetters: ['area'] }, { data: { box: new Box() } })).toEqual([]);
});

it('knows the globals, inside render too', () => {
  const options = { globals: { site: { name: 'a' } }, templates: { p: '{{ site.nme }}' } };
  expect(brief('{% render "p" %}', options, { data: {} })).toEqual(['error undefined-variable nme']);
});

it('makes an error of whatever stops a strict render', () => {
  const source = '{{ a }}{% if b %}{{ b.c }}{% endif %}';
  expect(brief(source, { strictVariables: true, lenientIf: true }, { data: {} })).toEqual([
    'error undefined-variable a',
  ]);
  expect(brief(source, { strictVariables: true }, { data: { a: 1 } })).toEqual(['error undefined-variable b']);
});

it("does not take a user's filter for the built-in one of its name", () => {
  const engine = new Liquid();
  engine.registerFilter('first', () => ({ sku: 1 }));
  expect(brief('{% assign a = order.lines | first %}{{ a.sku }}', engine, { data })).toEqual([]);
});
