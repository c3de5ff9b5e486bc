// Runs files in golden-liquid's format through both back ends, in the Shopify dialect.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Liquid, LiquidError } from '../src/index.ts';
import { type Case, describeOutcome, filesGivenTo, type Outcome, outcomeOf, readCases } from './conformance-cases.ts';

process.env.TZ = 'UTC';

/** The most misses that each known file may have. */
const allowedMisses: Record<string, number> = JSON.parse(
  readFileSync(new URL('conformance-misses.json', import.meta.url), 'utf8'),
);

function run(test: Case, compile: 'never' | 'always'): Outcome {
  const errorMode = (['strict2', 'strict'] as const).find((mode) => test.tags?.includes(mode)) ?? 'lax';
  const engine = new Liquid({ dialect: 'shopify', errorMode, compile, templates: test.templates ?? {} });
  return outcomeOf(() => engine.parseAndRenderSync(test.template, test.data));
}

function passes(test: Case, outcome: Outcome): boolean {
  if ('error' in outcome)
    return Boolean(test.invalid) && outcome.error instanceof LiquidError && outcome.error.code !== 'exception';
  return !test.invalid && (test.results ?? [test.result]).includes(outcome.output);
}

for (const file of filesGivenTo('conformance')) {
  const tests = readCases(file);
  const passed = { never: 0, always: 0 };
  let misses = 0;
  for (const test of tests) {
    const failed = (['never', 'always'] as const).flatMap((compile) => {
      const outcome = run(test, compile);
      if (!passes(test, outcome)) return [[compile === 'never' ? 'interpreter' : 'compiler', describeOutcome(outcome)]];
      passed[compile]++;
      return [];
    });
    if (failed.length === 0) continue;
    misses++;
    console.log(`FAIL ${test.name} (${failed.map(([backEnd]) => backEnd).join(', ')})`);
    console.log(`  template ${JSON.stringify(test.template)}${test.data ? ` with ${JSON.stringify(test.data)}` : ''}`);
    console.log(`  expected ${test.invalid ? 'an error' : JSON.stringify(test.result ?? test.results)}`);
    console.log(`  got      ${failed[0]?.[1]}`);
  }
  console.log(`${basename(file)}: interpreter ${passed.never}, compiler ${passed.always}, of ${tests.length}`);
  if (misses > (allowedMisses[basename(file)] ?? 0)) process.exitCode = 1;
}
