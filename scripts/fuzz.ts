// Runs the property tests for longer, on a new seed. `npm run fuzz -- FACTOR SEED` repeats a run.
import { spawnSync } from 'node:child_process';

const [factor = '25', seed = String(Math.floor(Math.random() * 2 ** 31))] = process.argv.slice(2);
const suites = [
  'safety/fuzz',
  'safety/autoescape',
  'engine/back-ends',
  'engine/dates',
  'compat/differential',
  'shopify',
];

console.log(`${factor} times the usual runs, with seed ${seed}`);
const { status } = spawnSync('npx', ['vitest', 'run', '--testTimeout=0', ...suites.map((suite) => `test/${suite}`)], {
  stdio: 'inherit',
  shell: process.platform === 'win32',
  env: { ...process.env, FUZZ_FACTOR: factor, FUZZ_SEED: seed },
});
process.exitCode = status ?? 1;
