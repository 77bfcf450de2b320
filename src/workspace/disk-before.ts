import { readlinkSync } from 'node:fs';
import { dirname, join, posix, resolve, sep } from 'node:path';
import { readable } from '../base/refusal.ts';
import { Disk } from './disk.ts';
import { type Entry, isApplied, type Journal } from './journal.ts';
import { statsOf } from './paths.ts';

/** The files as they were before a commit that has not ended, whether its process is at work, paused or dead. */
export class DiskBefore extends Disk {
  /** By location. These are read once, since the commit may move on meanwhile. */
  private readonly pinned = new Map<string, Buffer | undefined>();
  private readonly newFolders = new Set<string>();

  constructor(root: string, { entries, folders }: Journal) {
    super(root);
    const disk = new Disk(root);
    for (const entry of entries) readable(() => this.pinned.set(disk.place(entry.path), undone(disk, entry)));
    for (const folder of folders) this.newFolders.add(join(root, folder));
  }

  override read(path: string): Buffer | undefined {
    return this.isPinned(path) ? this.pinned.get(this.locate(path)) : super.read(path);
  }

  override size(path: string): number | undefined {
    return this.isPinned(path) ? this.read(path)?.length : super.size(path);
  }

  override kind(path: string): 'file' | 'folder' | undefined {
    if (this.isPinned(path)) return this.read(path) && 'file';
    if (this.pinnedBelow(path).length > 0) return 'folder';
    const kind = super.kind(path);
    const isBare = kind === 'folder' && this.newFolders.has(this.locate(path)) && this.names(path).length === 0;
    return isBare ? undefined : kind;
  }

  override names(folder: string): string[] {
    const location = this.locate(folder);
    const isTouched = (name: string): boolean =>
      this.pinned.has(join(location, name)) || this.newFolders.has(join(location, name));
    const present = super.names(folder).filter((name) => !isTouched(name) || this.kind(posix.join(folder, name)));
    return [...new Set([...present, ...this.pinnedBelow(folder).map((path) => path.replace(/\/.*/, ''))])].sort();
  }

  override walk(folder: string): string[] {
    const visible = this.pinnedBelow(folder).filter((path) => !/(^|\/)\./.test(path));
    const untouched = super.walk(folder).filter((path) => !this.isPinned(path));
    return [...untouched, ...visible.map((path) => `${folder}/${path}`)].sort();
  }

  override watch(): undefined {
    return undefined;
  }

  override stamp(path: string, since: number): (() => boolean) | undefined {
    return this.isPinned(path) ? undefined : super.stamp(path, since);
  }

  private isPinned(path: string): boolean {
    return this.pinned.has(this.locate(path));
  }

  /** From the folder. */
  private pinnedBelow(folder: string): string[] {
    const prefix = this.locate(folder) + sep;
    return [...this.pinned]
      .filter(([location, bytes]) => bytes && location.startsWith(prefix))
      .map(([location]) => location.slice(prefix.length).replaceAll(sep, '/'));
  }
}

/** A file only ever changes places with its slot, so a look that comes too late at one is repeated at the other. */
function undone(disk: Disk, entry: Entry): Buffer | undefined {
  for (;;) {
    const wasApplied = isApplied(disk, entry);
    const bytes = wasApplied ? replaced(disk, entry) : disk.read(entry.path);
    if (isApplied(disk, entry) === wasApplied) return bytes;
  }
}

function replaced(disk: Disk, { path, slot, before }: Entry): Buffer | undefined {
  if (before === null) return undefined;
  if (!statsOf(disk.place(slot))?.isSymbolicLink()) return disk.read(slot);
  // A removed link is still relative to where it was.
  return disk.read(resolve(dirname(disk.place(path)), readlinkSync(disk.place(slot))));
}
