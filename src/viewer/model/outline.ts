import { childAt, type Place, rootPlace, trailOf } from './place.ts';
import { isContainer, sizeOf, valuesOf } from './values.ts';

/** Levels open at first for as long as they make no more rows than this. */
const FIRST_ROWS = 400;
/** Branches with fewer rows are quicker to count again than to remember. */
const REMEMBERED_ROWS = 32;

function firstOpenDepth(root: unknown): number {
  let level = isContainer(root) ? [root] : [];
  let rows = 1;
  for (let depth = 0; ; depth++) {
    for (const container of level) rows += sizeOf(container);
    if (level.length === 0) return Infinity;
    if (rows > FIRST_ROWS) return Math.max(depth, 1);
    level = level.flatMap((container) => valuesOf(container).filter(isContainer));
  }
}

interface Count {
  container: object;
  members: readonly unknown[];
  /** The row of each member counted so far, relative to the container's first member; then the total. */
  starts: number[];
}

/** Which branches of a tree are open, and which value is on which row. No list of rows is ever built. */
export class Outline {
  private readonly root: Place;
  private openDepth: number;
  private readonly toggled = new Map<unknown, boolean>();
  private readonly starts = new Map<unknown, number[]>();

  constructor(value: unknown) {
    this.root = rootPlace(value);
    this.openDepth = firstOpenDepth(value);
  }

  private opens(value: unknown, depth: number): value is object {
    return isContainer(value) && (this.toggled.get(value) ?? depth < this.openDepth);
  }

  isOpen({ value, depth }: Place): boolean {
    return this.opens(value, depth);
  }

  setOpen(place: Place, open: boolean): void {
    this.toggled.set(place.value, open);
    for (const { value } of trailOf(place)) this.starts.delete(value);
  }

  /** Opens everything, or closes everything but the root. */
  setAllOpen(open: boolean): void {
    this.openDepth = open ? Infinity : 1;
    this.toggled.clear();
    this.starts.clear();
  }

  /** Opens the branches above a place. */
  reveal(place: Place): void {
    const above = trailOf(place).slice(0, -1);
    if (above.every((step) => this.isOpen(step))) return;
    for (const { value } of above) {
      this.toggled.set(value, true);
      this.starts.delete(value);
    }
  }

  private startsIn(place: Place): number[] {
    const begin = (container: object): Count => ({ container, members: valuesOf(container), starts: [0] });
    const known = this.starts.get(place.value);
    if (known) return known;
    const stack = [begin(place.value as object)];
    for (;;) {
      const { container, members, starts } = stack.at(-1) as Count;
      const rows = starts.at(-1) as number;
      if (starts.length > members.length) {
        if (rows > REMEMBERED_ROWS) this.starts.set(container, starts);
        stack.pop();
        const above = stack.at(-1)?.starts;
        if (!above) return starts;
        above.push((above.at(-1) as number) + 1 + rows);
        continue;
      }
      const member = members[starts.length - 1];
      const below = this.opens(member, place.depth + stack.length) ? this.starts.get(member)?.at(-1) : 0;
      if (below === undefined) stack.push(begin(member as object));
      else starts.push(rows + 1 + below);
    }
  }

  get rowCount(): number {
    return 1 + (this.isOpen(this.root) ? (this.startsIn(this.root).at(-1) as number) : 0);
  }

  placeAt(row: number): Place {
    let place = this.root;
    for (let rest = row; rest > 0; ) {
      const starts = this.startsIn(place);
      let low = 0;
      for (let high = starts.length - 2; low < high; ) {
        const middle = (low + high + 1) >> 1;
        if ((starts[middle] as number) < rest) low = middle;
        else high = middle - 1;
      }
      rest -= (starts[low] as number) + 1;
      place = childAt(place, low);
    }
    return place;
  }

  /** The row of a place, or of the closed branch that hides it. */
  rowOf(place: Place): number {
    let row = 0;
    for (const { parent, index } of trailOf(place)) {
      if (!parent) continue;
      if (!this.isOpen(parent)) break;
      row += 1 + (this.startsIn(parent)[index] as number);
    }
    return row;
  }
}
