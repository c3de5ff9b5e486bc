import { expectTypeOf } from 'vitest';
import { type ListRequest, type Page, runList } from '../../../src/lists/index.ts';

interface Sack {
  name: string;
  mill: { kg: number; serial: bigint };
}

declare const list: readonly Sack[];
declare const request: ListRequest;

expectTypeOf(runList({ operation: 'empty' }).result).toEqualTypeOf<never[]>();
expectTypeOf(runList({ operation: 'take', data: { list, n: 2 } }).result).toEqualTypeOf<Sack[]>();
expectTypeOf(runList({ operation: 'first', data: { list } }).result).toEqualTypeOf<Sack | undefined>();
expectTypeOf(runList({ operation: 'chunk', data: { list: [1, 2] } }).result).toEqualTypeOf<number[][]>();
expectTypeOf(runList({ operation: 'push', data: { list, item: 'x' } }).result).toEqualTypeOf<(Sack | string)[]>();
expectTypeOf(runList({ operation: 'paginate', data: { list } }).result).toEqualTypeOf<Page<Sack>>();
expectTypeOf(runList({ operation: 'keyBy', data: { list, key: 'name' } }).result).toEqualTypeOf<Record<string, Sack>>();
expectTypeOf(runList({ operation: 'sum', data: { list: [1] } }).result).toEqualTypeOf<number>();
expectTypeOf(runList({ operation: 'sum', data: { list, key: 'mill.kg' } }).result).toEqualTypeOf<number>();
expectTypeOf(runList({ operation: 'sum', data: { list, key: 'mill.serial' } }).result).toEqualTypeOf<number | bigint>();
expectTypeOf(runList({ operation: 'sortBy', data: { list, keys: ['name'], orders: ['desc'] } }).result).toEqualTypeOf<
  Sack[]
>();
expectTypeOf(runList(request).result).toBeUnknown();

// @ts-expect-error: there is no such operation
runList({ operation: 'shuffle' });
// @ts-expect-error: a range needs its end
runList({ operation: 'range', data: {} });
// @ts-expect-error: sortBy needs a key
runList({ operation: 'sortBy', data: { list } });
// @ts-expect-error: "in" takes an array
runList({ operation: 'filterBy', data: { list, criteria: { field: 'name', operator: 'in', value: 'oat' } } });
// @ts-expect-error: take has no such parameter
runList({ operation: 'take', data: { list, count: 2 } });

runList(JSON.parse('{ "operation": "empty" }'));
expectTypeOf(runList({ operation: 'size' }).result).toEqualTypeOf<number>();
