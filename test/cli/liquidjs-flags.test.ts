import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, millrace } from './run.ts';

const ORACLE = resolve('node_modules/liquidjs/bin/liquid.js');
const FILES = {
  'p.liquid': 'top{{ include.a }}',
  'sub/p.liquid': 'sub',
  'sub/t.liquid': "{% include './p.liquid' %}",
  'sub/frame.liquid': '[{% block %}{% endblock %}]',
  'bad.liquid': '\n{% if %}',
  'c.json': '{"a": "file"}',
};

function liquidjs(args: string[], cwd: string, input?: string) {
  const { status, stdout } = spawnSync(process.execPath, [ORACLE, ...args], { cwd, input, encoding: 'utf8' });
  return { code: status, stdout };
}

const SPACED = 'a \n {% if true %} \n b \n {{ 1 }} \n c{% endif %}';

test.each<[string[], string?]>([
  [['-t', '{{ a | upcase }}', '-c', '{"a": "x"}']],
  [['--context', '@c.json', '--template={{ a }} {{ size }}']],
  [['-t', '@-', '-c', '@c.json'], '{{ a }}'],
  [['-t', '{{ a }}', '-c', '@-'], '{"a": 1}'],
  [['-t', '{{ a }}', '-c', '', 'extra']],
  [['-t', '{{ a }}', '-c', 'c.json']],
  [['-t', '@sub/t.liquid']],
  [['-t', '@gone']],
  [['-t', '{% include "p" %}']],
  [['-t', '{% include "p" %}', '--extname', '.liquid', '--root', 'sub', '.', '--cache']],
  [['-t', '{% layout "frame.liquid" %}{% include "p.liquid" %}', '--layouts', 'sub', '--partials', '.']],
  [['-t', '{% include p.liquid a=1 %}', '--jekyll-include', '--no-dynamic-partials', '--cache', '5']],
  [['-t', '{% include "sub/t.liquid" %}', '--no-relative-reference']],
  [['-t', '{% if 0 %}a{% else %}b{% endif %}', '--js-truthy']],
  [['-t', '{% if a %}{% endif %}x', '--strict-variables']],
  [['-t', '{% if a %}{% endif %}x', '--strict-variables', '--lenient-if']],
  [['-t', '{{ 1 | nope }}', '--strict-filters']],
  [['-t', '{% for i in (1..5) reversed limit: 2 %}{{ i }}{% endfor %}', '--ordered-filter-parameters']],
  [['-t', '[[ 1 ]] {{ 2 }}', '--output-delimiter-left', '[[', '--output-delimiter-right', ']]']],
  [['-t', '{{ "2020-01-01T10:00:00+03:00" | date: "%H" }}', '--preserve-timezones']],
  [['-t', '{{ 0 | date: "%H %z" }}', '--timezone-offset', 'Asia/Tokyo']],
  [['-t', SPACED, '--trim-tag-left', '--trim-output-right']],
  [['-t', SPACED, '--trim-tag-right', '--trim-output-left', '--no-greedy']],
])('%j does as LiquidJS does', async (args, stdin) => {
  const cwd = folderWith(FILES);
  expect(await millrace(args, { cwd, stdin })).toMatchObject(liquidjs(args, cwd, stdin));
});

test.each([[[]], [['c.json']], [['{"a": 1}']]])('as liquidjs %j, the template is standard input', async (args) => {
  const cwd = folderWith(FILES);
  const stdin = '<{{ a }}>';
  expect(await millrace(args, { cwd, stdin, name: 'liquidjs' })).toMatchObject(liquidjs(args, cwd, stdin));
});

test('every flag in the help of LiquidJS is known', async () => {
  const flagsIn = (help: string) => help.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm) ?? [];
  const theirs = flagsIn(liquidjs(['--help'], '.').stdout);
  expect(theirs).toContain('--js-truthy');
  expect(flagsIn((await millrace(['-t', '--help'])).stdout)).toEqual(expect.arrayContaining(theirs));
});

test.each([
  [['-t', '<% if 1 %>x<% endif %>', '--tag-delimiter-left', '<%', '--tag-delimiter-right', '%>'], 'x'],
  [['-t', '{{ 0 | date: "%H:%M" }}', '--timezone-offset', '-330'], '05:30'],
  [['-t', '{{ a }}', '-c', '{"a": 12345678901234567890}'], '12345678901234567890'],
  [['-t', ''], ''],
])('%j works, where LiquidJS goes wrong', async (args, stdout) => {
  expect(await millrace(args)).toEqual({ code: 0, stdout, stderr: '' });
});

test('-o writes a file, and an error names the template file', async () => {
  const cwd = folderWith(FILES);
  await millrace(['-t', 'first', '-o', 'out'], { cwd });
  expect((await millrace(['-t', '@bad.liquid', '-o', 'out'], { cwd })).stderr).toMatch(/^bad.liquid:2:/);
  expect(readFileSync(join(cwd, 'out'), 'utf8')).toBe('first');
});

test.each([
  [['-t', '@-', '-c', '@-'], 'only one of'],
  [['-c', '{}'], "required option '-t"],
  [['-t', 'x', '--bogus'], 'unknown option'],
])('%j is a usage error', async (args, message) => {
  expect(await millrace(args, { name: 'liquid' })).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});
