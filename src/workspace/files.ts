import { posix } from 'node:path';
import { Refusal, readable } from '../base/refusal.ts';
import { Disk } from './disk.ts';
import { inMiB, MAX_FILE_BYTES } from './limits.ts';

/** Once an operation has read this much, it holds no more data files. */
const HELD_BYTES = 32 * 2 ** 20;

/** What a call does to one file. No bytes are no file. */
export interface Change {
  path: string;
  before: Buffer | undefined;
  after: Buffer | undefined;
  isExecutable: boolean;
}

/**
 * One operation's view of the project. Writes are staged, and later reads see them.
 * It remembers what it read, so a commit can tell whether anyone changed that meanwhile.
 */
export class Files {
  private readonly seen = new Map<string, Buffer | undefined>();
  private readonly listed = new Map<string, string[]>();
  private readonly staged = new Map<string, Buffer | undefined>();
  private readonly executable = new Set<string>();
  private readonly stamps = new Map<string, (() => boolean) | undefined>();
  private held = 0;

  constructor(
    readonly root: string,
    private readonly disk = new Disk(root),
  ) {}

  read(path: string): Buffer | undefined {
    if (this.staged.has(path)) return this.staged.get(path);
    if (this.seen.has(path)) return this.seen.get(path);
    const bytes = this.disk.read(path);
    this.seen.set(path, bytes);
    this.held += bytes?.length ?? 0;
    return bytes;
  }

  hasRoomFor(path: string): boolean {
    return this.held < HELD_BYTES || this.seen.has(path) || !this.size(path);
  }

  /** Reads a file without holding it. `stamp` stands in for its bytes. */
  skim(path: string): Buffer | undefined {
    return this.disk.read(path);
  }

  /** A test of whether a file is still as it is now, if its times can tell. A commit looks at them in any case. */
  stamp(path: string): (() => boolean) | undefined {
    if (!this.stamps.has(path)) this.stamps.set(path, this.disk.stamp(path, Number.POSITIVE_INFINITY));
    return this.disk.stamp(path, Date.now());
  }

  size(path: string): number | undefined {
    return this.staged.has(path) ? this.staged.get(path)?.length : this.disk.size(path);
  }

  /** Where a file is on disk, for one that is too large to be read whole or staged. */
  locate(path: string): string {
    return this.disk.locate(path);
  }

  kind(path: string): 'file' | 'folder' | undefined {
    if (this.staged.has(path)) return this.staged.get(path) && 'file';
    return this.stagedBelow(path).length > 0 ? 'folder' : this.disk.kind(path);
  }

  /** The folders in a folder. A link that leaves the project is none. */
  folders(folder: string): string[] {
    return this.names(folder).filter((name) => this.holds(posix.join(folder, name)) === 'folder');
  }

  /** As `kind`, for a path that a document or an agent names: one that leaves the project is simply not there. */
  holds(path: string): 'file' | 'folder' | undefined {
    return readable(() => this.kind(path));
  }

  names(folder: string): string[] {
    const onDisk = this.listed.get(folder) ?? this.disk.names(folder);
    this.listed.set(folder, onDisk);
    if (!this.hasChanges) return [...onDisk];
    const added = this.stagedBelow(folder).map((path) => posix.relative(folder, path).replace(/\/.*/, ''));
    return [...new Set([...onDisk, ...added])].filter((name) => !this.isRemoved(posix.join(folder, name))).sort();
  }

  /** The path of `name` in `folder`, in the letter case that it has there. */
  find(folder: string, name: string): string {
    const names = this.names(folder);
    const spelled = names.includes(name) ? name : names.find((other) => other.toLowerCase() === name.toLowerCase());
    return posix.join(folder, spelled ?? name);
  }

  walk(folder: string): string[] {
    const paths = new Set([...this.disk.walk(folder), ...this.stagedBelow(folder)]);
    return [...paths].filter((path) => !this.isRemoved(path)).sort();
  }

  write(path: string, bytes: Buffer): void {
    if (bytes.length > MAX_FILE_BYTES) {
      const reason = `${path} would grow beyond ${inMiB(MAX_FILE_BYTES)}, and could not be read again.`;
      throw new Refusal(`${reason} Nothing was written.`, 'Make it smaller, or split it.', { file: path, line: 1 });
    }
    if (!this.read(path)?.equals(bytes)) this.staged.set(path, bytes);
  }

  writeExecutable(path: string, bytes: Buffer): void {
    this.read(path);
    this.staged.set(path, bytes);
    this.executable.add(path);
  }

  remove(path: string): void {
    if (this.read(path)) this.staged.set(path, undefined);
  }

  get hasChanges(): boolean {
    return this.staged.size > 0;
  }

  /** Whether all that was read is still so on disk. */
  isCurrent(): boolean {
    const disk = new Disk(this.root);
    const sameBytes = (now?: Buffer, then?: Buffer): boolean => (now && then ? now.equals(then) : now === then);
    return (
      [...this.seen].every(([path, bytes]) => sameBytes(disk.read(path), bytes)) &&
      [...this.stamps.values()].every((isUnchanged) => isUnchanged?.()) &&
      [...this.listed].every(([folder, names]) => disk.names(folder).join('/') === names.join('/'))
    );
  }

  /** For a view that only read: a quick test of whether it is still true. */
  watch(): (() => boolean) | undefined {
    return this.hasChanges ? undefined : this.disk.watch();
  }

  /** In the order of staging, so a copy that is staged first is there before its original goes. */
  changes(): Change[] {
    return [...this.staged]
      .map(([path, after]) => ({ path, before: this.seen.get(path), after, isExecutable: this.executable.has(path) }))
      .filter(({ before, after }) => before ?? after);
  }

  private isRemoved(path: string): boolean {
    return this.staged.has(path) && !this.staged.get(path);
  }

  private stagedBelow(folder: string): string[] {
    const prefix = folder === '.' ? '' : `${folder}/`;
    return [...this.staged].filter(([path, bytes]) => bytes && path.startsWith(prefix)).map(([path]) => path);
  }
}
