import { posix } from 'node:path';

/** A file's name, with its folder's where another of these files has that name too. */
export function shortName(path: string, among: readonly string[]): string {
  const { dir, base } = posix.parse(path);
  const isShared = among.some((other) => other !== path && posix.basename(other) === base);
  return isShared ? posix.join(posix.basename(dir), base) : base;
}
