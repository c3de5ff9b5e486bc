import type { Liquid } from '../index.ts';
import { listFilters } from './filters.ts';

export { ListError } from './list-error.ts';
export { runList } from './run-list.ts';
export type { Criterion, ListOperation, ListRequest, ListResult, Page, SortOrder } from './types.ts';

/** Adds the list filters: `engine.plugin(lists)`. */
export function lists(this: Liquid): void {
  for (const [name, filter] of listFilters) this.registerFilter(name, filter);
}
