import fc from 'fast-check';
import { Liquid as LiquidJS } from 'liquidjs';
import { expect, test } from 'vitest';
import { data, sharedOptions, site } from '../support/generators.ts';
import { runs, syncModes } from '../support/modes.ts';

test('generated templates and options give what LiquidJS gives', async () => {
  let compared = 0;
  const property = fc.asyncProperty(site, data, sharedOptions, async ({ template, templates }, values, shared) => {
    const options = { ...shared, templates };
    let expected: string;
    try {
      // Without a limit, an endless range ends the process.
      expected = new LiquidJS({ ...options, memoryLimit: 1e7 }).parseAndRenderSync(template, structuredClone(values));
    } catch (error) {
      if (error.name !== 'UndefinedVariableError') return;
      for (const mode of syncModes) expect((await mode.failure(template, values, options)).name).toBe(error.name);
      return;
    }
    compared++;
    for (const mode of syncModes) expect(await mode.render(template, values, options)).toBe(expected);
  });
  const settings = runs(1000);
  await fc.assert(property, settings);
  expect(compared).toBeGreaterThan(settings.numRuns / 2);
});
