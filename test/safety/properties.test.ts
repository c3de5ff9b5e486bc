import { afterEach, expect, test } from 'vitest';
import { Drop } from '../../src/index.ts';
import { inEveryMode } from '../support/modes.ts';

class Box {
  side = 3;
  get area() {
    return this.side ** 2;
  }
  describe() {
    return 'a box';
  }
}

class Thing extends Drop {
  name = 'thing';
}

function deepFreeze(value) {
  for (const inner of Object.values(value)) if (typeof inner === 'object' && inner) deepFreeze(inner);
  return Object.freeze(value);
}

afterEach(() => {
  delete Object.prototype.planted;
  delete Array.prototype[1];
});

for (const dialect of ['liquidjs', 'shopify'] as const) {
  inEveryMode(`property access in the ${dialect} dialect`, ({ render, failure }) => {
    const run = (template, data, options = {}) => render(template, data, { dialect, ...options });

    test('inherited properties are hidden from paths, filters and partials', async () => {
      const template = `{{ box.area }}{{ box.describe }}{{ box["area"] }}{{ boxes | map: "area" | join: "" }}{{ boxes | where: "area" | size }}{{ boxes | sum: "area" }}{{ boxes | where_exp: "b", "b.area == 9" | size }}{% render "p", box: box %}{{ box | json }}`;
      expect(await run(template, { box: new Box(), boxes: [new Box()] }, { templates: { p: '{{ box.area }}' } })).toBe(
        '000{"side":3}',
      );
      expect(await run('{{ area }}{{ side }}', new Box())).toBe('3');
    });

    test('allowedJsGetters opens just its names', async () => {
      const template = '{{ box.area }}|{{ box.describe }}|{{ boxes | map: "area" | join }}|{{ s.length }}';
      expect(
        await run(template, { box: new Box(), boxes: [new Box()], s: 'ab' }, { allowedJsGetters: ['area', 'length'] }),
      ).toBe('9||9|2');
    });

    test('length is the default dialect’s alone', async () => {
      expect(await run('{{ s.length }}{{ a.length }}', { s: 'ab', a: [1] })).toBe(dialect === 'liquidjs' ? '21' : '');
    });

    test('an inherited getter is never even run', async () => {
      const trap = Object.create({
        get secret() {
          throw new Error('ran');
        },
      });
      expect(await run('{{ trap.secret }}{{ secret }}', { trap })).toBe('');
    });

    test.each([
      {},
      { ownPropertyOnly: false },
      { allowedJsGetters: ['constructor', 'prototype', '__proto__', 'toUpperCase', 'pop', 'clear'] },
    ])('JavaScript’s machinery is out of reach under %j', async (options) => {
      const data = {
        o: {},
        a: [1],
        s: 'a',
        box: new Box(),
        drop: new Thing(),
        map: new Map([[1, 2]]),
        classes: [Box.prototype],
      };
      const reads = ['o', 'a', 's', 'box', 'drop', 'map', 'classes[0]'].flatMap((holder) =>
        [
          'constructor',
          'prototype',
          '__proto__',
          'toUpperCase',
          'pop',
          'clear',
          'hasOwnProperty',
          '__defineGetter__',
        ].map((key) => `{{ ${holder}.${key} }}{{ ${holder}["${key}"].name }}`),
      );
      expect(await run(`${reads.join('')}{{ constructor }}{{ __proto__ }}{{ toString }}`, data, options)).toBe('');
      expect([data.a, data.map.size]).toEqual([[1], 1]);
    });

    test('data keys with those names are ordinary data', async () => {
      const data = JSON.parse('{"o":{"constructor":"c","prototype":"p","__proto__":{"x":"x"}},"__proto__":"top"}');
      const template =
        '{{ o.constructor }}{{ o.prototype }}{{ o.__proto__.x }}{{ o.x }}{{ __proto__ }}{% assign constructor = 1 %}{{ constructor }}{% render "p", __proto__: 2 %}';
      expect(await run(template, data, { templates: { p: '{{ __proto__ }}' } })).toBe('cpxtop12');
    });

    test('a polluted prototype shows nowhere', async () => {
      Object.prototype.planted = 'planted';
      Array.prototype[1] = 'planted';
      const holed = [0];
      holed[2] = 2;
      const output = await run(
        '{{ planted }}{{ o.planted }}{{ drop.planted }}{{ holed[1] }}{{ short[1] }}{{ 1 | planted }}',
        { o: {}, drop: new Thing(), holed, short: [0] },
      );
      delete Array.prototype[1];
      expect(output).toBe('1');
    });

    test('Object’s own names are not tags, filters or templates', async () => {
      expect(await run('{{ 1 | constructor }}{{ 2 | valueOf }}')).toBe('12');
      expect((await failure('{% constructor %}', {}, { dialect })).code).toBe('unknown-tag');
      expect((await failure('{% include "toString" %}', {}, { dialect })).code).toBe('missing-template');
    });

    test('rendering leaves the data as it was', async () => {
      const data = deepFreeze({ n: 1, list: [3, 1, 2] });
      const changes = [
        'sort',
        'reverse',
        'push: 1',
        'unshift: 1',
        'pop',
        'shift',
        'uniq',
        'sample: 3',
        'concat: list',
        'sort_natural',
      ];
      const template = `{% increment n %}{% assign n = 5 %}{% for x in list reversed %}{% endfor %}${changes.map((filter) => `{% assign x = list | ${filter} %}`).join('')}{{ list }}`;
      expect(await run(template, data)).toMatch(/312$/);
    });
  });
}
