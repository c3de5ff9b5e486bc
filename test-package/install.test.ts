import { execSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { folderWith } from '../test/support/folders.ts';
import { projectRoot } from '../test/support/installed.ts';

const run = (cwd: string, command: string, input?: string) =>
  execSync(command, { cwd, input, encoding: 'utf8', stdio: 'pipe' });

let tarball: string;
beforeAll(() => {
  const folder = folderWith();
  run(projectRoot, `npm pack --pack-destination "${folder}"`);
  tarball = join(folder, readdirSync(folder)[0]);
}, 600_000);

test('publint and attw find nothing', () => {
  expect(run(projectRoot, `npx publint run "${tarball}" --strict`)).toContain('All good');
  expect(run(projectRoot, `npx attw "${tarball}"`)).toContain('No problems found');
});

test.each([
  ['a tarball', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(projectRoot).href.replace(/\/$/, '')}`],
])('installed from %s, the library and the commands work', (_, source) => {
  const app = folderWith({
    'package.json': '{}',
    'page.liquid': '{{ n | plus: 1 }} {{ "2024-01-31" | date_add: 1, "month", "MMM D" }}',
    'site/index.md': '---\n---\n# {{ "hi" | upcase }}',
    'main.mjs':
      'import { Liquid } from "millrace"; console.log(await new Liquid().parseAndRender("{{ 1 | plus: 1 }}"));',
  });
  run(app, `npm install "${source()}"`);
  expect(run(app, 'node main.mjs')).toBe('2\n');
  expect(run(app, 'npx millrace render page.liquid --data -', 'n: 1')).toBe('2 Feb 29');
  expect(run(app, 'npx millrace check page.liquid 2>&1')).not.toContain('(unknown-filter)');
  run(app, 'npx millrace view - -o view.html', '{"a":1}');
  run(app, 'npx millrace jekyll build -s site -d built');
  expect([readdirSync(app).includes('view.html'), readdirSync(join(app, 'built'))]).toEqual([true, ['index.html']]);
});

test('it stands in for liquidjs, types included, directly and through overrides', () => {
  const app = folderWith({
    'package.json': JSON.stringify({
      dependencies: { liquidjs: `file:${tarball}`, client: 'file:client' },
      overrides: { liquidjs: '$liquidjs' },
    }),
    '.npmrc': 'install-links=true',
    'client/package.json': JSON.stringify({ name: 'client', version: '1.0.0', dependencies: { liquidjs: '^10.0.0' } }),
    'client/index.js': 'module.exports = require("liquidjs");',
    'typed.mts': `
      import { type Context, type Emitter, Hash, Liquid, type LiquidOptions, type Parser, Tag, type TagToken, type Template, type TopLevelToken, Value } from 'liquidjs';
      import type { FS } from 'liquidjs/dist/fs/fs';
      export let fs: FS | undefined;
      class Box extends Tag {
        private body: Template[] = [];
        private value: Value;
        private hash: Hash;
        constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid, parser: Parser) {
          super(token, rest, liquid);
          this.value = new Value(token.args, liquid);
          this.hash = new Hash(this.tokenizer);
          parser.parseStream(rest).on('tag:endbox', function () { this.stop(); }).on<Template>('template', (each) => this.body.push(each)).start();
        }
        *render(ctx: Context, emitter: Emitter): Generator<unknown, void, unknown> {
          emitter.write([yield this.value.value(ctx), yield this.hash.render(ctx)]);
          yield this.liquid.renderer.renderTemplates(this.body, ctx, emitter);
        }
      }
      const options: LiquidOptions = { cache: true, root: ['views'] };
      const engine = new Liquid(options);
      engine.registerTag('box', Box);
      engine.registerTag('plain', { parse(token) { this.text = token.args; }, render() { return this.text; } });
      engine.registerFilter('add', function (a: number, b: number) { return a + b + Number(this.context.getSync(['n'])); });
      export const html: string = await engine.parseAndRender('');`,
  });
  run(app, 'npm install');
  expect(
    run(
      app,
      `node -p "require('client').LimitError === require('liquidjs').LimitError && require('client').LimitError.name"`,
    ),
  ).toBe('LimitError\n');
  expect(run(app, `npx liquidjs -t "{{ a }}" -c "{\\"a\\":1}"`)).toBe('1');
  const types = `--typeRoots "${join(projectRoot, 'node_modules/@types')}" --types node`;
  expect(
    run(app, `"${join(projectRoot, 'node_modules/.bin/tsc')}" --noEmit --strict --module nodenext ${types} typed.mts`),
  ).toBe('');
});
