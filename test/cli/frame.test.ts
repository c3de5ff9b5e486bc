import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { folderWith, millrace } from './run.ts';

test('--version prints the version of the package', async () => {
  expect(await millrace(['--version'])).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: '' });
});

test('a command reads files and standard input', async () => {
  const cwd = folderWith({ 'a.liquid': '{{ a }}' });
  expect(await millrace(['render', 'a.liquid', '--data', '-'], { cwd, stdin: 'a: 1' })).toEqual({
    code: 0,
    stdout: '1',
    stderr: '',
  });
});
