// Runs the property tests for longer, on a new seed. `npm run fuzz -- FACTOR SEED` repeats a run.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const [factor = '25', seed = String(Math.floor(Math.random() * 2 ** 31))] = process.argv.slice(2);
// A suite takes the factor and the seed through `runs` in test/support/modes.ts.
const suites = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .map((name) => join('test', name))
  .filter((file) => file.endsWith('.test.ts') && /\bruns\(/.test(readFileSync(file, 'utf8')));

console.log(`${factor} times the usual runs, with seed ${seed}`);
const { status } = spawnSync('npx', ['vitest', 'run', '--testTimeout=0', ...suites], {
  stdio: 'inherit',
  shell: process.platform === 'win32',
  env: { ...process.env, FUZZ_FACTOR: factor, FUZZ_SEED: seed },
});
process.exitCode = status ?? 1;
