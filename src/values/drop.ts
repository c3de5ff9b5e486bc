// biome-ignore-all lint/suspicious/noExplicitAny: LiquidJS's public types

/** An object whose methods and getters, inherited ones too, templates may read. */
export abstract class Drop {
  [key: string]: any;

  /** Asked for each name that the drop lacks. */
  liquidMethodMissing(_key: string | number, _context: any): Promise<any> | any {
    return undefined;
  }
}

export type ComparableResult = boolean | Promise<boolean> | Generator<unknown, boolean, any>;

/** A value that decides its own comparisons. */
export interface Comparable {
  equals: (rhs: any) => ComparableResult;
  gt: (rhs: any) => ComparableResult;
  geq: (rhs: any) => ComparableResult;
  lt: (rhs: any) => ComparableResult;
  leq: (rhs: any) => ComparableResult;
}

const COMPARISONS = ['equals', 'gt', 'geq', 'lt', 'leq'] as const;

export function isComparable(value: any): value is Comparable {
  return typeof value?.equals === 'function' && COMPARISONS.every((name) => typeof value[name] === 'function');
}

/** The plain value that a drop stands for. */
export function toValue(value: any): any {
  return value instanceof Drop ? value.valueOf() : value;
}
