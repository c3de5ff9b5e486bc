/** A stretch of template text. */
export interface Span {
  readonly input: string;
  readonly begin: number;
  readonly end: number;
  readonly file?: string | undefined;
}

export function narrow({ input, file }: Span, begin: number, end: number): Span {
  return { input, begin, end, file };
}

export function textOf({ input, begin, end }: Span): string {
  return input.slice(begin, end);
}

// Positions are asked for in runs on one template, so one remembered index keeps that linear.
let indexedInput = '';
let indexedStarts = [0];

/** The offset at which each line of `input` starts. */
export function lineStarts(input: string): readonly number[] {
  if (input !== indexedInput) {
    indexedInput = input;
    indexedStarts = [0];
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(input); ) indexedStarts.push(lineEnd.lastIndex);
  }
  return indexedStarts;
}

/** The line and column, both from 1, at which a span begins. */
export function positionOf({ input, begin }: Span): [line: number, column: number] {
  const starts = lineStarts(input);
  let low = 0;
  for (let high = starts.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] as number) <= begin) low = middle;
    else high = middle - 1;
  }
  return [low + 1, begin - (starts[low] as number) + 1];
}

/** A span with the methods that programs call on `error.token`. */
export class Token implements Span {
  constructor(
    public kind: number,
    public input: string,
    public begin: number,
    public end: number,
    public file?: string | undefined,
  ) {}

  getText(): string {
    return textOf(this);
  }

  getPosition(): number[] {
    return positionOf(this);
  }

  size(): number {
    return this.end - this.begin;
  }
}
