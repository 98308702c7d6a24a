// Small helpers for lists, maps and numbers.

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

export const sum = (numbers: number[]): number => numbers.reduce((total, n) => total + n, 0);

/** The mean of an empty list is 0. */
export const mean = (numbers: number[]): number =>
  numbers.length ? sum(numbers) / numbers.length : 0;

/** Rounds to two decimals. */
export const rounded = (n: number): number => Math.round(n * 100) / 100;

/** Orders by code unit, because results must not depend on the machine's locale. */
export function compareText(a: string, b: string): number {
  if (a < b) {
    return -1;
  }
  return a > b ? 1 : 0;
}

type Cache<K, V> = Pick<Map<K, V>, 'has' | 'get'> & { set: (key: K, value: V) => unknown };

/** The cache's value for a key. A missing value is computed and stored first. */
export function cached<K, V>(cache: Cache<K, V>, key: K, compute: () => V): V {
  if (!cache.has(key)) {
    cache.set(key, compute());
  }
  return cache.get(key) as V;
}

export function memoized<V>(compute: (key: string) => V): (key: string) => V {
  const cache = new Map<string, V>();
  return (key) => cached(cache, key, () => compute(key));
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    cached(groups, keyOf(item), () => []).push(item);
  }
  return groups;
}

/** How often each item occurs, most frequent first. */
export function tally<T>(items: Iterable<T>): [T, number][] {
  return [...groupBy(items, (item) => item)]
    .map(([item, all]): [T, number] => [item, all.length])
    .sort((a, b) => b[1] - a[1]);
}

/** The starting points and all that can be reached from them, in breadth-first order. */
export function reachable<T>(start: Iterable<T>, next: (item: T) => Iterable<T>): Set<T> {
  const found = new Set(start);
  for (const item of found) {
    for (const other of next(item)) {
      found.add(other);
    }
  }
  return found;
}

/** Orders by file, and then by line. */
export const byPlace = (
  a: { file: string; line: number },
  b: { file: string; line: number },
): number => compareText(a.file, b.file) || a.line - b.line;
