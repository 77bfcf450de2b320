/** Computes a value once for each object, and forgets it with the object. */
export function once<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, { value: Value }>();
  return (key) => {
    const entry = known.get(key) ?? { value: compute(key) };
    known.set(key, entry);
    return entry.value;
  };
}

/** Keeps the last value derived from each path. It compares bytes, not times, so it is never out of date. */
export function byContent<Value>(): (path: string, bytes: Buffer, derive: (last?: Value) => Value) => Value {
  const known = new Map<string, { bytes: Buffer; value: Value }>();
  return (path, bytes, derive) => {
    const last = known.get(path);
    if (last?.bytes.equals(bytes)) return last.value;
    const value = derive(last?.value);
    known.set(path, { bytes, value });
    return value;
  };
}

const TEXTS_KEPT = 20_000;

/** Remembers the results of a pure function of text, and forgets them all once there are many. */
export function byText<Value>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, { value: Value }>();
  return (text) => {
    if (known.size >= TEXTS_KEPT) known.clear();
    const entry = known.get(text) ?? { value: compute(text) };
    known.set(text, entry);
    return entry.value;
  };
}
