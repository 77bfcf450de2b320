import { mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, type Stats, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fastGlob from 'fast-glob';
import writeFileAtomic from 'write-file-atomic';
import { MAX_FILE_BYTES } from './limits.ts';
import { realLocation } from './paths.ts';
import { errorCode, onDisk, Refusal } from './refusal.ts';

/** The project's files as they are. Every path passes the containment check first. */
export class Disk {
  private readonly locations = new Map<string, string>();
  private readonly located = new Map<string, string>();

  constructor(readonly root: string) {}

  kind(path: string): 'file' | 'folder' | undefined {
    const stats = this.stat(path);
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  }

  size(path: string): number | undefined {
    return this.stat(path)?.size;
  }

  read(path: string): Buffer | undefined {
    const stats = this.stat(path);
    if (!stats) return undefined;
    const at = { file: path, line: 1 };
    if (!stats.isFile()) throw new Refusal(`${path} is not a regular file.`, 'Put a text file in its place.', at);
    if (stats.size > MAX_FILE_BYTES) {
      throw new Refusal(
        `${path} is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB.`,
        'Split it, or move its bulk elsewhere.',
        at,
      );
    }
    return onDisk('read', path, () => readFileSync(this.locate(path)));
  }

  names(folder: string): string[] {
    if (this.kind(folder) !== 'folder') return [];
    return onDisk('read', folder, () => readdirSync(this.locate(folder))).sort();
  }

  /** Every visible file below a folder. Links are left out, since one could lead anywhere. */
  walk(folder: string): string[] {
    if (this.kind(folder) !== 'folder') return [];
    const found = fastGlob.sync('**', { cwd: this.locate(folder), followSymbolicLinks: false, suppressErrors: true });
    return found.sort().map((path) => `${folder}/${path}`);
  }

  write(path: string, bytes: Buffer, executable = false): void {
    const target = this.locate(path);
    onDisk('write', path, () => {
      mkdirSync(dirname(target), { recursive: true });
      writeFileAtomic.sync(target, bytes, executable ? { mode: 0o755 } : {});
    });
  }

  remove(path: string): void {
    // Only the folder is resolved: removing a link must not remove what it stands for.
    const target = `${this.locate(dirname(path))}/${path.split('/').at(-1)}`;
    onDisk('write', path, () => rmSync(target, { force: true }));
    this.prune(dirname(path));
  }

  /** A folder goes with its last file, as it does in git. */
  private prune(folder: string): void {
    if (folder === '.' || this.locate(folder) !== join(this.root, folder)) return;
    try {
      rmdirSync(this.locate(folder));
    } catch {
      // It holds something else, or is in use.
      return;
    }
    this.prune(dirname(folder));
  }

  locate(path: string): string {
    const location = this.located.get(path) ?? realLocation(this.root, path, this.locations);
    this.located.set(path, location);
    return location;
  }

  private stat(path: string): Stats | undefined {
    const target = this.locate(path);
    return onDisk('read', path, () => {
      try {
        return statSync(target, { throwIfNoEntry: false });
      } catch (error) {
        if (errorCode(error) === 'ENOTDIR') return undefined;
        throw error;
      }
    });
  }
}
