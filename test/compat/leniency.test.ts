import { describe } from 'vitest';
import { rendering, sameAsLiquidjs } from './same-as-liquidjs.ts';

const data = { a: 1, b: 2, s: 's', list: [1, 2] };

describe('untidy markup', () => {
  const templates = [
    '{{ a, }}{{ a, b }}{{ a) }}{{ a, | plus: 1 }}{{ a | plus: 1) }}',
    '{{ s | upcase, 1 }}{{ s | upcase) }}{{ s | upcase | append: "x") | downcase }}',
    '{% if a == 1) %}y{% endif %}{% unless a, b %}{% elsif a) %}y{% endunless %}',
    '{% assign z = "a", "b" %}{{ z }}{% echo z, %}{% case a, %}{% when 1 %}one{% endcase %}',
    '{{ list | where_exp: "i", "i > 1)" }}',
    '{% cycle s | upcase, "b" %}{% cycle a == 1, 2 %}{% cycle a: s | upcase, "b" %}',
    '{% cycle 1,2 %}{% cycle 1, 2 %}{% cycle 1,2%}',
  ];
  sameAsLiquidjs(Object.fromEntries(templates.map((template) => [template, rendering(template, data)])));
});

describe('a proxy that only has a getter', () => {
  const lowerCase = () => new Proxy({ b: 2 }, { get: (target, key) => target[String(key).toLowerCase()] });
  const template = '{{ o.B }}|{{ list | map: "B" }}|{{ B }}';
  const values = () => ({ o: lowerCase(), list: [lowerCase()] });
  sameAsLiquidjs({
    'is hidden by default': rendering(template, values, { globals: lowerCase() }),
    'is read without ownPropertyOnly': rendering(template, values, { globals: lowerCase(), ownPropertyOnly: false }),
    'is hidden as the whole data': rendering('{{ B }}', lowerCase),
  });
});

describe('programs that reach into the engine', () => {
  sameAsLiquidjs({
    'a subclass with members of its own': ({ Liquid }) => {
      class Site extends Liquid {
        engine = 'mine';
        load() {}
        run() {}
      }
      return new Site().parseAndRender('{{ a }}', data);
    },
    'a subclass that overrides parse': ({ Liquid }) => {
      class Shouting extends Liquid {
        parse(source, file) {
          return super.parse(source.replace('quiet', 'LOUD'), file);
        }
      }
      return new Shouting().parseAndRender('quiet {{ a }}', data);
    },
    'an engine behind a proxy': ({ Liquid }) => {
      const engine = new Proxy(new Liquid(), {});
      return [engine.renderSync(engine.parse('{{ a }}'), data), engine.evalValueSync('a', data)];
    },
    'an option changed after a render': ({ Liquid }) => {
      const engine = new Liquid();
      const before = engine.parseAndRenderSync('{% if a %} x{% endif %}', data);
      engine.options.trimTagRight = true;
      return [before, engine.parseAndRenderSync('{% if a %} x{% endif %}', data)];
    },
    'a walker that reads fields of any tag': ({ Liquid }) =>
      new Liquid()
        .parse('a{% assign x = 1 %}{% for i in list %}b{% endfor %}{% if a %}{% else %}c{% endif %}')
        .map((node) => [node.str, node.branches?.length, node.templates?.length, node.elseTemplates?.length]),
    'the code of a missing partial': ({ Liquid }) =>
      new Liquid({ templates: {} }).parseAndRender('{% include "no" %}').catch((error) => error.originalError.code),
    "an undefined variable's name": ({ Liquid }) =>
      new Liquid({ strictVariables: true })
        .parseAndRender('{{ o.x }}', { o: {} })
        .catch((error) => error.originalError.variableName),
    'a stream that fails': ({ Liquid }) => {
      const engine = new Liquid({ strictVariables: true });
      let text = '';
      return new Promise((done) =>
        engine
          .renderToNodeStream(engine.parse('a{{ 1 }}{{ missing }}'))
          .on('data', (chunk) => {
            text += chunk;
          })
          .on('error', (error) => done([text, error.name])),
      );
    },
  });
});
