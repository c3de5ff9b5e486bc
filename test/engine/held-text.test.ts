import { text as readAll } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Liquid, Tag } from '../../src/index.ts';
import { asyncModes, inEveryMode, modes, runs } from '../support/modes.ts';

// Mostly text and control flow, with texts and numbers of branches on both sides of what compiled code holds back.
const { body } = fc.letrec((tie) => {
  const inner = tie('body');
  const flag = fc.constantFrom('yes', 'no', 'forloop.first', 'forloop.last', 'i == 2');
  const branches = fc.array(fc.tuple(flag, inner), { minLength: 1, maxLength: 9, size: 'max' });
  const otherwise = fc.oneof(
    fc.constant(''),
    inner.map((text) => `{% else %}${text}`),
  );
  const simple = fc.oneof(
    fc.constantFrom('a', 'b', 'é€', 'c'.repeat(200), 'd'.repeat(300)),
    fc.constantFrom('{{ i }}', '{% assign x = 1 %}', '{% # note %}', '{% cycle 1, 2 %}', '{% include "p" %}'),
    fc.constantFrom('{% break %}', '{% continue %}', '{% liquid if yes\n echo "e"\n endif %}'),
  );
  const block = fc.oneof(
    fc.tuple(flag, inner, otherwise).map(([test, text, other]) => `{% if ${test} %}${text}${other}{% endif %}`),
    branches.map((all) => `{% if no %}${all.map(([test, text]) => `{% elsif ${test} %}${text}`).join('')}{% endif %}`),
    fc
      .tuple(fc.constantFrom('(1..3)', 'none', '(1..1)'), inner, otherwise)
      .map(([items, text, other]) => `{% for i in ${items} %}${text}${other}{% endfor %}`),
    inner.map((text) => `{% capture x %}${text}{% endcapture %}<{{ x }}>`),
  );
  const node = fc.oneof({ maxDepth: 3, depthIdentifier: 'body' }, simple, block);
  return { body: fc.array(node, { maxLength: 4 }).map((all) => all.join('')) };
});

test('text keeps its place among branches and loops, in every mode and in a stream', async () => {
  const options = { templates: { p: 'p{% if i == 2 %}{% continue %}{% endif %}q' } };
  const data = { yes: true, no: false };
  const property = fc.asyncProperty(body, async (template) => {
    const [expected, ...others] = await Promise.all(modes.map((mode) => mode.render(template, data, options)));
    const engine = new Liquid({ ...options, compile: 'always' });
    const streamed = await readAll(engine.renderToNodeStream(engine.parse(template), data));
    for (const other of [...others, streamed]) expect(other).toBe(expected);
  });
  await fc.assert(property, runs(300));
});

class Attempt extends Tag {
  constructor(token, tokens, liquid, parser) {
    super(token, tokens, liquid);
    this.templates = [];
    while (tokens[0].name !== 'endattempt') this.templates.push(parser.parseToken(tokens.shift(), tokens));
    tokens.shift();
  }

  *render(ctx, emitter) {
    try {
      yield this.liquid.renderer.renderTemplates(this.templates, ctx, emitter);
    } catch {
      emitter.write('!');
    }
  }
}

inEveryMode("a tag that catches its body's error", ({ engine, render }) => {
  const attempt = (template) => {
    const liquid = engine({ templates: { p: 'p{{ 1 }}q{{ "%ff" | url_decode }}' } });
    liquid.registerTag('attempt', Attempt);
    return render(template, {}, liquid);
  };

  test('has all the text from before it', async () => {
    expect(await attempt('{% attempt %}a{% if true %}b{% endif %}c{% include "p" %}d{% endattempt %}')).toBe('abcp1q!');
  });

  test('finds the loops inside it closed, and those around it open', async () => {
    const inner = '{% for j in (1..2) %}{% for k in (1..2) %}{% include "p" %}{% endfor %}{% endfor %}';
    const after = '[{{ i }}{{ j }}{{ k }}{% for n in (1..1) %}{{ forloop.parentloop.name }}{% endfor %}]';
    expect(await attempt(`{% for i in (7..7) %}{% attempt %}${inner}{% endattempt %}${after}{% endfor %}`)).toBe(
      'p1q![7i-(7..7)]',
    );
  });
});

inEveryMode(
  'a stream',
  ({ engine }) => {
    test('sends the text before a slow value while it waits', async () => {
      const liquid = engine();
      let release: (text: string) => void;
      const slow = new Promise((resolve) => {
        release = resolve;
      });
      const stream = liquid.renderToNodeStream(liquid.parse('a{% if true %}b{% endif %}c{{ slow }}d'), { slow });
      const chunks: string[] = [];
      for await (const chunk of stream) {
        chunks.push(String(chunk));
        release('-');
      }
      expect(chunks).toEqual(['abc', '-d']);
    });
  },
  asyncModes,
);
