import * as liquidjs from 'liquidjs';
import { expect, test } from 'vitest';
import * as millrace from '../../src/index.ts';

type Library = typeof liquidjs;

/** Millrace may add a hint after LiquidJS's message. */
function opening(message: string): string {
  return message.replace(/(, line:\d+, col:\d+|^ENOENT.*?"); .*/s, '$1');
}

async function outcome(program: (library: Library) => unknown, library: Library) {
  try {
    return { value: await program(library) };
  } catch (error) {
    return { error: error.name, message: opening(error.message), code: error.code === 'ENOENT' };
  }
}

function withCompile(compile: 'never' | 'always'): Library {
  class Liquid extends millrace.Liquid {
    constructor(options = {}) {
      super({ ...options, compile });
    }
  }
  return { ...millrace, Liquid } as unknown as Library;
}

/** Runs each program with LiquidJS and with both back ends, and expects the same value or error. */
export function sameAsLiquidjs(
  programs: Record<string, (library: Library) => unknown>,
  expected: 'value' | 'error' = 'value',
): void {
  test.each(Object.entries(programs))('%s', async (_, program) => {
    const reference = await outcome(program, liquidjs);
    expect(reference).toHaveProperty(expected);
    expect(await outcome(program, withCompile('never'))).toEqual(reference);
    expect(await outcome(program, withCompile('always'))).toEqual(reference);
  });
}

/** A program that renders one template. */
export function rendering(template: string, data: object | ((library: Library) => object) = {}, options: object = {}) {
  return (library: Library) =>
    new library.Liquid({ ...options }).parseAndRender(
      template,
      typeof data === 'function' ? data(library) : structuredClone(data),
    );
}
