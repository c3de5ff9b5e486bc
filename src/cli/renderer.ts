import { dateFilterNames } from '../dates/names.ts';
import { type Liquid, LiquidError, type LiquidOptions, type Template } from '../index.ts';
import { createEngine, engineWithLightPacks } from './engine.ts';

class DatesNeeded extends Error {}

function askForDates(): never {
  throw new DatesNeeded();
}

/**
 * Renders one template with every pack, yet loads Luxon only if a date filter really runs, wherever it stands.
 * Until then those filters stop the render, which has no effects, and it starts again on a full engine.
 */
export class Renderer {
  private engine: Liquid;
  private template: Template[];

  constructor(
    private readonly source: string,
    private readonly name: string | undefined,
    private readonly options: LiquidOptions,
  ) {
    this.engine = engineWithLightPacks(options);
    for (const filter of dateFilterNames) this.engine.registerFilter(filter, askForDates);
    this.template = this.engine.parse(source, name);
  }

  render(scope: object): string | Promise<string> {
    try {
      return this.engine.renderSync(this.template, scope);
    } catch (error) {
      if (error instanceof LiquidError && error.originalError instanceof DatesNeeded)
        return this.renderWithDates(scope);
      throw error;
    }
  }

  private async renderWithDates(scope: object): Promise<string> {
    const engine = await createEngine(this.options);
    this.template = engine.parse(this.source, this.name);
    this.engine = engine;
    return engine.renderSync(this.template, scope);
  }
}
