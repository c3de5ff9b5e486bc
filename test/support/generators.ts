import fc from 'fast-check';

const pick = fc.constantFrom;
const text = (strings, ...parts) =>
  fc.tuple(...parts).map((values) => strings.reduce((all, fixed, at) => all + values[at - 1] + fixed));
const maybe = (part) => fc.oneof(fc.constant(''), part);
const some = (part, maxLength, separator = '') => fc.array(part, { maxLength }).map((all) => all.join(separator));

const scalar = fc.oneof(
  pick(0, 1, 2, 3, -1, 2.5, 10, true, false, null),
  pick('', ' ', 'a', 'b', 'Ab cD', 'a,b,c', '3', '<b>x</b> & "y"', 'é😀', 'one two\nthree '),
);
const record = fc.record(
  { k: scalar, v: scalar, list: fc.array(scalar, { maxLength: 3 }) },
  { requiredKeys: [], noNullPrototype: true },
);

export const data = fc.record(
  {
    a: scalar,
    b: fc.oneof(scalar, record),
    n: fc.integer({ min: -2, max: 4 }),
    list: fc.array(scalar, { maxLength: 4 }),
    rows: fc.array(record, { maxLength: 3 }),
    o: record,
  },
  { noNullPrototype: true },
);

const name = pick('a', 'b', 'x', 'y', 'n');
const path = pick(
  ...['a', 'b', 'x', 'y', 'n', 'list', 'rows', 'o', 'missing', 'o.k', 'o.list', 'b.k', 'x.k', 'x.v', 'o["v"]', 'o[a]'],
  ...['list[0]', 'list[-1]', 'list[n]', 'list.size', 'list.first', 'rows.last.k', 'a.size', 'o.size', 'missing.k'],
  ...['forloop.index', 'forloop.rindex0', 'forloop.last', 'forloop.length', 'forloop.parentloop.index0'],
);
const constant = pick('0', '1', '2', '-1', '1.5', 'true', 'false', '"a"', "''", '"a b"', '"k"', '","');
const range = pick('(1..3)', '(0..n)', '(n..2)');
const value = fc.oneof({ arbitrary: path, weight: 3 }, constant);

const filter = fc.oneof(
  pick(
    ...[
      'upcase',
      'downcase',
      'capitalize',
      'size',
      'first',
      'last',
      'reverse',
      'sort',
      'sort_natural',
      'uniq',
      'compact',
    ],
    ...['strip', 'escape', 'escape_once', 'strip_html', 'newline_to_br', 'url_encode', 'abs', 'ceil', 'floor', 'round'],
    ...['json', 'join', 'sum', 'raw', 'unknown', 'map: "k"', 'where: "k"', 'sort: "k"', 'group_by: "k" | size', 'pop'],
    ...['where_exp: "i", "i.k == a"', 'find_exp: "i", "i > n"', 'truncate: 4', 'truncatewords: 1', 'slice: n, 2'],
  ),
  text`${pick('append', 'prepend', 'plus', 'minus', 'times', 'divided_by', 'modulo', 'at_least', 'default', 'split', 'join', 'remove', 'concat', 'push')}: ${value}`,
  text`${pick('replace', 'replace_first', 'replace_last')}: ${pick('"a"', '"b"', '" "')}, ${value}`,
  text`${pick('where', 'reject', 'find', 'has')}: "k", ${value}`,
);
const pipeline = text`${fc.oneof({ arbitrary: value, weight: 8 }, range)}${some(text` | ${filter}`, 3)}`;
const comparison = fc.oneof(
  value,
  text`${value} ${pick('==', '!=', '<', '>', '<=', '>=', 'contains')} ${value}`,
  text`${path} ${pick('==', '!=')} ${pick('nil', 'empty', 'blank')}`,
);
const condition = text`${comparison}${some(text` ${pick('and', 'or')} ${comparison}`, 2)}`;
const collection = fc.oneof(pick('list', 'rows', 'o', 'a', 'x.list', 'missing'), range);
const modifiers = text`${maybe(pick(' reversed'))}${maybe(pick(' limit: 2', ' limit: n'))}${maybe(pick(' offset: 1', ' offset: n', ' offset: continue'))}`;

const dash = pick('', '', '', '-');
const tag = (inside) => text`{%${dash} ${typeof inside === 'string' ? fc.constant(inside) : inside} ${dash}%}`;

function body(depth: number, partials: string[], inLoop = false) {
  const simple = [
    pick('x', ' ', '\n', ' y \n ', '<p>'),
    text`{{${dash} ${pipeline} ${dash}}}`,
    text`{{ ${value} }}`,
    tag(text`assign ${name} = ${pipeline}`),
    tag(text`echo ${pipeline}`),
    tag(pick('increment c', 'decrement c', 'cycle "p", "q"', 'cycle "g": 1, a, 3', '# note')),
  ];
  if (inLoop) simple.push(tag(pick('break', 'continue')));
  if (partials.length > 0) {
    const partial = pick(...partials);
    simple.push(
      tag(text`include "${partial}"${maybe(text` with ${value}`)}${maybe(text`, ${name}: ${value}`)}`),
      tag(text`render "${partial}"${maybe(text` ${pick('with', 'for')} ${path} as x`)}${maybe(text`, a: ${value}`)}`),
    );
  }
  if (depth === 0) return some(fc.oneof(...simple), 3);
  const inner = body(depth - 1, partials, inLoop);
  const pass = body(depth - 1, partials, true);
  const otherwise = maybe(text`${tag('else')}${inner}`);
  const blocks = [
    text`${tag(text`if ${condition}`)}${inner}${maybe(text`${tag(text`elsif ${condition}`)}${inner}`)}${otherwise}${tag('endif')}`,
    text`${tag(text`unless ${condition}`)}${inner}${otherwise}${tag('endunless')}`,
    text`${tag(text`for ${name} in ${collection}${modifiers}`)}${pass}${otherwise}${tag('endfor')}`,
    text`${tag(text`case ${value}`)}${some(text`${tag(text`when ${value}${maybe(text`, ${value}`)}`)}${inner}`, 2)}${otherwise}${tag('endcase')}`,
    text`${tag(text`capture ${name}`)}${inner}${tag('endcapture')}`,
    text`${tag(text`tablerow x in ${collection}${maybe(pick(' cols: 2', ' limit: 2', ' offset: 1'))}`)}{{ tablerowloop.col }}${pass}${tag('endtablerow')}`,
    text`{% liquid\n assign ${name} = ${pipeline}\n if ${condition}\n echo ${value}\n endif %}`,
    text`${tag('raw')} {{ a }} ${tag('endraw')}${tag('comment')}${inner}${tag('endcomment')}`,
  ];
  return some(fc.oneof(fc.oneof(...simple), fc.oneof(...blocks)), 4);
}

const page = body(2, ['p', 'q']);
const shallow = body(1, []);

/** A template with the partials and layout that it may use. */
export const site = fc.record({
  template: fc.oneof(
    { arbitrary: page, weight: 5 },
    text`{% layout "frame" %}${shallow}{% block main %}${shallow}{{ block.super }}{% endblock %}`,
  ),
  templates: fc.record({
    p: body(1, ['q']),
    q: shallow,
    frame: text`[{% block main %}${shallow}{% endblock %}|{% block %}{% endblock %}${shallow}]`,
  }),
});

/** Options that LiquidJS has too. */
export const sharedOptions = fc.record(
  {
    strictVariables: pick(false, false, true),
    lenientIf: fc.boolean(),
    jsTruthy: fc.boolean(),
    greedy: fc.boolean(),
    trimTagLeft: fc.boolean(),
    trimTagRight: fc.boolean(),
    trimOutputLeft: fc.boolean(),
    trimOutputRight: fc.boolean(),
    jekyllWhere: fc.boolean(),
    orderedFilterParameters: fc.boolean(),
    outputEscape: pick('escape'),
    cache: fc.boolean(),
    globals: pick({ y: 'global' }),
  },
  { requiredKeys: [] },
);
