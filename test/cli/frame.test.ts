import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterEach, describe, expect, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { Progress } from '../../src/cli/progress.ts';
import { executable, folderWith, millrace } from './run.ts';

test('--version prints the version of the package', async () => {
  expect(await millrace(['--version'])).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: '' });
});

test('--help lists the commands and points at the flags of LiquidJS', async () => {
  const { code, stdout } = await millrace(['--help']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^ {2}render /m);
  expect(stdout).toContain('millrace -t --help');
});

test.each([
  [[], 'Usage: millrace'],
  [['rendr'], 'Did you mean render?'],
  [['--bogus'], "unknown option '--bogus'"],
  [['render'], "missing required argument 'template'"],
  [['render', 'a', 'b'], 'too many arguments'],
  [['render', 'a', '--dialect', 'ruby'], 'liquidjs, shopify'],
  [['render', 'a', '--error-mode', 'strict'], '--error-mode needs --dialect shopify'],
  [['render', 'a', '--step-limit', 'many'], 'Give a number'],
  [['render', 'a', '--step-limit', '-1'], 'Give a number'],
  [['render', 'a', '--timezone', 'Mars/Olympus'], 'IANA'],
  [['render', 'a', '--encoding', 'runes'], 'windows-1252'],
  [['render', 'a', '--delimiter', ';;'], 'one character'],
  [['render', '-', '--data', '-'], 'only one of the template and --data'],
  [['render', 'a', '--out', '{{ id }}'], '--out needs --each'],
  [['render', 'a', '--each', 'b', '-o', '{{ id }}'], 'use --out'],
  [['render', 'a', '--each', 'b', '-o', 'c', '--out', '{{ id }}'], 'cannot be used with'],
])('%j is a usage error', async (args, message) => {
  expect(await millrace(args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});

describe('as a process', () => {
  const start = (args: string[], cwd: string) => spawn(process.execPath, [...executable, ...args], { cwd });

  test.each([[['big.liquid']], [['small.liquid', '--each', 'many.jsonl']]])(
    'render %j is quiet when its reader leaves',
    async (args) => {
      const cwd = folderWith({
        'big.liquid': '{% for i in (1..500000) %}{{ i }}\n{% endfor %}',
        'small.liquid': 'record number {{ n }}',
        'many.jsonl': '{"n":1}\n'.repeat(200_000),
      });
      const child = start(['render', ...args], cwd);
      child.stdout.once('data', () => child.stdout.destroy());
      const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
      expect({ stderr, code }).toEqual({ stderr: '', code: 0 });
    },
  );

  test('a run that cannot go on exits without waiting for the end of its input', async () => {
    const child = start(['render', 't.liquid', '--each', '-'], folderWith({ 't.liquid': '' }));
    child.stdin.write(`a,a\n${'1,2\n'.repeat(50)}`);
    expect(await once(child, 'exit')).toEqual([1, null]);
  });

  test('records are rendered as they arrive, and an interrupt leaves the output file as it was', async () => {
    const cwd = folderWith({ 't.liquid': '{{ n }}', 'out.jsonl': 'earlier' });
    const child = start(['render', 't.liquid', '--each', '-', '-o', 'out.jsonl'], cwd);
    child.stdin.write('{"n":1}\n{broken\n');
    expect(String(await once(child.stderr, 'data'))).toContain('<stdin>:2:');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(readdirSync(cwd).sort()).toEqual(['out.jsonl', 't.liquid']);
    expect(readFileSync(join(cwd, 'out.jsonl'), 'utf8')).toBe('earlier');
  });
});

describe('the progress bar', () => {
  afterEach(() => vi.restoreAllMocks());

  function screenAfter(isShown: boolean, act: (progress: Progress, wait: (ms: number) => void) => void) {
    const now = vi.spyOn(performance, 'now').mockReturnValue(0);
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    act(new Progress('records', isShown), (ms) => now.mockReturnValue(ms));
    return write.mock.calls.map(([line]) => line);
  }

  test('waits a moment, shows the share, the rate and the time left, and makes way for a message', () => {
    const screen = screenAfter(true, (progress, wait) => {
      progress.update(1, 0.01);
      wait(30_000);
      progress.update(60_000, 0.25);
      progress.update(60_001, 0.25);
      progress.warn('bad record');
      progress.clear();
    });
    expect(screen).toEqual([
      `\r\x1b[K${'█'.repeat(6)}${'░'.repeat(18)}  25%  60,000 records  2,000/s  1:30 left`,
      '\r\x1b[K',
      'bad record\n',
    ]);
  });

  test('stays out of logs', () => {
    const screen = screenAfter(false, (progress, wait) => {
      wait(30_000);
      progress.update(5, 0.5);
      progress.clear();
    });
    expect(screen).toEqual([]);
  });
});
