import {
  closeSync,
  copyFileSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  linkSync,
  openSync,
  renameSync,
  rmdirSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { errorCode } from '../base/refusal.ts';
import { statsOf } from './paths.ts';

/** How file systems say that they lack a feature. */
const UNSUPPORTED = ['EINVAL', 'ENOSYS', 'ENOTSUP', 'EPERM'];

export type Ownership = Partial<Pick<Stats, 'mode' | 'uid' | 'gid'>>;

/** Writes a file that does not exist yet. It is on the disk before any rename can show it, or a power cut could leave it empty. */
export function writeNew(location: string, bytes: Buffer | string, { mode, uid, gid }: Ownership = {}): void {
  const descriptor = openSync(location, 'wx', mode);
  try {
    writeFileSync(descriptor, bytes);
    if (uid !== undefined && gid !== undefined) attempt(() => fchownSync(descriptor, uid, gid));
    if (mode !== undefined) attempt(() => fchmodSync(descriptor, mode));
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Makes the renames in a folder outlast a power cut. */
export function syncFolder(location: string): void {
  if (process.platform === 'win32') return;
  const descriptor = openSync(location, 'r');
  try {
    attempt(() => fsyncSync(descriptor));
  } finally {
    closeSync(descriptor);
  }
}

/** Gives a file a name that is free, and fails with EEXIST otherwise. The old name may remain. */
export function claim(from: string, to: string): void {
  if (attempt(() => linkSync(from, to))) return;
  if (statsOf(to)) throw Object.assign(new Error(`${to} exists.`), { code: 'EEXIST' });
  renameSync(from, to);
}

/** Two files change places in one step, so nothing that an editor saves can slip in between. False where the system cannot. */
export async function swap(one: string, other: string): Promise<boolean> {
  // The library's swap takes three steps on Windows.
  if (process.platform === 'win32') return false;
  try {
    await (await import('fs-native-extensions')).default.swap(one, other);
    return true;
  } catch (error) {
    if (isUnsupported(error)) return false;
    throw error;
  }
}

/** Ends as `swap` does. The target is whole all along, but a save by rename in the middle would be lost. */
export function swapInSteps(slot: string, target: string): void {
  renameSync(slot, `${slot}.next`);
  if (!attempt(() => linkSync(target, slot))) copyFileSync(target, slot);
  renameSync(`${slot}.next`, target);
}

/** False for a folder that holds something, or is in use. */
export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch (error) {
    return errorCode(error) === 'ENOENT';
  }
}

function attempt(call: () => void): boolean {
  try {
    call();
    return true;
  } catch (error) {
    if (isUnsupported(error)) return false;
    throw error;
  }
}

function isUnsupported(error: unknown): boolean {
  return UNSUPPORTED.includes(errorCode(error) ?? '');
}
