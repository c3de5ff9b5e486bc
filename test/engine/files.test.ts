import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { defaultOptions, Liquid } from '../../src/index.ts';
import { folderWith, writeFiles } from '../support/folders.ts';
import { inEveryMode } from '../support/modes.ts';

inEveryMode('files', ({ engine, render, failure }) => {
  test('are found in root, partials and layouts, in order', async () => {
    const folder = folderWith({
      'a/x.liquid': 'first',
      'b/x.liquid': 'second',
      'b/sub/y.liquid': '{% include "./z.txt" %}{% include "../x" %}',
      'b/sub/z.txt': 'z',
      'frames/x.liquid': '<{% block %}{% endblock %}>',
    });
    const options = {
      root: [join(folder, 'a'), join(folder, 'b')],
      layouts: join(folder, 'frames'),
      extname: '.liquid',
    };
    expect(await render('{% layout "x" %}{% include "x" %} {% render "sub/y" %}', {}, options)).toBe('<first zsecond>');
  });

  test('read the same however they were saved', async () => {
    const utf16 = Buffer.from('\ufeffé{{ 1 }}', 'utf16le');
    const root = folderWith({ bom: '\ufeffé{{ 1 }}', le: utf16, be: Buffer.from(utf16).swap16() });
    expect(await render('{% include "bom" %}{% include "le" %}{% include "be" %}', {}, { root })).toBe('é1é1é1');
  });

  test('outside the roots cannot be reached, or even hinted at', async () => {
    const folder = folderWith({
      'secret.txt': 'secret',
      'views-private/a': 'secret',
      'views/up': '{% include "../secret.txt" %}',
      'views/real': 'real',
    });
    symlinkSync(join(folder, 'secret.txt'), join(folder, 'views/link'));
    symlinkSync(folder, join(folder, 'views/door'));
    symlinkSync(join(folder, 'views'), join(folder, 'current'));
    for (const name of [
      '../secret.txt',
      '../secret.tx',
      '../views-private/a',
      join(folder, 'secret.txt'),
      'up',
      'link',
      'door/secret.txt',
      'door/secret.tx',
      'liquidjs/LICENSE',
      'fs',
      '.',
      'a\0b',
    ]) {
      for (const tag of ['include', 'render', 'layout']) {
        const error = await failure(`{% ${tag} name %}`, { name }, { root: join(folder, 'views') });
        expect([error.code, error.hint]).toEqual(['missing-template', undefined]);
      }
    }
    expect(await render('{% include "real" %}', {}, { root: join(folder, 'current') })).toBe('real');
  });

  test('are read afresh without a cache, and once with one', async () => {
    const root = folderWith({ p: 'old' });
    const [fresh, cached] = [engine({ root }), engine({ root, cache: true })];
    const both = async () => [
      await render('{% include "p" %}', {}, fresh),
      await render('{% include "p" %}', {}, cached),
    ];
    expect(await both()).toEqual(['old', 'old']);
    writeFiles(root, { p: 'new' });
    expect(await both()).toEqual(['new', 'old']);
    cached.options.cache.remove('partials:p');
    expect(await both()).toEqual(['new', 'new']);
  });

  test('in memory can change between renders', async () => {
    const templates = { p: 'old' };
    const liquid = engine({ templates });
    expect(await render('{% include "p" %}', {}, liquid)).toBe('old');
    templates.p = 'new';
    expect(await render('{% include "p" %}', {}, liquid)).toBe('new');
  });
});

function countingFs(files: Record<string, string>) {
  return {
    sep: '/',
    dirname: () => '',
    resolve: (_dir, file) => file,
    exists: async (file) => file in files,
    readFile: vi.fn(async (file) => files[file]),
  };
}

test('renders that start together share one load, and a failure is not kept', async () => {
  const files = { a: 'A' };
  const fs = countingFs(files);
  const engine = new Liquid({ fs, cache: true });
  expect(await Promise.all([engine.renderFile('a'), engine.renderFile('a')])).toEqual(['A', 'A']);
  expect(fs.readFile).toHaveBeenCalledTimes(1);
  await expect(engine.renderFile('b')).rejects.toMatchObject({ code: 'ENOENT' });
  files.b = 'B';
  expect(await engine.renderFile('b')).toBe('B');
});

test('a cache of a given size drops what was used least recently', async () => {
  const fs = countingFs({ a: '', b: '', c: '' });
  const engine = new Liquid({ fs, cache: 2 });
  for (const name of 'abacab') await engine.renderFile(name);
  expect(fs.readFile.mock.calls.join('')).toBe('abcb');
});

test('a cache can be the user’s own, and async', async () => {
  const store = new Map();
  const cache = {
    read: async (key) => store.get(key),
    write: async (key, value) => void store.set(key, value),
    remove: (key) => store.delete(key),
  };
  const fs = countingFs({ a: '{% include "b" %}', b: 'B' });
  const engine = new Liquid({ fs, cache });
  expect([await engine.renderFile('a'), await engine.renderFile('a')]).toEqual(['B', 'B']);
  expect([[...store.keys()], fs.readFile.mock.calls.length]).toEqual([['root:a', 'partials:b'], 2]);
  expect(await engine.render(await store.get('partials:b'))).toBe('B');
});

test('a missing file suggests its neighbour', () => {
  const engine = new Liquid({ root: folderWith({ 'header.liquid': '' }), fs: defaultOptions.fs });
  expect(() => engine.renderFileSync('header')).toThrow('did you mean "header.liquid"?');
});
