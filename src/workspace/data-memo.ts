import { byContent } from '../base/memo.ts';
import type { Files } from './files.ts';

/**
 * Keeps what was derived from each data file. There may be gigabytes of them, so only the first are held and compared
 * by their bytes. The others are let go at once, and read again when their stamps change.
 */
export function byData<Value>(
  derive: (path: string, bytes: Buffer) => Value,
): (files: Files, path: string) => Value | undefined {
  const held = byContent<Value>();
  const stamped = new Map<string, { value: Value; isUnchanged: (() => boolean) | undefined }>();
  return (files, path) => {
    if (files.hasRoomFor(path)) {
      const bytes = files.read(path);
      return bytes && held(path, bytes, () => derive(path, bytes));
    }
    // Stamped first, so that a write during the reading is noticed next time.
    const isUnchanged = files.stamp(path);
    const location = files.locate(path);
    const last = stamped.get(location);
    if (last?.isUnchanged?.()) return last.value;
    const bytes = files.skim(path);
    if (!bytes) return undefined;
    const value = derive(path, bytes);
    stamped.set(location, { value, isUnchanged });
    return value;
  };
}
