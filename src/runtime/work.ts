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

/** Starts work, and calls `cleanUp` when it ends in any way. Work that need not wait costs no generator. */
export function ensuring(start: () => Work | undefined, cleanUp: () => void): Work | undefined {
  let work: Work | undefined;
  try {
    work = start();
  } finally {
    if (work === undefined) cleanUp();
  }
  return work && cleaningUp(work, cleanUp);
}

function* cleaningUp(work: Work, cleanUp: () => void): Work {
  try {
    yield* work;
  } finally {
    cleanUp();
  }
}
