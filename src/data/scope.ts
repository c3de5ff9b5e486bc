function isRecord(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/**
 * A template's variables for a value: an object's keys, `items` for an array, and `__root` for the whole of it.
 * They hide those of `shared`.
 */
export function scopeOf(value: unknown, shared?: object): Record<string, unknown> {
  const own = Array.isArray(value) ? { items: value } : isRecord(value) ? value : undefined;
  return { ...shared, ...own, __root: value };
}
