import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Drop } from '../../src/index.ts';
import { asyncModes, inEveryMode, syncModes } from '../support/modes.ts';

const later = (value) => tick(value);

inEveryMode(
  'async renders',
  ({ engine, render, failure }) => {
    test('wait for promises wherever they are', async () => {
      // biome-ignore lint/suspicious/noThenProperty: a thenable is what is being tested
      const thenable = { then: (done) => done('thenable') };
      const data = {
        a: later({ b: () => later([later('deep')]) }),
        key: later('b'),
        thenable,
        rows: [{ n: later(2) }, later({ n: 1 })],
      };
      const template =
        '{{ a[key][0] }} {{ thenable }} {{ rows | map: "n" | sort | join }} {{ rows | where: "n", 2 | size }} {{ rows | find_index_exp: "r", "r.n == 1" }} {% for r in rows %}{{ r.n }}{% endfor %}';
      expect(await render(template, data)).toBe('deep thenable 1 2 1 1 21');
    });

    test('run async filters one after another', async () => {
      const liquid = engine();
      const order = [];
      liquid.registerFilter('log', async (value, wait) => {
        for (let turn = 0; turn < wait; turn++) await tick();
        order.push(value);
        return value;
      });
      expect(await render('{{ 1 | log: 3 }}{% if 2 | log: 0 %}{{ 3 | log: 1 | plus: 1 }}{% endif %}', {}, liquid)).toBe(
        '14',
      );
      expect(order).toEqual([1, 2, 3]);
    });

    test('that overlap keep their own state', async () => {
      const liquid = engine({ templates: { p: '{{ wait }}{{ mine }}{% increment n %}' } });
      const template = liquid.parse('{% assign mine = id %}{% for i in (1..2) %}{% include "p" %}{% endfor %}');
      const outputs = await Promise.all(
        ['a', 'b', 'c'].map((id) => liquid.render(template, { id, wait: () => later('') })),
      );
      expect(outputs).toEqual(['a0a1', 'b0b1', 'c0c1']);
    });

    test('place a rejection at its filter', async () => {
      const liquid = engine();
      liquid.registerFilter('fail', () => Promise.reject(new Error('late')));
      expect(await failure('\n{{ 1 | abs | fail }}', {}, liquid)).toMatchObject({
        name: 'RenderError',
        reason: 'late',
        line: 2,
        column: 14,
      });
    });

    test('stream what is ready before they wait', async () => {
      const liquid = engine();
      let release: (value: string) => void;
      const slow = new Promise((done) => {
        release = done;
      });
      const stream = liquid.renderToNodeStream(
        liquid.parse('head {{ 1 }}{% capture c %}x{{ slow }}{% endcapture %} {{ c }}'),
        { slow },
      );
      await once(stream, 'readable');
      expect(String(stream.read())).toBe('head 1');
      release('tail');
      expect(await text(stream)).toBe(' xtail');
    });

    test('stream no faster than the reader reads, and stop when it goes', async () => {
      const liquid = engine();
      let count = 0;
      const stream = liquid.renderToNodeStream(
        liquid.parse('{% for i in (1..1000000) %}{{ next }} padding{% endfor %}'),
        { next: () => ++count },
      );
      for (let turn = 0; turn < 5; turn++) await tick();
      const reached = count;
      expect(reached).toBeLessThan(20_000);
      stream.destroy();
      for (let turn = 0; turn < 5; turn++) await tick();
      expect(count).toBeLessThan(reached + 20_000);
    });

    test('end a stream with their error', async () => {
      const liquid = engine({ strictVariables: true });
      await expect(text(liquid.renderToNodeStream(liquid.parse('{{ a }}')))).rejects.toHaveProperty(
        'code',
        'undefined-variable',
      );
    });
  },
  asyncModes,
);

inEveryMode(
  'a sync render that meets something async',
  ({ engine, failure }) => {
    test.each([
      ['{{ 1 | slow }}', 'filter "slow"'],
      ['{% slow %}', 'tag "slow"'],
      ['{{ user.avatar }}', '"avatar"'],
      ['{{ user.load.size }}', '"load"'],
      ['{% for x in pending %}{% endfor %}', '"list item"'],
      ['{{ drop.anything }}', '"anything"'],
    ])('says so: %s', async (template, subject) => {
      const liquid = engine();
      liquid.registerFilter('slow', () => Promise.reject(new Error('unheard')));
      liquid.registerTag('slow', { render: async () => '' });
      const drop = Object.assign(new (class extends Drop {})(), { liquidMethodMissing: async () => 1 });
      const error = await failure(
        template,
        { user: { avatar: later(1), load: async () => 1 }, pending: [later(1)], drop },
        liquid,
      );
      expect(error.code).toBe('needs-async');
      expect(error.message).toMatch(new RegExp(`^${subject} is async.*use the async call`));
    });
  },
  syncModes,
);
