import type { Maybe } from '../values/pending.ts';

/** Rendering that may have to wait. It yields only promises, so a synchronous render never pauses. */
export type Work<T = void> = Generator<Promise<unknown>, T, unknown>;

/** Waits for a promise, then goes on with its value and further arguments. */
export function* resume<T, Args extends unknown[]>(
  pending: Promise<T>,
  next: (value: T, ...args: Args) => Work | undefined,
  ...args: Args
): Work {
  const work = next((yield pending) as T, ...args);
  if (work) yield* work;
}

/** Goes on with a value that may still be on its way. */
export function after<T>(value: Maybe<T>, next: (value: T) => Work | undefined): Work | undefined {
  return value instanceof Promise ? resume(value, next) : next(value);
}
