import { type Dirent, readdirSync } from 'node:fs';
import { basename, sep } from 'node:path';
import fastGlob from 'fast-glob';
import { Refusal } from '../base/refusal.ts';
import { inDigits, MAX_DEPTH, MAX_FILES } from './limits.ts';

export function tooManyFiles(folder: string): Refusal {
  return overfull(folder, `holds more than ${inDigits(MAX_FILES)} files`);
}

/** The visible files below `location`, from there. It notes each folder in `visited`, and stops at the first that passes a limit. */
export function filesBelow(folder: string, location: string, visited: Set<string>): string[] {
  let entries = 0;
  let refusal: Refusal | undefined;
  function list(path: string): string[];
  function list(path: string, options: { withFileTypes: true }): Dirent[];
  function list(path: string, options?: { withFileTypes: true }): string[] | Dirent[] {
    if (path !== location && basename(path).startsWith('.')) return [];
    if (path.slice(location.length).split(sep).length - 1 > MAX_DEPTH)
      refusal ??= overfull(folder, `nests folders more than ${MAX_DEPTH} deep`);
    if (refusal) return [];
    visited.add(path);
    const found = options ? readdirSync(path, options) : readdirSync(path);
    entries += found.length;
    if (entries > MAX_FILES) refusal = tooManyFiles(folder);
    return refusal ? [] : found;
  }

  const options = { cwd: location, followSymbolicLinks: false, suppressErrors: true, fs: { readdirSync: list } };
  const found = fastGlob.sync('**', options);
  if (refusal) throw refusal;
  return found;
}

function overfull(folder: string, cause: string): Refusal {
  return new Refusal(`${folder} ${cause}.`, 'Move what is not needed there elsewhere.', { file: folder, line: 1 });
}
