import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { onDisk, Refusal } from '../base/refusal.ts';
import { inMiB, MAX_FILE_BYTES, MAX_FILES } from './limits.ts';
import { realLocation, unlessAbsent } from './paths.ts';
import { SLOT_PREFIX } from './root.ts';
import { unchangedSince } from './stamps.ts';
import { filesBelow, tooManyFiles } from './walk.ts';

/** The project's files as they are. Every path passes the containment check first. */
export class Disk {
  private readonly locations = new Map<string, string>();
  private readonly located = new Map<string, string>();
  private readonly walked = new Set<string>();
  private readonly asked = new Set<string>();
  private readonly opened = Date.now();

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
        `${path} is larger than ${inMiB(MAX_FILE_BYTES)}.`,
        'Split it, or move its bulk elsewhere.',
        at,
      );
    }
    return onDisk('read', path, () => unlessAbsent(() => readFileSync(this.locate(path))));
  }

  names(folder: string): string[] {
    if (!this.stat(folder)?.isDirectory()) return [];
    const names = onDisk('read', folder, () => unlessAbsent(() => readdirSync(this.locate(folder))) ?? []);
    if (names.length > MAX_FILES) throw tooManyFiles(folder);
    return names.filter((name) => !name.startsWith(SLOT_PREFIX)).sort();
  }

  /** Every visible file below a folder. Links are left out, since one could lead anywhere. */
  walk(folder: string): string[] {
    if (this.kind(folder) !== 'folder') return [];
    const found = filesBelow(folder, this.locate(folder), this.walked);
    return found.sort().map((path) => `${folder}/${path}`);
  }

  locate(path: string): string {
    this.asked.add(path);
    const location = this.located.get(path) ?? realLocation(this.root, path, this.locations);
    this.located.set(path, location);
    return location;
  }

  /** As `locate`, but where the path itself is a link, of the link. */
  place(path: string): string {
    return join(this.locate(posix.dirname(path)), posix.basename(path));
  }

  /** A test of whether all that was looked at is still as it was, if its times can tell. */
  watch(): (() => boolean) | undefined {
    // A path that could not be located goes through a broken link, which a change anywhere may mend.
    if (this.asked.size > this.located.size) return undefined;
    return unchangedSince([this.root, ...this.locations.keys(), ...this.walked], this.opened);
  }

  /** The same for one file, as it was at the time `since`. */
  stamp(path: string, since: number): (() => boolean) | undefined {
    return unchangedSince([this.locate(path)], since);
  }

  private stat(path: string): Stats | undefined {
    const target = this.locate(path);
    return onDisk('read', path, () => unlessAbsent(() => statSync(target, { throwIfNoEntry: false })));
  }
}
