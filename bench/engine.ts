// Measures the built package beside its peers, in one process.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { comparePages } from './engine-pages.ts';
import { compareScale, compareTable } from './engine-table.ts';
import { pages, type Workload } from './pages/index.ts';
import { printTable } from './support/measure.ts';

const { values } = parseArgs({ options: { workloads: { type: 'string' }, only: { type: 'string' } } });

function readWorkloads(file: string): Workload[] {
  const parsed = JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
  return parsed.workloads ?? parsed;
}

function compareSize(): void {
  const gzipped = (path: string): string =>
    `${(gzipSync(readFileSync(new URL(path, import.meta.url)), { level: 9 }).length / 1000).toFixed(1)} kB`;
  printTable([
    ['Browser build', 'gzipped'],
    ['Millrace', gzipped('../dist/liquid.browser.min.js')],
    ['LiquidJS', gzipped('../node_modules/liquidjs/dist/liquid.browser.min.js')],
  ]);
}

const parts = {
  pages: () => comparePages(values.workloads ? readWorkloads(values.workloads) : pages),
  table: compareTable,
  scale: compareScale,
  size: compareSize,
};

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
for (const name of values.only?.split(',') ?? (values.workloads ? ['pages'] : Object.keys(parts))) {
  if (!Object.hasOwn(parts, name)) throw new Error(`--only takes ${Object.keys(parts).join(', ')}`);
  await parts[name]();
}
