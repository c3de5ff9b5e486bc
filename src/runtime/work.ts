import type { Maybe } from '../values/pending.ts';

/** Rendering that may have to wait. It yields only promises, so a synchronous render never pauses. */
export type Work<T = void> = Generator<Promise<unknown>, T, unknown>;

/** Goes on with a value that may still be on its way. */
export function after<T>(value: Maybe<T>, next: (value: T) => Work | undefined): Work | undefined {
  return value instanceof Promise ? afterWaiting(value, next) : next(value);
}

function* afterWaiting<T>(pending: Promise<T>, next: (value: T) => Work | undefined): Work {
  const work = next((yield pending) as T);
  if (work) yield* work;
}
