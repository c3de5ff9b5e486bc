function isRecord(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** A template's variables for a value: an object's keys, `items` for an array, and `__root` for the whole of it. */
export function scopeOf(value: unknown): Record<string, unknown> {
  if (Array.isArray(value)) return { items: value, __root: value };
  return isRecord(value) ? { ...value, __root: value } : { __root: value };
}
