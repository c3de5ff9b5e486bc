import type { Liquid } from '../index.ts';
import { dateFilters } from './filters.ts';

/** Adds the date filters: `engine.plugin(dates)`. */
export function dates(this: Liquid): void {
  for (const [name, filter] of Object.entries(dateFilters)) this.registerFilter(name, filter);
}
