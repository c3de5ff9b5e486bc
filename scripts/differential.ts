// Renders the templates of conformance files with LiquidJS and with Millrace, both on default options.
import { Liquid as LiquidJS } from 'liquidjs';
import { Liquid } from '../src/index.ts';
import { describeOutcome, filesGivenTo, outcomeOf, readCases } from './conformance-cases.ts';

process.env.TZ = 'UTC';
const LEAST_AGREEMENT = 0.995;

let compared = 0;
let agreed = 0;
for (const { name, template, data, templates = {} } of filesGivenTo('differential').flatMap(readCases)) {
  // The limits stop the cases that LiquidJS would never finish.
  const oracle = new LiquidJS({ templates, renderLimit: 2000, memoryLimit: 1e8 });
  const expected = outcomeOf(() => oracle.parseAndRenderSync(template, structuredClone(data)));
  if ('error' in expected) continue;
  const outcomes = (['never', 'always'] as const).map((compile) =>
    outcomeOf(() => new Liquid({ templates, compile }).parseAndRenderSync(template, data)),
  );
  const different = outcomes.find((outcome) => !('output' in outcome) || outcome.output !== expected.output);
  compared++;
  if (!different) agreed++;
  else {
    console.log(
      `DIFFERS ${name}\n  template ${JSON.stringify(template)}${data ? ` with ${JSON.stringify(data)}` : ''}`,
    );
    console.log(`  LiquidJS ${describeOutcome(expected)}\n  Millrace ${describeOutcome(different)}`);
  }
}
console.log(
  `the same output in ${agreed} of the ${compared} cases that LiquidJS renders (${((agreed / compared) * 100).toFixed(2)}%)`,
);
if (!(agreed / compared >= LEAST_AGREEMENT)) process.exitCode = 1;
