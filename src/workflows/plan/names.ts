import { byText } from '../../base/memo.ts';
import { words } from '../../markdown/words.ts';

const LONGEST_SLUG = 48;

/** A place where one document names something that another defines. */
export interface Mention {
  name: string;
  file: string;
  line: number;
}

/** Equal for every spelling of a name. "C# package" and "C++ package" stay apart. */
export const nameKey = byText((name) =>
  words(name.replace(/(?<=\p{L})#/gu, 'sharp').replace(/(?<=\p{L})\+\+/gu, 'pp')).join('_'),
);

export function sameName(a: string, b: string): boolean {
  return nameKey(a) === nameKey(b);
}

/** The name as part of a file name. */
export function slug(name: string): string {
  return [...nameKey(name)].slice(0, LONGEST_SLUG).join('').replace(/_$/, '');
}

/** Whether a text holds a name as whole words. Both are given as keys. */
export function holdsName(text: string, name: string): boolean {
  return `_${text}_`.includes(`_${name}_`);
}

/** Finds things by any of their names. Where two share one, the earlier name and then the earlier thing wins. */
export function finder<T>(things: readonly T[], namesOf: (thing: T) => string[]): (name: string) => T | undefined {
  const entries = things.flatMap((thing) => namesOf(thing).map((name, rank) => ({ key: nameKey(name), rank, thing })));
  const known = new Map<string, T>();
  for (const { key, thing } of entries.sort((a, b) => a.rank - b.rank)) if (!known.has(key)) known.set(key, thing);
  known.delete('');
  return (name) => known.get(nameKey(name));
}

/** Gives the one of these names that a name is, or else the one that it is but for its spaces: "LockDriver". */
export function speller(names: readonly string[]): (name: string) => string | undefined {
  const joined = (name: string): string => nameKey(name).replaceAll('_', '');
  const exact = finder(names, (name) => [name]);
  const loose = finder(names, (name) => [joined(name)]);
  return (name) => exact(name) ?? loose(joined(name));
}
