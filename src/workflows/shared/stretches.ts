/** The longest stretches of neighbours that belong together. */
export function stretches<T>(items: readonly T[], together: (before: T, next: T) => boolean): [T, ...T[]][] {
  const found: [T, ...T[]][] = [];
  for (const next of items) {
    const open = found.at(-1);
    const last = open?.at(-1);
    if (open && last !== undefined && together(last, next)) open.push(next);
    else found.push([next]);
  }
  return found;
}

/** The number in an id such as "F3" or "#3". */
export const numberOf = (id: string): number => Number(id.replace(/\D/g, ''));

/** "F1–F4, F7" */
export function idRanges(ids: readonly string[], through = '–'): string {
  return stretches(ids, (before, next) => numberOf(next) === numberOf(before) + 1)
    .map(([first, ...rest]) => [first, ...rest.slice(-1)].join(through))
    .join(', ');
}
