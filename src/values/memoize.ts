/** Remembers results by key, and forgets them all when there are too many. */
export function memoize<T>(compute: (key: string) => T, limit = 200): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      result = compute(key);
      if (results.size >= limit) results.clear();
      if (key.length < 1000) results.set(key, result);
    }
    return result;
  };
}
