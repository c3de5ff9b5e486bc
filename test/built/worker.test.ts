import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Miniflare } from 'miniflare';
import { Rolldown } from 'tsdown';
import { expect, onTestFinished, test } from 'vitest';
import { readFiles } from '../support/folders.ts';
import { appWith, millrace, projectRoot } from '../support/installed.ts';

test('the example Worker renders in workerd, with its precompiled code', async () => {
  const app = appWith(readFiles(join(projectRoot, 'examples/worker')));
  const command = /command = "npx millrace (.*)"/.exec(readFileSync(join(app, 'wrangler.toml'), 'utf8'))[1];
  millrace(app, ...command.split(' '));
  const bundle = await Rolldown.rolldown({
    input: join(app, 'worker.js'),
    platform: 'neutral',
    resolve: { conditionNames: ['workerd'] },
  });
  const [{ code }] = (await bundle.generate({ format: 'esm' })).output;
  // Each stored program reports that it ran.
  const script = code.replaceAll(/function template\(c, out\) \{/g, '$& out.text += "<!--compiled-->";');
  const worker = new Miniflare({
    modules: true,
    script,
    compatibilityDate: '2026-04-01',
    cf: false,
    host: '127.0.0.1',
  });
  onTestFinished(() => worker.dispose());

  const html = await (await worker.dispatchFetch('http://localhost/?name=mill+wright&name=%3Cb%3E')).text();
  expect(html).toContain(
    '<!--compiled-->\n  <li>Hello, Mill wright (MW)</li><!--compiled-->\n  <li>Hello, &lt;b&gt; (&lt;)</li>',
  );
  expect(html.replaceAll('<!--compiled-->', '')).toContain('<title>Hello · Millrace at the edge</title>');
});
