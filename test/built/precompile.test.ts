import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Liquid } from '../../src/index.ts';
import { writeFiles } from '../support/folders.ts';
import { appWith, millrace, node, projectRoot } from '../support/installed.ts';

const templates = {
  'page.liquid': `{% layout "frames/main" %}{% block title %}{{ title | shout }}{% endblock %}{% for row in rows %}{% render "row", row: row %}{% include row.kind %}{% endfor %}{% include "icon.svg" %}${'{{ title | size }}'.repeat(400)}`,
  'frames/main.liquid': '\ufeff<h1>{% block title %}{% endblock %}</h1>{% block %}{% endblock %}{% include "./foot" %}',
  'frames/foot.liquid': '{% tablerow i in (1..2) %}{{ i }}{% endtablerow %}</script>`${"\\',
  'row.liquid': '{{ row.name | upcase | split: "" | take: 1 }}',
  'special.liquid': '!',
  '__proto__.liquid': 'ordinary',
  'icon.svg': '<svg>{{ title }}</svg>',
};
const data = {
  title: 'a<b',
  rows: [
    { name: 'x', kind: 'special' },
    { name: 'y', kind: '__proto__' },
  ],
};
const inViews = Object.fromEntries(Object.entries(templates).map(([name, text]) => [`views/${name}`, text]));

/** Runs a program with `eval` refused. Its `missed()` counts the units that had no stored code. */
function run(app: string, program: string): unknown {
  const module = readFileSync(join(app, 'templates.mjs'), 'utf8').replace(
    'export const createEngine',
    'export let misses = 0; bundle.programs = new Proxy(bundle.programs, { get: (all, key) => all[key] ?? void misses++ });\n$&',
  );
  writeFiles(app, {
    'watched.mjs': module,
    'main.mjs': `import * as built from './watched.mjs'; import { lists } from 'millrace/lists';
      const { engine, render, renderSync, createEngine } = built, data = ${JSON.stringify(data)}, missed = () => built.misses;
      console.log(JSON.stringify(await (async () => { ${program} })()));`,
  });
  return JSON.parse(node(app, '--disallow-code-generation-from-strings', 'main.mjs'));
}

test('a module renders as the sources do, all in stored code, with filters that came later', async () => {
  const app = appWith({ ...inViews, 'views/notes.txt': '{% not a template', 'views/.hidden.liquid': '{%' });
  millrace(app, 'compile', 'views', '-o', 'templates.mjs', '--autoescape', 'html');
  const reference = new Liquid({ templates, extname: '.liquid', autoescape: 'html' });
  reference.plugin((await import('../../src/lists/index.ts')).lists);
  reference.registerFilter('shout', (text) => `${text}!`);
  const expected = reference.renderFileSync('page', data);
  const program = `engine.plugin(lists); engine.registerFilter('shout', (text) => text + '!');
    return [renderSync('page', data), await render('page.liquid', data), missed()];`;
  expect(run(app, program)).toEqual([expected, expected, 0]);
  expect(readFileSync(join(app, 'templates.d.mts'), 'utf8')).toContain('| "frames/main"');
});

test('a replaced built-in filter is obeyed, and stays compiled if its plugin was named', () => {
  const app = appWith({
    'views/a.liquid': '{{ "a" | upcase }}',
    'plugin.mjs': 'export default function () { this.registerFilter("upcase", () => "mine"); }',
  });
  const program = `engine.plugin((await import('./plugin.mjs')).default); return [renderSync('a'), missed()];`;
  millrace(app, 'compile', 'views', '-o', 'templates.mjs');
  expect(run(app, program)).toEqual(['mine', 1]);
  millrace(app, 'compile', 'views', '-o', 'templates.mjs', '--plugin', 'plugin.mjs');
  expect(run(app, program)).toEqual(['mine', 0]);
});

test.each([
  [{ 'views/a.liquid': '\n{% if %}' }, /a\.liquid:2:\d+: invalid value expression/],
  [{ 'views/a.liquid': '{% render "heder" %}', 'views/header.liquid': '' }, /did you mean "header"/],
  [{ 'views/a.html': '' }, /no \.liquid files.*--extname/],
  [{}, /cannot read views/],
])('a fault in %j is named, and nothing is written', (files, message) => {
  const app = appWith(files);
  expect(() => millrace(app, 'compile', 'views', '-o', 'out.js')).toThrow(
    expect.objectContaining({ status: 1, stderr: expect.stringMatching(message) }),
  );
  expect(existsSync(join(app, 'out.js'))).toBe(false);
});

test('a module of format 1 still opens', () => {
  const app = appWith({ 'templates.mjs': readFileSync(join(projectRoot, 'test/built/fixtures/format-1.mjs'), 'utf8') });
  expect(run(app, `return renderSync('page', { n: 7, who: '<' });`)).toBe('3 &lt;');
});
