/** The entries that apply, where each is written as `condition && entry`. */
export function applying<T>(...entries: (T | false | '' | undefined)[]): T[] {
  return entries.filter((entry): entry is T => Boolean(entry));
}

/** The values under each key, in their order. Node.js 20 has no `Map.groupBy`. */
export function grouped<Key, Value>(pairs: readonly (readonly [Key, Value])[]): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const [key, value] of pairs) {
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}

/** The first entry with each key. */
export function firstBy<Entry, Key>(entries: readonly Entry[], keyOf: (entry: Entry) => Key): Map<Key, Entry> {
  const first = new Map<Key, Entry>();
  for (const entry of entries) {
    const key = keyOf(entry);
    if (!first.has(key)) first.set(key, entry);
  }
  return first;
}

/** The entries whose key an earlier one has. */
export function repeatsBy<Entry>(entries: readonly Entry[], keyOf: (entry: Entry) => unknown): Entry[] {
  const first = new Set(firstBy(entries, keyOf).values());
  return entries.filter((entry) => !first.has(entry));
}
