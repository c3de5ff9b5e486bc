import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFiles } from '../support/folders.ts';
import { folderWith, millrace } from './run.ts';

const compile = (cwd: string, args: string) => millrace(['compile', ...args.split(' ')], { cwd });

test('follows links inside the folder, but not round in a circle or out of it', async () => {
  const cwd = folderWith({ 'views/parts/a.liquid': '', 'views/B.LIQUID': '', 'secret.liquid': 'secret' });
  symlinkSync('..', join(cwd, 'views/parts/up'));
  symlinkSync('parts', join(cwd, 'views/alias'));
  symlinkSync('../secret.liquid', join(cwd, 'views/out.liquid'));
  expect((await compile(cwd, 'views -o new/t.js')).stderr).toMatch(
    /^warning: skipped views\/out.liquid.*\nnew\/t.js: 3 templates\n$/,
  );
  const names = readFileSync(join(cwd, 'new/t.d.ts'), 'utf8').match(/(?<=\| ").*\.liquid/gi);
  expect(names).toEqual(['B.LIQUID', 'alias/a.liquid', 'parts/a.liquid']);
});

test.each([
  ['views -o t.js --extname .bad', 1, /^views\/b.bad:1:\d+: /],
  ['views -o plugin.mjs/t.js', 1, /^error: cannot write plugin.mjs\/t.d.ts: not a directory/],
  ['--plugin throws.mjs views -o t.js', 1, /^error: cannot load the plugin throws.mjs: boom/],
  ['views -o views/app.js', 2, /^error: -o would overwrite views\/app.js/],
  ['views -o plugin.mjs --plugin plugin.mjs', 2, /^error: -o would overwrite plugin.mjs/],
  ['-o t.js', 2, /^error: missing required argument 'dir'/],
])('compile %s names the cause, and changes no file', async (args, code, message) => {
  const files = {
    'views/a.liquid': '{% include "app.js" %}',
    'views/app.js': 'start();',
    'views/b.bad': '{% if %}',
    'plugin.mjs': 'export default () => {};',
    'throws.mjs': 'export default () => { throw new Error("boom"); };',
  };
  const cwd = folderWith(files);
  expect(await compile(cwd, args)).toMatchObject({ code, stderr: expect.stringMatching(message) });
  expect(readFiles(cwd)).toEqual(files);
});

test('a JSON template gets a warning until the escaping is chosen', async () => {
  const cwd = folderWith({ 'views/a.json.liquid': '"{{ a }}"' });
  expect((await compile(cwd, 'views -o t.js')).stderr).toMatch(/^warning: .*views\/a.json.liquid.*--autoescape json/);
  for (const kind of ['json', 'none']) {
    expect((await compile(cwd, `views -o t.js --autoescape ${kind}`)).stderr).toBe('t.js: 1 template\n');
  }
});
