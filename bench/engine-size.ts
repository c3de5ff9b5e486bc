import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { Rolldown } from 'tsdown';
import { printTable } from './support/measure.ts';

const SHOPIFY = /shopify\.ts$/;

/** What a program's bundler would make of an entry, without the modules that match `external`. */
async function gzipped(entry: string, external?: RegExp): Promise<string> {
  const input = fileURLToPath(new URL(entry, import.meta.url));
  const bundle = await Rolldown.rolldown({ input, platform: 'browser', external });
  const [{ code }] = (await bundle.generate({ format: 'esm', minify: true })).output;
  return `${(gzipSync(code, { level: 9 }).length / 1000).toFixed(1)} kB`;
}

export async function compareSize(): Promise<void> {
  printTable([
    ['Browser build, minified', 'gzipped'],
    ['Millrace', await gzipped('../src/index.ts')],
    ['  without the Shopify dialect', await gzipped('../src/index.ts', SHOPIFY)],
    ["  also without LiquidJS's API", await gzipped('../src/engine/engine.ts', SHOPIFY)],
    ['LiquidJS', await gzipped('../node_modules/liquidjs/dist/liquid.browser.mjs')],
  ]);
}
