import { lstatSync, realpathSync, type Stats } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { errorCode, onDisk, Refusal } from '../base/refusal.ts';

/** Relative, and with no part that is only dots. */
const PLAIN_PATH = /^\.?\w[\w.-]*(\/\.?\w[\w.-]*)*$/;

export function isInside(root: string, absolute: string): boolean {
  const path = relative(root, absolute);
  return path !== '..' && !path.startsWith(`..${sep}`) && !isAbsolute(path);
}

/** The spelling that findings and the ledger use: relative to the root, with forward slashes. */
export function projectPath(root: string, given: string): string {
  if (PLAIN_PATH.test(given)) return given;
  const absolute = resolve(root, given);
  if (given.includes('\0') || !isInside(root, absolute)) {
    throw new Refusal(
      `${given} is outside the project.`,
      'Copy the file into the project, and give its path from there.',
    );
  }
  return relative(root, absolute).split(sep).join('/');
}

/** Where a path really is. It follows links one part at a time, so it never looks beyond one that leaves the root. */
export function realLocation(root: string, path: string, known: Map<string, string> = new Map()): string {
  const locate = (absolute: string): string => {
    if (absolute === root) return root;
    const real = known.get(absolute) ?? follow(root, join(locate(dirname(absolute)), basename(absolute)));
    known.set(absolute, real);
    return real;
  };
  return onDisk('read', path, () => locate(join(root, projectPath(root, path))));
}

function follow(root: string, absolute: string): string {
  if (!statsOf(absolute)?.isSymbolicLink()) return absolute;
  const target = linkTarget(absolute);
  if (target !== undefined && isInside(root, target)) return target;
  const file = projectPath(root, absolute);
  throw new Refusal(
    `${file} is a symbolic link that leads ${target === undefined ? 'nowhere' : 'out of the project'}.`,
    'Replace the link with a copy of what it stands for.',
    { file, line: 1 },
  );
}

/** Of a link itself, not of what it stands for. */
export function statsOf(location: string): Stats | undefined {
  return unlessAbsent(() => lstatSync(location, { throwIfNoEntry: false }));
}

/** Any file may go between two looks at it. */
export function unlessAbsent<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

function linkTarget(link: string): string | undefined {
  try {
    return realpathSync(link);
  } catch {
    return undefined;
  }
}
