import { text } from 'node:stream/consumers';
import * as liquidjs from 'liquidjs';
import { describe, expect, test } from 'vitest';
import * as millrace from '../../src/index.ts';
import { rendering, sameAsLiquidjs } from './same-as-liquidjs.ts';

function withFilter({ Liquid }, filter, options = {}) {
  const engine = new Liquid(options);
  engine.registerFilter('f', filter);
  return engine;
}

/** A token's shape, without what only one of the engines has. */
function shape(token) {
  if (Array.isArray(token)) return token.map(shape);
  if (!token?.getText) return token;
  const { kind, content, operator, literal, literalPath } = token;
  const parts = ['name', 'value', 'lhs', 'rhs', 'props', 'variable', 'args', 'filters'].map((key) => shape(token[key]));
  const text = token.args || token.filters ? undefined : token.getText().trim();
  return {
    kind,
    text,
    content: literal ? undefined : content,
    operator,
    literal,
    literalPath,
    parts,
    initial: shape(token.initial?.postfix),
  };
}

test('every export, method, option, filter and tag of LiquidJS exists', () => {
  const names = (library) => [
    ...Object.keys(library),
    ...Object.getOwnPropertyNames(library.Liquid.prototype).map((name) => `Liquid#${name}`),
    ...['defaultOptions', 'filters', 'tags', 'TypeGuards', 'defaultOperators', 'TokenKind'].flatMap((table) =>
      Object.keys(library[table]).map((name) => `${table}.${name}`),
    ),
  ];
  const ours = new Set(names(millrace));
  expect(names(liquidjs).filter((name) => !ours.has(name))).toEqual([]);
});

describe('filters', () => {
  sameAsLiquidjs({
    'arguments and keywords': (lib) =>
      withFilter(lib, (...all) => JSON.stringify(all)).parseAndRender('{{ 1 | f: "a", k: x, (1..2), u }}', {
        x: [true],
      }),
    this: (lib) => {
      const engine = withFilter(lib, function () {
        return [
          this.liquid === engine,
          this.context.getSync(['i']),
          this.context.environments.d,
          this.token.name,
          this.context.opts.greedy,
        ].join();
      });
      return engine.parseAndRender('{% for i in (1..2) %}{{ 0 | f }};{% endfor %}', { d: 'D' });
    },
    'setting a variable': (lib) =>
      withFilter(lib, function (value) {
        this.context.bottom().seen = value;
      }).parseAndRender('{% assign seen = 0 %}{% for i in (1..2) %}{{ i | f }}{{ seen }}{% endfor %}'),
    async: (lib) =>
      withFilter(lib, async (value) => value * 2).parseAndRender('{{ 1 | f | f | plus: 1 }}{% if 1 | f %}y{% endif %}'),
    generator: (lib) =>
      withFilter(lib, function* (value) {
        return (yield Promise.resolve(value)) + (yield this.context._get(['p']));
      }).parseAndRender('{{ 1 | f }}', { p: Promise.resolve(2) }),
    raw: (lib) =>
      withFilter(lib, { raw: true, handler: (value) => `<${value}>` }, { outputEscape: 'escape' }).parseAndRender(
        '{{ "b" | f }}{{ "b" | f | upcase }}',
      ),
    'wrapping a built-in': (lib) =>
      withFilter(lib, function (value, ...rest) {
        return `${lib.filters.truncate.call(this, value, ...rest)}${this.liquid.filters.upcase.call(this, value)}`;
      }).parseAndRender('{{ "abcdefg" | f: 5 }}'),
    'replaced, removed and restored': async ({ Liquid, filters }) => {
      const engine = new Liquid();
      const results = [];
      for (const change of [
        () => {},
        () => engine.registerFilter('upcase', () => 'mine'),
        () => engine.unregisterFilter('upcase'),
        () => (engine.filters.upcase = filters.upcase),
      ]) {
        change();
        results.push(await engine.parseAndRender('{{ "a" | upcase }}'));
      }
      return results;
    },
    'a plugin': ({ Liquid }) => {
      const engine = new Liquid();
      engine.plugin(function (Class) {
        this.registerFilter('f', () => engine instanceof Class);
      });
      return engine.parseAndRender('{{ 1 | f }}');
    },
    'an outputEscape function': rendering(
      '{{ a }}{{ a | raw }}{% echo a %}',
      { a: 1 },
      { outputEscape: (value) => `[${value}]` },
    ),
  });
});

describe('drops', () => {
  const drops = ({ Drop }) => {
    class Base extends Drop {
      own = 'own';
      get getter() {
        return 'getter';
      }
      method() {
        return this.own;
      }
      async later() {
        return { deep: 'later' };
      }
      *stepwise() {
        return yield Promise.resolve('stepwise');
      }
    }
    class Missing extends Base {
      liquidMethodMissing(key, ctx) {
        return Promise.resolve(`${key}${ctx.getSync(['i']) ?? '?'}`);
      }
    }
    const valued = (value) => Object.assign(new Base(), { valueOf: () => value });
    const equals = (other) => other === 'same';
    const ranked = Object.assign(new Base(), {
      equals,
      gt: () => true,
      geq: async () => true,
      lt: () => false,
      leq: () => false,
    });
    return {
      base: new Base(),
      missing: new Missing(),
      list: valued([1, 2]),
      no: valued(false),
      slow: valued(Promise.resolve(2)),
      ranked,
    };
  };
  sameAsLiquidjs({
    members: rendering(
      '{{ base.own }} {{ base.getter }} {{ base.method }} {{ base.later.deep }} {{ base.stepwise }} [{{ base.none }}]',
      drops,
    ),
    liquidMethodMissing: rendering(
      '{{ missing.a }}{{ missing.method }}{{ missing[1] }}{% for i in (1..2) %}{{ missing.size }}{% endfor %}',
      drops,
    ),
    valueOf: rendering(
      '{{ list }}{{ list | join: "-" }}{% for i in list %}{{ i }}{% endfor %}{% unless no %}no{% endunless %}{{ list contains 2 }}{{ no | default: "d" }}',
      drops,
    ),
    'an async valueOf': rendering(
      '{{ slow }}{{ slow == 2 }}{{ slow > 1 }}{% for i in (1..slow) %}{{ i }}{% endfor %}{% case slow %}{% when 2 %}two{% endcase %}',
      drops,
    ),
    comparables: rendering(
      '{{ ranked == "same" }}{{ "same" != ranked }}{{ ranked > 1 }}{{ 1 < ranked }}{{ 1 <= ranked }}{{ ranked < 1 }}',
      drops,
    ),
    toLiquid: rendering('{{ a.b }}{{ a.hidden }}{{ list | map: "b" }}', () => {
      const a = { hidden: 1, toLiquid: () => ({ b: 2 }) };
      return { a, list: [a] };
    }),
    'a drop as the data': rendering('{{ own }}{{ method }}{{ getter }}', (lib) => drops(lib).base),
    'functions, promises and collections': rendering(
      '{{ f }}{{ o.f }}{{ p.q }}{% for x in set %}{{ x }}{% endfor %}{% for x in map %}{{ x[0] }}{% endfor %}{{ map.size }}{% for x in ps %}{{ x }}{% endfor %}',
      () => ({
        f: () => 'f',
        o: {
          v: 'v',
          f() {
            return this.v;
          },
        },
        p: Promise.resolve({ q: Promise.resolve('q') }),
        set: new Set('ab'),
        map: new Map([['k', 1]]),
        ps: [Promise.resolve(1), 2],
      }),
    ),
  });
});

describe('methods and classes', () => {
  sameAsLiquidjs({
    evalValue: async ({ Liquid, Context }) => {
      const engine = new Liquid({ globals: { g: 1 } });
      return [
        await engine.evalValue('a | plus: g', { a: Promise.resolve(1) }),
        engine.evalValueSync('a > 1 and true', new Context({ a: 2 })),
        engine.evalValueSync('(1..2)'),
        engine.evalValueSync('u'),
      ];
    },
    'options for one render': ({ Liquid }) =>
      new Liquid({ globals: { g: 1 }, strictVariables: true, templates: { p: '{{ g }}' } }).parseAndRender(
        '{% render "p" %}{{ u }}{{ o.inherited }}',
        { o: Object.create({ inherited: 3 }) },
        { globals: { g: 2 }, strictVariables: false, ownPropertyOnly: false },
      ),
    'a context that lasts': ({ Liquid, Context }) => {
      const engine = new Liquid({ templates: { p: '{{ a }}' } });
      const ctx = new Context({ a: 1 }, engine.options, { sync: true });
      return [
        engine.parseAndRenderSync('{% assign b = a %}{% include "p" %}', ctx),
        engine.parseAndRenderSync('{{ b }}', ctx),
        ctx.getSync(['b']),
      ];
    },
    'a context on its own': async ({ Context, toPromise }) => {
      const ctx = new Context({ a: { b: [1, 2] }, s: 'text' });
      const pushed = { s: 'inner' };
      ctx.push(pushed);
      return [
        ctx.getSync(['a', 'b', 'last']),
        await toPromise(ctx._get(['s', 'size'])),
        ctx.pop() === pushed,
        ctx.get(['s']),
        ctx.getFromScope({ x: { y: 1 } }, 'x.y'),
      ];
    },
    'arrays of templates that are joined or changed': ({ Liquid }) => {
      const engine = new Liquid();
      const templates = engine.parse('a{{ 1 }}');
      const before = engine.renderSync(templates);
      templates.push(...engine.parse('{% if true %}b{% endif %}'));
      return [before, engine.renderSync(templates), engine.renderSync(templates.slice(1))];
    },
    'walking parsed templates': ({ Liquid, Output, IfTag, ForTag, Tag }) => {
      const [html, output, branch, loop, echo] = new Liquid().parse(
        'a{{ b.c | upcase }}{% if d %}e{% else %}{{ f }}{% endif %}{% for g in h limit: 2 %}i{% endfor %}{% echo 1 %}',
        'name.liquid',
      );
      return [
        [
          html.token.getText(),
          html.token.file,
          output instanceof Output,
          shape(output.value.initial.postfix),
          output.value.filters[0].name,
        ],
        [
          branch instanceof IfTag,
          branch.name,
          branch.token.args,
          branch.branches[0].templates.length,
          branch.elseTemplates[0].token.content,
        ],
        [
          loop instanceof ForTag,
          loop.variable,
          loop.collection.getText(),
          Object.keys(loop.hash.hash),
          loop.templates.length,
          echo instanceof Tag,
        ],
      ];
    },
    Tokenizer: ({ Tokenizer }) => {
      const read = (source, method, ...args) => {
        const tokenizer = new Tokenizer(source);
        const result = tokenizer[method](...args);
        return [shape(result?.postfix ?? result), tokenizer.remaining().trim()];
      };
      return [
        ...['a.b[0]["c"] x', '"s\\n" x', '-1.5,', 'true', '(1..n)', 'a[b.c]', ', x', '"s".size'].map((source) =>
          read(source, 'readValue'),
        ),
        read('a == 1 or not b | c', 'readExpression'),
        read('a | b: 1, k: c | d', 'readFilteredValue'),
        read('a: 1, b c: "x"', 'readHashes'),
        read('a=1 b="x"', 'readHashes', true),
        read(' a-b? c', 'readIdentifier'),
        read('a,b', 'readTo', ','),
        read('>= 1', 'readOperator'),
        new Tokenizer('a{{ b }}{% c d %}').readTopLevelTokens().map((token) => [token.kind, token.getText()]),
      ];
    },
    'evaluating tokens': async ({
      Tokenizer,
      Context,
      Hash,
      Expression,
      evalToken,
      evalTokenValue,
      evalQuotedToken,
      toPromise,
      toValueSync,
      TypeGuards,
      isTruthy,
      isFalsy,
    }) => {
      const ctx = new Context({ a: { b: 2 }, p: Promise.resolve(3) });
      const token = (source) => new Tokenizer(source).readValue();
      return [
        toValueSync(evalToken(token('a.b'), ctx)),
        await toPromise(evalToken(token('(a.b..p)'), ctx)),
        await toPromise(evalTokenValue(token('nil'), ctx)),
        evalQuotedToken(token('"q"')),
        await toPromise(new Tokenizer('p > a.b').readExpression().evaluate(ctx)),
        await toPromise(new Expression(new Tokenizer('1 == 2 or true').readExpressionTokens()).evaluate(ctx)),
        await toPromise(new Hash('x: p, y').render(ctx)),
        Object.entries(TypeGuards)
          .filter(([, guard]) => guard(token('a')))
          .map(([name]) => name)
          .sort(),
        [isTruthy(0, ctx), isFalsy(null, ctx)],
      ];
    },
    operators: ({ Liquid, defaultOperators, isTruthy }) => {
      const operators = {
        ...defaultOperators,
        '+': (a, b) => a + b,
        xor: async (a, b, ctx) => isTruthy(a, ctx) !== isTruthy(b, ctx),
        is: defaultOperators['=='],
        '<': () => 'mine',
      };
      return new Liquid({ operators }).parseAndRender(
        '{{ 1 + 2 }} {{ true xor nil }} {{ 1 is 1 and 2 > 1 }} {{ 1 < 2 }} {{ xored }}',
        { xored: 'x' },
      );
    },
    createTrie: ({ createTrie }) => createTrie({ ab: 1, a: 2, '=': 3 }),
    streams: async ({ Liquid }) => {
      const engine = new Liquid({ templates: { p: '{% for i in (1..3) %}{{ i }}{{ later }}{% endfor %}' } });
      const data = { later: Promise.resolve('.') };
      return [
        await text(engine.renderToNodeStream(engine.parse('a{% include "p" %}'), data)),
        await text(await engine.renderFileToNodeStream('p', data)),
      ];
    },
  });
});

describe('options', () => {
  const templates = { 'dir/p.html': '{{ v }}{{ include.v }}', frame: '<{% block %}{% endblock %}>' };
  sameAsLiquidjs({
    delimiters: rendering(
      '<% if a %><= a =>{{ a }}<%- endif -%> <% raw %><= a =><% endraw %>',
      { a: 1 },
      { tagDelimiterLeft: '<%', tagDelimiterRight: '%>', outputDelimiterLeft: '<=', outputDelimiterRight: '=>' },
    ),
    'delimiters that start alike': rendering(
      '<% if a %><%= a %><% endif %>',
      { a: 1 },
      { tagDelimiterLeft: '<% ', tagDelimiterRight: '%>', outputDelimiterLeft: '<%=', outputDelimiterRight: '%>' },
    ),
    dynamicPartials: rendering(
      '{% layout frame %}{% include dir/p.html, v: 1 %}{% render dir/{{ n }}.html v: 2 %}',
      { n: 'p' },
      { templates, dynamicPartials: false },
    ),
    jekyllInclude: rendering(
      '{% include dir/p.html v="1" %}{% include dir/{{ n }}.html v=n %}',
      { n: 'p' },
      { templates, jekyllInclude: true },
    ),
    keyValueSeparator: rendering('{% render "dir/p.html" v=1 %}', {}, { templates, keyValueSeparator: '=' }),
    'a name with Liquid in it': rendering(
      '{% include "dir/{{ n | downcase }}.html", v: 1 %}',
      { n: 'P' },
      { templates },
    ),
    groupedExpressions: rendering(
      '{% if (a | size) > 1 and (false or true) %}{{ (a | reverse).first | plus: (1 | plus: 1) }}{% endif %}{% for i in (1..(a | size)) %}{{ i }}{% endfor %}',
      { a: [1, 2] },
      { groupedExpressions: true },
    ),
    keepOutputType: ({ Liquid }) =>
      [
        '{{ 1 }}',
        '{{ a }}',
        '{% if a %}{{ true }}{% endif %}',
        '{{ 1 }}{{ 2 }}',
        '{{ u }}',
        '{{ nil }}',
        ' {{ 1 }}',
      ].map((template) => new Liquid({ keepOutputType: true }).parseAndRenderSync(template, { a: [1] })),
    dates: rendering(
      '{{ t | date }}|{{ t | date: "%A %B %H:%M %z %Z" }}|{{ t | date: "%H", "Asia/Tokyo" }}|{{ t | date_to_xmlschema }}',
      { t: '2024-07-01T10:00:00+02:00' },
      { timezoneOffset: 'America/New_York', locale: 'de-DE', dateFormat: '%F' },
    ),
    preserveTimezones: rendering(
      '{{ t | date: "%H %z" }} {{ t | date: "%H %z", 60 }} {{ 0 | date: "%H %z" }}',
      { t: '2024-07-01T10:00:00-03:30' },
      { preserveTimezones: true, timezoneOffset: -120 },
    ),
    strftime: rendering(
      `{{ t | date: "${[...'aAbBcCdDeFgGhHIjklLmMnNpPqrRsStTuUVwWxXyYzZ%J'].map((letter) => `%${letter} %-${letter} %^${letter} %#${letter} %_12${letter} %12${letter}`).join('|')}" }}`,
      { t: '2021-01-03T04:05:06.078Z' },
    ),
    catchAllErrors: ({ Liquid }) =>
      new Liquid({ catchAllErrors: true, strictVariables: true })
        .parseAndRender('{{ a }}\n{{ b }}')
        .catch((error) => [error.name, error.message, error.errors.map(({ name, message }) => [name, message])]),
    'catchAllErrors while parsing': ({ Liquid }) =>
      new Liquid({ catchAllErrors: true, strictFilters: true })
        .parseAndRender('{{ a | zzzzzz }}\n{% yyyyyy %}')
        .catch((error) => [error.name, error.message, error.errors.map(({ name, message }) => [name, message])]),
  });
});

describe('static analysis', () => {
  const templates = {
    p: '{{ v.x }}{{ k }}{% assign m = 1 %}{{ m }}{% render "p" %}',
    frame: '{{ f }}{% block b %}{{ block.super }}{% endblock %}',
  };
  const sources = [
    '{% assign x = a.b[c.d][0] | f: g, k: h %}{{ x["a b"] }}{{ [q].r }}{{ x }}{{ (lo..hi) }}',
    '{% for i in list limit: n %}{{ i.j }}{{ forloop.index }}{% else %}{{ e }}{% endfor %}{{ i }}',
    '{% if a > b %}{{ c }}{% elsif d %}{% else %}{{ e }}{% endif %}{% unless u %}{% endunless %}{% case q %}{% when r, s %}{{ t }}{% endcase %}',
    '{% capture c %}{{ d }}{% endcapture %}{{ c }}{% increment n %}{% cycle g: one, two %}{% echo e %}{% liquid\n echo l %}{% raw %}{{ no }}{% endraw %}',
    '{% tablerow t in ts cols: n %}{{ t }}{{ tablerowloop.col }}{% endtablerow %}',
    '{% render "p" with w as v, k: j.x %}{{ m }}',
    '{% include "p" with y, k: 1 %}{{ m }}{% include name %}',
    '{% render "p" for ws as v %}',
    '{% layout "frame" f: z %}{% block b %}{{ inner }}{% endblock %}',
  ];
  const methods = [
    'variables',
    'fullVariables',
    'variableSegments',
    'globalVariables',
    'globalFullVariables',
    'globalVariableSegments',
    'parseAndAnalyze',
  ];
  const program =
    (source, options) =>
    async ({ Liquid }) => {
      const engine = new Liquid({ templates });
      const call = (name) =>
        name.startsWith('parse') ? engine[name](source, 'page', options) : engine[name](source, options);
      return JSON.parse(
        JSON.stringify([await Promise.all(methods.map(call)), methods.map((name) => call(`${name}Sync`))]),
      );
    };
  sameAsLiquidjs(
    Object.fromEntries(
      sources.flatMap((source) => [
        [source, program(source)],
        [`${source} without partials`, program(source, { partials: false })],
      ]),
    ),
  );
  sameAsLiquidjs({
    "a user's tag": ({ Liquid, Tag, Value }) => {
      const engine = new Liquid();
      engine.registerTag(
        'with',
        class extends Tag {
          constructor(token, rest, liquid, parser) {
            super(token, rest, liquid);
            this.value = new Value(this.tokenizer.readFilteredValue(), liquid);
            this.body = parser.parseTokens(rest);
          }
          render() {}
          *arguments() {
            yield this.value;
          }
          // biome-ignore lint/correctness/useYield: the interface asks for a generator
          *children() {
            return this.body;
          }
          blockScope() {
            return ['it'];
          }
        },
      );
      return JSON.parse(JSON.stringify(engine.parseAndAnalyzeSync('{% with a.b | plus: c %}{{ it }}{{ d }}')));
    },
  });
});

describe('errors', () => {
  const broken = [
    '{{}}',
    '{{ a',
    '{% if a',
    '{% %}',
    '{{ a b: }}',
    '{{ a | | b }}',
    '{{ a | b c }}',
    '{{ a | b: 1 2 }}',
    '{{ a[ }}',
    '{{ (1 }}',
    '{{ (1..) }}',
    '{% nothing %}',
    '{% if a %}',
    '{% if %}{% endif %}',
    '{% if a %}{% else %}{% else %}{% endif %}',
    '{% if a %}{% else %}{% elsif b %}{% endif %}',
    '{% if a %}{% endif b %}',
    '{% for a %}{% endfor %}',
    '{% for a in b %}',
    '{% tablerow a b %}',
    '{% case a %}',
    '{% assign %}',
    '{% assign a %}',
    '{% capture %}',
    '{% capture a %}',
    '{% comment %}',
    '{% raw %}a',
    '{% cycle %}',
    '{% include %}',
    '{% include u %}',
    '{% render "none" %}',
    '{% layout %}',
    '{% block a %}',
    '{% # a\n b %}',
    '{% liquid if a %}',
    '{% liquid\n{{ a }} %}',
    '{{ 1 | append }}',
    '{{ "!" | base64_decode }}',
    '{{ 0 | date: "%F", "Nowhere" }}',
  ];
  sameAsLiquidjs(
    {
      ...Object.fromEntries(broken.map((template) => [template, rendering(`\n ${template}`, {}, { templates: {} })])),
      'an undefined variable': rendering('\n{{ a["b"].c }}', { a: {} }, { strictVariables: true }),
      'an error in a partial': rendering('{% include "p" %}', {}, { templates: { p: '\n{{ 1 | append }}' } }),
      'an unknown filter': rendering('{{ a | nothing }}', {}, { strictFilters: true }),
      'an undefined variable in evalValue': ({ Liquid }) =>
        new Liquid({ strictVariables: true }).evalValue('a.b', { a: {} }),
      'a missing file': ({ Liquid }) => new Liquid({ root: ['/no/a', '/no/b'] }).renderFile('c'),
      'a bad outputEscape': ({ Liquid }) => new Liquid({ outputEscape: 'x' }),
    },
    'error',
  );
  sameAsLiquidjs({
    'the parts of an error': async (lib) => {
      const original = new Error('bang');
      const failing = () => {
        throw original;
      };
      const error = await withFilter(lib, failing)
        .parseAndRender('1\n2\n3\n4 {{ 1 | f }}\n5\n6\n7\n8')
        .catch((caught) => caught);
      const classes = [
        error instanceof lib.RenderError,
        error instanceof lib.LiquidError,
        lib.LiquidError.is(error),
        error instanceof lib.ParseError,
      ];
      return [
        classes,
        error.originalError === original,
        error.context,
        error.token.getText(),
        error.stack.replace(/\n +at .*/g, ''),
        Object.keys(error),
      ];
    },
  });
});
