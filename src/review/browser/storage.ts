// The browser keeps these for this address alone, port included, which a cookie would not do.
// Where it keeps nothing, they last as long as the tab.
const fallback = new Map<string, string | undefined>();

export function stored(key: string): string | undefined {
  try {
    return fallback.has(key) ? fallback.get(key) : (localStorage.getItem(key) ?? undefined);
  } catch {
    return undefined;
  }
}

export function store(key: string, value: string | undefined): void {
  try {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, value);
    fallback.delete(key);
  } catch {
    fallback.set(key, value);
  }
}
