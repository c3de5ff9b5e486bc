import { readdirSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../cli/run.ts';
import { readFiles } from '../support/folders.ts';
import { build, buildIn, page } from './site.ts';

test('a build removes what it did not write, except keep_files, and leaves unchanged files alone', async () => {
  const { folder } = await build({
    '_config.yml': 'keep_files: [.git, old/kept]',
    'same.html': page('same'),
    'copy.txt': 'one',
    'gone/a.html': page(),
    '_site/.git/HEAD': 'ref',
    '_site/old/kept/a': 'a',
    '_site/old/b': 'b',
  });
  const before = statSync(join(folder, '_site/same.html'));
  rmSync(join(folder, 'gone'), { recursive: true });
  writeFileSync(join(folder, 'gone'), 'a file now');
  writeFileSync(join(folder, 'copy.txt'), 'two');
  expect((await buildIn(folder)).output()).toEqual({
    '.git/HEAD': 'ref',
    'copy.txt': 'two',
    gone: 'a file now',
    'old/kept/a': 'a',
    'same.html': 'same',
  });
  expect(statSync(join(folder, '_site/same.html')).ino).toBe(before.ino);
});

test.each([
  ['a template fails', { 'z.html': page('{% link nowhere %}') }],
  ['a path is both a file and a directory', { 'z.html': page('', 'permalink: /a.html/z') }],
  ['the file system refuses a name', { 'z.html': page('', `permalink: /new/${'z'.repeat(300)}`) }],
])('the previous output stays when %s', async (_, broken) => {
  const { code, output, folder } = await build({
    'a.html': page('new'),
    '_site/a.html': 'old',
    '_site/b/c': 'old',
    ...broken,
  });
  expect(code).toBe(1);
  expect(output()).toEqual({ 'a.html': 'old', 'b/c': 'old' });
  expect(readdirSync(join(folder, '_site'))).toEqual(['a.html', 'b']);
});

test('no permalink or link leads a write out of the destination', async () => {
  const folder = folderWith({
    'site/a.html': page('', 'permalink: /../../a.html'),
    'site/b.html': page('', 'permalink: /%2e%2e/%2e%2e/b.html'),
    'site/linked/c.txt': 'new',
    'site/d.txt': 'new',
    'site/_site/old': '',
    'outside/c.txt': 'safe',
  });
  symlinkSync('../../outside', join(folder, 'site/_site/linked'));
  symlinkSync('../../outside/c.txt', join(folder, 'site/_site/d.txt'));
  const { output } = await buildIn(join(folder, 'site'));
  expect(Object.keys(output())).toEqual(['a.html', 'b.html', 'd.txt', 'linked/c.txt']);
  expect(readdirSync(folder)).toEqual(['outside', 'site']);
  expect(readFiles(join(folder, 'outside'))).toEqual({ 'c.txt': 'safe' });
});

test.each(['.', '..', '../alias', '_posts'])('the destination %s is refused', async (destination) => {
  const folder = folderWith({ 'site/_posts/2020-01-01-a.md': page() });
  symlinkSync('site', join(folder, 'alias'));
  const { code, stderr } = await buildIn(join(folder, 'site'), '-d', destination);
  expect(stderr).toMatch(/contains the (source|site's _posts)/);
  expect(code).toBe(1);
  expect(Object.keys(readFiles(join(folder, 'site')))).toEqual(['_posts/2020-01-01-a.md']);
});

test('a destination inside the source is not read as part of it', async () => {
  const { folder } = await build({ 'a.txt': 'a' }, '-d', 'public');
  await buildIn(folder, '-d', 'public');
  expect(readFiles(join(folder, 'public'))).toEqual({ 'a.txt': 'a' });
});
