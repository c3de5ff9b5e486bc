import { describe } from 'vitest';
import { sameAsLiquidjs } from './same-as-liquidjs.ts';

/** An engine with a paired tag whose body is rendered by `render`. */
function withBlock({ Liquid, Tag }, render, options = {}) {
  const engine = new Liquid(options);
  engine.registerTag(
    'box',
    class extends Tag {
      body = [];
      constructor(token, rest, liquid, parser) {
        super(token, rest, liquid);
        const stream = parser.parseStream(rest);
        stream
          .on('tag:endbox', () => stream.stop())
          .on('template', (template) => this.body.push(template))
          .on('end', () => {
            throw new Error(`tag ${token.getText()} not closed`);
          })
          .start();
      }
      render(ctx, emitter) {
        return render.call(this, ctx, emitter);
      }
    },
  );
  return engine;
}

function withTag({ Liquid }, tag, options = {}) {
  const engine = new Liquid(options);
  engine.registerTag('t', tag);
  return engine;
}

function* renderBody(ctx, emitter) {
  yield this.liquid.renderer.renderTemplates(this.body, ctx, emitter);
}

describe("users' tags", () => {
  sameAsLiquidjs({
    'an object with a hash': (lib) =>
      withTag(lib, { render: (_ctx, _emitter, hash) => JSON.stringify(hash) }).parseAndRender(
        '{% t a: 1, b: x.y c d:"e" %}',
        { x: { y: [2] } },
      ),
    'an async object that parses its arguments': (lib) =>
      withTag(lib, {
        parse(token) {
          this.source = token.args;
        },
        async render(ctx) {
          return (await this.liquid.evalValue(this.source, ctx)).toUpperCase();
        },
      }).parseAndRender('{% for n in names %}{% t n | append: "!" %}{% endfor %}', { names: ['a', 'b'] }),
    'a generator, rendered synchronously': (lib) =>
      withTag(lib, {
        parse(token) {
          this.value = new lib.Value(token.args, this.liquid);
        },
        *render(ctx, emitter) {
          emitter.write(yield this.value.value(ctx));
          emitter.write([1, null, 2]);
          return 0;
        },
      }).parseAndRenderSync('<{% t 2 | times: n %}>', { n: 4 }),
    'setting variables': (lib) =>
      withTag(lib, {
        render(ctx) {
          ctx.bottom().a = ctx.get(['a']) + ctx.getSync(['i']);
          ctx.scopes[0].b = Promise.resolve('B');
          ctx.environments.c = 'C';
        },
      }).parseAndRender(
        '{% assign a = 0 %}{% for i in (1..3) %}{% t %}{{ a }}{% endfor %}{{ b }}{{ c }}{% assign b = 1 %}{{ b }}',
      ),
    'all variables': (lib) =>
      withTag(
        lib,
        { render: (ctx) => JSON.stringify({ ...ctx.getAll(), forloop: undefined }) },
        { globals: { g: 1, d: 0 } },
      ).parseAndRender('{% assign a = 2 %}{% for i in (1..1) %}{% t %}{% endfor %}', { d: 3 }),
    'a scope that changes after it is pushed': (lib) =>
      withBlock(lib, function* (ctx, emitter) {
        const scope = {};
        ctx.push(scope);
        for (scope.x of ['p', 'q']) yield* renderBody.call(this, ctx, emitter);
        ctx.pop();
      }).parseAndRender(
        '{% for x in (1..2) %}{% box %}{{ x }}{{ forloop.index }}{% assign y = x %}{% endbox %}{{ x }}{% endfor %}{{ y }}',
      ),
    'one tag that pushes and another that pops': (lib) => {
      const engine = withTag(lib, { render: (ctx) => void ctx.push({ x: 'pushed' }) });
      engine.registerTag('u', { render: (ctx) => void ctx.pop() });
      return engine.parseAndRender('{% for x in (1..2) %}{{ x }}{% t %}{{ x }}{% u %}{{ x }}{% endfor %}');
    },
    'a body rendered to text': (lib) =>
      withBlock(lib, async function (ctx) {
        return `[${await lib.toPromise(this.liquid.renderer.renderTemplates(this.body, ctx))}]`;
      }).parseAndRender('a{% box %}b{% box %}{{ p }}{% endbox %}{% if true %}c{% endif %}{% endbox %}', {
        p: Promise.resolve(1),
      }),
    'a body written to an emitter of its own': (lib) =>
      withBlock(lib, function* (ctx) {
        const own = { buffer: '', write: (text) => (own.buffer += text) };
        yield* renderBody.call(this, ctx, own);
        return own.buffer.toUpperCase();
      }).parseAndRender('a{% box %}b{{ "c" }}{% endbox %}'),
    'a body rendered by the engine with the same context': (lib) =>
      withBlock(lib, function (ctx) {
        return this.liquid.render(this.body, ctx);
      }).parseAndRender('{% assign a = 1 %}{% box %}{{ a }}{% assign a = 2 %}{% endbox %}{{ a }}'),
    'break inside a body': (lib) =>
      withBlock(lib, renderBody).parseAndRender(
        '{% for i in (1..4) %}{% box %}{% if i == 3 %}{% break %}{% endif %}{% endbox %}{{ i }}{% endfor %}',
      ),
    'a tag that continues': (lib) =>
      withTag(lib, {
        render(ctx) {
          ctx.continueCalled = ctx.getSync(['i']) === 2;
        },
      }).parseAndRender('{% for i in (1..3) %}{% t %}{{ i }}{% endfor %}'),
    'inside liquid': (lib) => withBlock(lib, renderBody).parseAndRender('{% liquid\nbox\necho 1\nendbox\necho 2 %}3'),
    'tokens taken by hand': (lib) =>
      withTag(lib, {
        parse(_token, rest) {
          this.seen = [];
          for (let next = rest.shift(); next.name !== 'endt'; next = rest.shift()) {
            const { kind, name, args, content, begin, end, trimLeft, trimRight } = next;
            this.seen.push({
              kind,
              name,
              args,
              content,
              begin,
              end,
              trimLeft,
              trimRight,
              text: next.getText(),
              at: next.getPosition(),
              isTag: next instanceof lib.TagToken,
            });
          }
        },
        render() {
          return JSON.stringify(this.seen);
        },
      }).parseAndRender('{% t %} a\n{{- b | c }}{%- d  e f -%} {% g %}{% endt %}!'),
    'tokens collected and parsed later': (lib) =>
      withTag(lib, {
        parse(_token, rest) {
          const taken = rest.splice(0, rest.findIndex((next) => next.name === 'endt') + 1).slice(0, -1);
          this.body = this.liquid.parser.parseTokens(taken);
        },
        render: renderBody,
      }).parseAndRender('{% t %}{% for i in (1..2) %}{{ i }}{% endfor %}{% endt %}!'),
    'the output so far': (lib) =>
      withTag(lib, {
        render(_ctx, emitter) {
          emitter.buffer = emitter.buffer.toUpperCase();
        },
      }).parseAndRender('a{{ "b" }}{% t %}c'),
    registers: (lib) =>
      withTag(lib, {
        render: (ctx) => ctx.getRegister('seen', []).push(1) + String(ctx.getRegister('none')),
      }).parseAndRender('{% t %}{% t %}'),
    'a partial of its own': (lib) =>
      withTag(
        lib,
        {
          *render(ctx, emitter) {
            const templates = yield this.liquid._parsePartialFile('p', ctx.sync);
            yield this.liquid.renderer.renderTemplates(templates, ctx.spawn({ v: 'own' }), emitter);
          },
        },
        { templates: { p: '{{ v }}{{ outer }}' } },
      ).parseAndRenderSync('{% t %}', { outer: 1 }),
    'a subclass of a built-in tag': ({ Liquid, IfTag }) => {
      const engine = new Liquid();
      engine.registerTag(
        'if',
        class extends IfTag {
          *render(ctx, emitter) {
            emitter.write(`(${this.branches.length})`);
            yield super.render(ctx, emitter);
          }
        },
      );
      return engine.parseAndRender('{% if a %}A{% elsif b %}{% if b %}B{% endif %}{% endif %}', { b: 1 });
    },
    'a built-in tag under another name': ({ Liquid, tags, RenderTag }) => {
      const engine = new Liquid({ templates: { p: '{{ v }}' } });
      engine.registerTag('set', tags.assign);
      engine.registerTag('section', RenderTag);
      return engine.parseAndRender('{% set a = 1 %}{% section "p", v: a %}');
    },
    'a replaced raw and doc': (lib) => {
      const engine = new lib.Liquid();
      engine.registerTag('doc', { render: () => 'mine' });
      return engine.parseAndRender('{% doc %}{{ 1 }}');
    },
    'state in a tag starts afresh with each parse': async (lib) => {
      const engine = withTag(lib, {
        render() {
          this.count = (this.count ?? 0) + 1;
          return this.count;
        },
      });
      return [await engine.parseAndRender('{% t %}'), await engine.parseAndRender('{% t %}')];
    },
  });

  sameAsLiquidjs(
    {
      'an unclosed body': (lib) => withBlock(lib, renderBody).parse('a\n{% box x %}b'),
      'an error in a body': (lib) =>
        withBlock(lib, renderBody, { strictVariables: true }).parseAndRender('{% box %}\n {{ a.b }}{% endbox %}'),
      'a tag that throws': (lib) =>
        withTag(lib, { render: () => lib.assert(false, () => 'no good') }).parseAndRender('a {% t %}'),
      'a tag that rejects': (lib) =>
        withTag(lib, { render: () => Promise.reject(new Error('late')) }).parseAndRender('\n{% t %}'),
      "a tokenizer's assertion": (lib) =>
        withTag(lib, { parse: (token) => token.tokenizer.assert(false, 'expected more') }).parse('{% t x %}'),
    },
    'error',
  );
});
