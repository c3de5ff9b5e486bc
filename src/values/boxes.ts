import { Drop } from './drop.ts';

/** A plain value with one more fact attached. Templates see only the value. */
export abstract class Box<T> extends Drop {
  readonly #value: T;

  constructor(value: T) {
    super();
    this.#value = value;
  }

  override valueOf(): T & object {
    return this.#value as T & object;
  }

  override toString(): string {
    return String(this.#value ?? '');
  }

  toJSON(): T {
    return this.#value;
  }
}

export function unbox(value: unknown): unknown {
  return value instanceof Box ? value.valueOf() : value;
}

/** Text that `autoescape` writes as it is. */
export class SafeText extends Box<string> {}

/** A number that prints as the digits it was written with, such as `6.0` or `0.1234567890123456789`. */
export class ExactNumber extends Box<number> {
  readonly #digits: string;

  constructor(digits: string) {
    super(Number(digits));
    this.#digits = digits;
  }

  override toString(): string {
    return this.#digits;
  }
}

/** `nil`, `empty` or `blank`: a word that equals every value that passes its test. */
export class Keyword extends Box<null | ''> {
  readonly #test: (other: unknown) => boolean;

  constructor(value: null | '', test: (other: unknown) => boolean) {
    super(value);
    this.#test = test;
  }

  equals(other: unknown): boolean {
    return this.#test(other);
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
  constructor(
    readonly first: number,
    readonly last: number,
  ) {}

  get length(): number {
    return this.last >= this.first ? Math.floor(this.last - this.first || 0) + 1 : 0;
  }

  toJSON(): string {
    return `${this.first}..${this.last}`;
  }
}
