import type { Filter, Param, Safety } from '../runtime/filter.ts';
import type { Scope } from '../runtime/scope.ts';

export type Params = Record<string, Param<unknown>>;

/** What describes a filter beside its function. */
export interface FilterShape<Input> {
  input: Param<Input>;
  /** In the order that they are written. Their names appear in errors and in the reference. */
  params?: Params;
  /** Takes any further arguments. */
  rest?: Param<unknown>;
  safety?: Safety;
}

interface Declaration<Input> extends FilterShape<Input>, Pick<Filter, 'raw' | 'selfMetered' | 'arityError'> {
  run(this: Scope, input: Input, ...args: never[]): unknown;
}

/** Declares a filter. The declaration drives coercion, argument errors, the budget and the reference page. */
export function filter<Input>(declaration: Declaration<Input>): Filter {
  const { input, params = {}, rest, run, safety, raw, selfMetered, arityError } = declaration;
  const signature = Object.values(params);
  return { input, params, signature, rest, run: run as Filter['run'], safety, raw, selfMetered, arityError };
}
