import { example, type Section } from './entry.ts';

const variables: Section = {
  title: 'Variables and output',
  entries: {
    assign: {
      usage: '{% assign name = value | filter %}',
      text: 'Sets a variable for the rest of the template. It hides data of the same name.',
      examples: [example('{% assign shout = user.name | upcase %}{{ shout }}!', 'ADA!')],
    },
    capture: {
      usage: '{% capture name %}…{% endcapture %}',
      text: 'Sets a variable to what its body writes.',
      examples: [example('{% capture hello %}Hi {{ user.name }}{% endcapture %}{{ hello | size }}', '6')],
    },
    increment: {
      usage: '{% increment name %}',
      text: 'Writes a counter, which starts at 0, and then adds 1. Counters are apart from assigned variables.',
      shopify: 'A counter never starts from a number of the same name in the data.',
      examples: [example('{% increment row %} {% increment row %}', '0 1')],
    },
    decrement: {
      usage: '{% decrement name %}',
      text: 'Takes 1 from a counter, and then writes it.',
      examples: [example('{% decrement left %} {% decrement left %}', '-1 -2')],
    },
    echo: {
      usage: '{% echo value | filter %}',
      text: 'Writes a value, as `{{ }}` does. It is the way to write inside `liquid`.',
      examples: [example('{% echo user.name | downcase %}', 'ada')],
    },
    liquid: {
      usage: '{% liquid … %}',
      text: 'Holds one tag on each line, without delimiters.',
      examples: [example('{% liquid\n  for size in sizes\n    echo size | downcase\n  endfor\n%}', 'sml')],
    },
  },
};

const conditions: Section = {
  title: 'Conditions',
  intro:
    'Only `false` and nil are falsy, unless the `jsTruthy` option is set. The operators are `==`, `!=`, `<`, `<=`, `>`, `>=`, `contains`, `and` and `or`. `and` and `or` group from the right.',
  entries: {
    if: {
      usage: '{% if condition %}…{% elsif condition %}…{% else %}…{% endif %}',
      text: 'Runs the first branch whose condition holds. A condition may use `not` and filters.',
      shopify:
        'A condition has no `not` and no filters, and `<>` means `!=`. A block of nothing but whitespace and silent tags writes nothing.',
      examples: [
        example('{% if user.admin %}all{% elsif sizes contains "M" %}some{% else %}none{% endif %}', 'some'),
        example('[{% if user %} {% assign seen = true %} {% endif %}]', '[  ]', { shopify: '[]' }),
      ],
    },
    unless: {
      usage: '{% unless condition %}…{% elsif condition %}…{% else %}…{% endunless %}',
      text: 'Like `if`, with the first condition reversed.',
      examples: [example('{% unless user.admin %}read only{% endunless %}', 'read only')],
    },
    case: {
      usage: '{% case value %}{% when a, b %}…{% else %}…{% endcase %}',
      text: 'Runs each `when` that has a value equal to the subject, or `else` if none has. Commas or `or` separate values.',
      shopify: 'A body runs once for each of its values that matches.',
      examples: [
        example('{% case sizes.first %}{% when "XS", "S" %}small{% else %}large{% endcase %}', 'small'),
        example('{% case 1 %}{% when 1, 1 %}x{% endcase %}', 'x', { shopify: 'xx' }),
      ],
    },
  },
};

const loops: Section = {
  title: 'Loops',
  entries: {
    for: {
      usage: '{% for item in list reversed offset: n limit: n %}…{% else %}…{% endfor %}',
      text: 'Runs its body for each item of a list, each number of a range such as `(1..5)`, or each `[key, value]` of an object; or runs `else` if there is none. `offset: continue` starts where the last loop with the same variable and list ended. `forloop` has `index`, `index0`, `rindex`, `rindex0`, `first`, `last`, `length`, `name` and `parentloop`.',
      shopify: '`reversed` counts only right after the list.',
      examples: [
        example(
          '{% for tea in teas %}{{ forloop.index }}. {{ tea.name }}{% unless forloop.last %}, {% endunless %}{% endfor %}',
          '1. Sencha, 2. assam, 3. Matcha',
        ),
        example('{% for n in (1..9) reversed offset: 2 limit: 3 %}{{ n }}{% endfor %}', '543'),
        example('{% for pair in user %}{{ pair[0] }}={{ pair[1] }};{% endfor %}', 'name=Ada;admin=false;'),
      ],
    },
    break: {
      usage: '{% break %}',
      text: 'Leaves the loop.',
      examples: [example('{% for n in (1..9) %}{% if n > 3 %}{% break %}{% endif %}{{ n }}{% endfor %}', '123')],
    },
    continue: {
      usage: '{% continue %}',
      text: 'Goes on to the next item.',
      examples: [example('{% for n in (1..4) %}{% if n == 2 %}{% continue %}{% endif %}{{ n }}{% endfor %}', '134')],
    },
    cycle: {
      usage: '{% cycle group: a, b, c %}',
      text: 'Writes the next of its values each time. Cycles of the same `group`, or with no group and the same values, share their position.',
      examples: [example('{% for size in sizes %}[{% cycle "odd", "even" %}]{% endfor %}', '[odd][even][odd]')],
    },
    ifchanged: {
      usage: '{% ifchanged %}…{% endifchanged %}',
      text: 'Writes its body unless that gives the same text as the last `ifchanged` did.',
      examples: [
        example('{% for n in (1..5) %}{% ifchanged %}{{ n | divided_by: 2 }}{% endifchanged %}{% endfor %}', '012'),
      ],
    },
    tablerow: {
      usage: '{% tablerow item in list cols: n offset: n limit: n %}…{% endtablerow %}',
      text: 'Writes the rows of an HTML table, with a cell for each item. `tablerowloop` counts as `forloop` does, and has `row`, `col`, `col0`, `col_first` and `col_last`.',
      shopify: 'Adds line ends, and writes one row even for an empty list.',
      examples: [
        example(
          '{% tablerow size in sizes cols: 2 %}{{ size }}{% endtablerow %}',
          '<tr class="row1"><td class="col1">S</td><td class="col2">M</td></tr><tr class="row2"><td class="col1">L</td></tr>',
          {
            shopify:
              '<tr class="row1">\n<td class="col1">S</td><td class="col2">M</td></tr>\n<tr class="row2"><td class="col1">L</td></tr>\n',
          },
        ),
      ],
    },
  },
};

const frame = '<h1>{% block title %}Shop{% endblock %}</h1>{% block %}{% endblock %}';

const partials: Section = {
  title: 'Partials and layouts',
  intro: 'Templates are found through the `templates`, `root`, `partials`, `layouts` and `extname` options.',
  entries: {
    render: {
      usage: '{% render "name" with value as alias, key: value %}',
      text: 'Writes another template, which sees only what it is passed and the globals. With `for` in place of `with`, it runs for each item and has a `forloop`.',
      shopify:
        "The name must be quoted text, and the partial also sees the render's data, though not the caller's assigned variables.",
      examples: [
        example('{% render "tag" for sizes as size, mark: "#" %}', '#S#M#L', {
          partials: { tag: '{{ mark }}{{ size }}' },
        }),
        example('{% render "badge" %}', '[]', { partials: { badge: '[{{ user.name }}]' }, shopify: '[Ada]' }),
      ],
    },
    include: {
      usage: '{% include "name" with value, key: value %}',
      text: "Writes another template, which reads and sets the caller's variables. The name may be a variable. The value of `with` gets the template's name.",
      shopify:
        'Also takes `for` and `as`, runs once for each item if the value is a list, and is an error inside `render`.',
      examples: [
        example('{% include "greet", word: "Hi" %} {{ done }}', 'Hi Ada true', {
          partials: { greet: '{{ word }} {{ user.name }}{% assign done = true %}' },
        }),
      ],
    },
    layout: {
      usage: '{% layout "name", key: value %}',
      text: "Writes another template in place of the rest of this one, whose blocks fill that template's. What is outside blocks fills the block that has no name. `{% layout none %}` uses no layout.",
      examples: [example('{% layout "frame" %}Welcome', '<h1>Shop</h1>Welcome', { partials: { frame } })],
    },
    block: {
      usage: '{% block name %}…{% endblock %}',
      text: "In a layout, a place that a page can fill, with its default. In a page, what fills it; `block.super` is the layout's own text.",
      examples: [
        example('{% layout "frame" %}{% block title %}Teas | {{ block.super }}{% endblock %}', '<h1>Teas | Shop</h1>', {
          partials: { frame },
        }),
      ],
    },
  },
};

const comments: Section = {
  title: 'Comments and raw text',
  entries: {
    comment: {
      usage: '{% comment %}…{% endcomment %}',
      text: 'Writes nothing, and runs nothing inside it. Comments can nest.',
      examples: [example('a{% comment %}{{ user.name }}{% endcomment %}b', 'ab')],
    },
    '#': {
      usage: '{% # text %}',
      text: 'A comment in one tag. Each of its lines starts with `#`.',
      examples: [example('a{% # for later %}b', 'ab')],
    },
    doc: {
      usage: '{% doc %}…{% enddoc %}',
      text: 'Describes a partial, and writes nothing. [`millrace check`](check.md) takes each `@param` as a variable that the caller gives.',
      examples: [example('{% doc %}@param {object} user{% enddoc %}{{ user.name }}', 'Ada')],
    },
    raw: {
      usage: '{% raw %}…{% endraw %}',
      text: 'Writes its body as it stands.',
      examples: [example('{% raw %}{{ user.name }}{% endraw %}', '{{ user.name }}')],
    },
  },
};

export const tagSections = [variables, conditions, loops, partials, comments];
