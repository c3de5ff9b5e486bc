import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, millrace } from '../cli/run.ts';

const site = {
  'views/page.liquid': '{% for line in order.lines %}\n{% render "parts/line", line: line %}{% endfor %}',
  'views/parts/line.liquid': '{{ line.titel }}',
  'views/notes.txt': '{% nope %}',
  'views/node_modules/x.liquid': '{% nope %}',
  'order.json': '{"order":{"lines":[{"title":"a"}]}}',
};

it('prints each finding once, with the way to it, and exits 1 on an error', async () => {
  expect(await millrace(['check', 'views', '--data', 'order.json'], { cwd: folderWith(site) })).toEqual({
    code: 1,
    stderr: '',
    stdout: `views/parts/line.liquid:1:9: error: "line.titel" is not in the sample (undefined-variable)
  1 | {{ line.titel }}
    |         ^^^^^ did you mean "title"?
  rendered from views/page.liquid:2:1

Checked 2 templates: 1 error, no warnings.
`,
  });
});

it('prints JSON', async () => {
  const cwd = folderWith(site);
  const { stdout } = await millrace(['check', 'views/page.liquid', '-d', 'order.json', '--format', 'json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject([
    { file: 'views/parts/line.liquid', chain: [{ file: 'views/page.liquid' }] },
  ]);
  expect(await millrace(['check', 'views', '--format', 'json'], { cwd })).toMatchObject({ code: 0, stdout: '[]\n' });
});

it('exits 0 on warnings, which --strict can make errors', async () => {
  const options = { cwd: folderWith(site), stdin: '{{ shop.name }}' };
  const lax = await millrace(['check', '-', '-d', 'order.json'], options);
  expect(lax).toMatchObject({ code: 0, stdout: expect.stringContaining('<stdin>:1:4: warning') });
  expect((await millrace(['check', '-', '-d', 'order.json', '--strict'], options)).code).toBe(1);
});

it('knows the packs and the dialect', async () => {
  const stdin = '{{ a | take: 2 | sort_by: "b" }}{% ifchanged %}{% endifchanged %}';
  expect((await millrace(['check', '-', '--dialect', 'shopify'], { stdin })).code).toBe(0);
  expect((await millrace(['check', '-'], { stdin })).stdout).toContain('1 error,');
});

it('looks for partials near each file, or else in --root', async () => {
  const cwd = folderWith({
    'mail/a.liquid': '{% render "foot" %}{% render "logo" %}',
    'mail/foot.liquid': '',
    'logo.liquid': '',
  });
  symlinkSync(cwd, join(cwd, 'mail/up'));
  expect((await millrace(['check', '.'], { cwd })).stdout).toBe('Checked 3 templates: no errors, no warnings.\n');
  expect((await millrace(['check', 'mail/a.liquid'], { cwd })).stdout).toContain('partial "logo" not found');
  expect((await millrace(['check', '--root', 'mail', '.', 'mail/a.liquid'], { cwd })).code).toBe(0);
});

it('reads files as Windows saves them', async () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
  const cwd = folderWith({ 'a.liquid': utf16('x\r\n{{ a.totl }}\r\n'), 'a.yaml': utf16('a:\r\n  total: 1\r\n') });
  const { stdout } = await millrace(['check', 'a.liquid', '-d', 'a.yaml'], { cwd });
  expect(stdout).toContain('a.liquid:2:6: error: "a.totl" is not in the sample (undefined-variable)\n  1 | x\n');
});

it('reads a sample in a legacy code page when it is named', async () => {
  const options = { cwd: folderWith({ 'a.json': Buffer.from('{"café":1}', 'latin1') }), stdin: '{{ café }}' };
  expect((await millrace(['check', '-', '-d', 'a.json'], options)).stderr).toContain('--encoding');
  const { stdout } = await millrace(['check', '-', '-d', 'a.json', '--encoding', 'windows-1252'], options);
  expect(stdout).toContain('no errors, no warnings');
});

it('names a file that it cannot read, and checks the rest', async () => {
  const { code, stdout, stderr } = await millrace(['check', 'gone.liquid', 'views'], { cwd: folderWith(site) });
  expect([code, stdout]).toEqual([1, 'Checked 2 templates: no errors, no warnings.\n']);
  expect(stderr).toContain('cannot read gone.liquid');
});

it.each([
  [['check'], 2, "missing required argument 'path'"],
  [['check', 'views', '--format', 'xml'], 2, 'text, json'],
  [['check', '-', '--data', '-'], 2, 'standard input'],
  [['check', 'views', '--extname', '.html'], 1, 'views has no .html files'],
  [['check', 'views', '--data', 'views/page.liquid'], 1, 'views/page.liquid:1'],
])('refuses %j', async (args, code, message) => {
  expect(await millrace(args, { cwd: folderWith(site) })).toMatchObject({
    code,
    stderr: expect.stringContaining(message),
  });
});

it('says what it skipped in a sample, as render does', async () => {
  const cwd = folderWith({ 't.liquid': '{{ items[0].a }}', 'd.csv': 'Sales\n\na,b\n1,2' });
  const { stderr } = await millrace(['check', 't.liquid', '-d', 'd.csv'], { cwd });
  expect(stderr).toBe('warning: d.csv:1: skipped a title above the header\n');
});
