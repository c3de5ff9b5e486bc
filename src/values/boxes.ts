import { Drop } from './drop.ts';

/** A plain value with one more fact attached. Templates see only the value. */
export abstract class Box<T> extends Drop {
  constructor(private readonly boxed: T) {
    super();
  }

  override valueOf(): T & object {
    return this.boxed as T & object;
  }

  override toString(): string {
    return String(this.boxed ?? '');
  }

  toJSON(): T {
    return this.boxed;
  }
}

export function unbox(value: unknown): unknown {
  return value instanceof Box ? value.valueOf() : value;
}

/** Text that `autoescape` writes as it is. */
export class SafeText extends Box<string> {}

/** A number that prints as the digits it was written with, such as `6.0` or `0.1234567890123456789`. */
export class ExactNumber extends Box<number> {
  constructor(private readonly digits: string) {
    super(Number(digits));
  }

  override toString(): string {
    return this.digits;
  }
}

/** `nil`, `empty` or `blank`: a word that equals every value that passes its test. */
export class Keyword extends Box<null | ''> {
  constructor(
    value: null | '',
    readonly equals: (other: unknown) => boolean,
  ) {
    super(value);
  }

  gt(): boolean {
    return false;
  }

  geq(): boolean {
    return false;
  }

  lt(): boolean {
    return false;
  }

  leq(): boolean {
    return false;
  }
}

/** The whole numbers from `first` to `last`, not yet built. */
export class Range {
  readonly length: number;

  constructor(
    readonly first: number,
    readonly last: number,
  ) {
    this.length = last >= first ? Math.floor(last - first) + 1 : 0;
  }

  toJSON(): string {
    return `${this.first}..${this.last}`;
  }
}
