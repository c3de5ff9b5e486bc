/** Where parsed templates are kept. Its methods may be async. */
export interface Cache<T> {
  write(key: string, value: T): void | Promise<void>;
  read(key: string): T | undefined | Promise<T | undefined>;
  remove(key: string): void | Promise<void>;
}

/** Keeps the most recently used entries, up to a count and a total weight. */
export class LruCache<T> implements Cache<T> {
  /** Changes whenever an entry goes, so that what was read earlier can be trusted until then. */
  epoch = 0;
  private weight = 0;
  private readonly entries = new Map<string, [value: T, weight: number]>();

  constructor(
    public limit: number,
    private readonly heaviest = Infinity,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  read(key: string): T | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.[0];
  }

  write(key: string, value: T, weight = 0): void {
    this.remove(key);
    this.entries.set(key, [value, weight]);
    this.weight += weight;
    for (const oldest of this.entries.keys()) {
      if (this.entries.size <= this.limit && this.weight <= this.heaviest) break;
      this.remove(oldest);
    }
  }

  /** Swaps in an equivalent value, such as a promise's result. */
  replace(key: string, value: T): void {
    const entry = this.entries.get(key);
    if (entry) entry[0] = value;
  }

  remove(key: string): void {
    const entry = this.entries.get(key);
    if (!entry) return;
    this.entries.delete(key);
    this.weight -= entry[1];
    this.epoch++;
  }

  clear(): void {
    this.entries.clear();
    this.weight = 0;
    this.epoch++;
  }
}
