import type { Context, FilterImplOptions, Liquid } from '../index.ts';
import { field } from './values.ts';

/** `site` or `page` as the render was given it, even where a template has a variable of that name. */
export function given(context: Context, name: 'site' | 'page'): unknown {
  return field(context.environments, name) ?? field(context.globals, name);
}

/** `this` in a filter that is a plain function. */
export type FilterThis = ThisParameterType<Extract<FilterImplOptions, (...args: never[]) => unknown>>;

export type FilterFunction = (this: Partial<FilterThis>, input: unknown, ...args: unknown[]) => unknown;

export function functionOf(filter: FilterImplOptions | undefined): FilterFunction {
  return (typeof filter === 'function' ? filter : filter?.handler) as FilterFunction;
}

/** Runs one of the engine's filters from code. */
export function applyFilter(
  liquid: Liquid,
  context: Context,
  name: string,
  input: unknown,
  ...args: unknown[]
): unknown {
  return functionOf(liquid.filters[name]).call({ context, liquid }, input, ...args);
}

/** Goes on with a value at once, or when it has come if the render is asynchronous. */
export function after<T, R>(value: T | Promise<T>, next: (value: T) => R): R | Promise<R> {
  return value instanceof Promise ? value.then(next) : next(value);
}

export function afterAll<R>(values: unknown[], next: (values: unknown[]) => R): R | Promise<R> {
  return values.some((value) => value instanceof Promise) ? Promise.all(values).then(next) : next(values);
}
