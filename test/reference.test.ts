import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DATA, OPTIONS } from '../scripts/reference/entry.ts';
import { dialectsWith, locationOf, markdownOf, PAGES } from '../scripts/reference/pages.ts';
import { Liquid } from '../src/index.ts';
import { modes } from './support/modes.ts';

describe.each(PAGES)('the reference of $kind', (page) => {
  const entries = page.sections.flatMap((section) => Object.entries(section.entries));

  it('has one entry for each that is built in, and no other', () => {
    const tables = [new Liquid(), new Liquid({ dialect: 'shopify' })].map((engine) => engine[page.kind]);
    const builtIn = new Set(tables.flatMap(Object.keys));
    expect(entries.map(([name]) => name).sort()).toEqual([...builtIn].sort());
  });

  it.each(entries)('shows what %s gives, in every mode', async (name, { examples }) => {
    expect(examples).not.toHaveLength(0);
    for (const { template, output, shopify = output, partials = {} } of examples) {
      expect(template).toContain(name);
      for (const dialect of dialectsWith(page.kind, name)) {
        for (const mode of modes) {
          const outcome = await mode
            .render(template, DATA, { ...OPTIONS, dialect, templates: partials })
            .catch((error) => ({ error: error.code }));
          expect(outcome, `${template} in ${dialect}, ${mode.name}`).toEqual(dialect === 'shopify' ? shopify : output);
        }
      }
    }
  });

  it('is what `npm run docs` writes', () => {
    expect(readFileSync(locationOf(page), 'utf8').replaceAll('\r\n', '\n')).toBe(markdownOf(page));
  });
});
