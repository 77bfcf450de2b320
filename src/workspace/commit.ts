import { mkdirSync, renameSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { diskFault, errorCode, onDisk } from '../base/refusal.ts';
import { Disk } from './disk.ts';
import type { Change } from './files.ts';
import { checkoutStamp, digest, digestAt, type Entry, type Journal } from './journal.ts';
import { clearSlots, closeJournal, noteSlots, openJournal, syncFolders } from './journal-writing.ts';
import { claim, type Ownership, removeIfEmpty, swap, swapInSteps, writeNew } from './moves.ts';
import { projectPath, statsOf } from './paths.ts';
import { JOURNAL_FILE, JOURNAL_FOLDER, SLOT_PREFIX } from './root.ts';
import { undo } from './undo.ts';

/** An editor that saves in place empties the file first. */
const SAVING_MS = 1000;

/** Another program changed a file after it was last compared. */
class Overtaken extends Error {}

/** Makes all the changes or none, under the lock. False if an editor came in between: the call has to be worked out again. */
export async function commit(root: string, changes: Change[]): Promise<boolean> {
  try {
    await new Commit(root, changes, 'journal').run().catch((error: unknown) => {
      // A part of the project is mounted from elsewhere, and no rename leads there.
      if (errorCode(error) !== 'EXDEV') throw error;
      return new Commit(root, changes, 'beside').run();
    });
    return true;
  } catch (error) {
    if (error instanceof Overtaken) return false;
    throw error;
  }
}

class Commit {
  private readonly disk: Disk;
  private readonly journal: Journal;
  private readonly planned: { entry: Entry; change: Change }[];

  constructor(
    root: string,
    changes: Change[],
    private readonly slots: 'journal' | 'beside',
  ) {
    const disk = new Disk(root);
    this.disk = disk;
    // A write goes through a link. A removal takes the link, and leaves what it stands for.
    const realPath = ({ path, after }: Change): string =>
      projectPath(root, after ? disk.locate(path) : disk.place(path));
    const byRealPath = new Map(changes.map((change) => [realPath(change), change]));
    this.planned = [...byRealPath].map(([path, change], index) => {
      const isLink = statsOf(disk.place(path))?.isSymbolicLink();
      const before = isLink ? digestAt(disk.place(path)) : digest(change.before);
      return { change, entry: { path, slot: this.slotFor(path, index), before, after: digest(change.after) } };
    });
    const entries = this.planned.map(({ entry }) => entry);
    const folders = [...new Set(entries.flatMap(({ path }) => this.missingFolders(path)))];
    this.journal = { checkout: checkoutStamp(disk), folders, entries };
  }

  async run(): Promise<void> {
    const { disk, journal } = this;
    // One rename needs no journal.
    const isJournaled = journal.entries.length > 1 || journal.folders.length > 0 || !journal.entries[0]?.after;
    try {
      this.fillSlots();
    } catch (error) {
      clearSlots(disk);
      throw error;
    }
    try {
      if (isJournaled) onDisk('write', JOURNAL_FILE, () => openJournal(disk, journal));
      await this.apply();
      if (isJournaled) onDisk('write', JOURNAL_FILE, () => closeJournal(disk));
    } catch (error) {
      // If this fails too, the journal stays open: readers see the old files, and the next writer undoes it.
      await undo(disk, journal, 'what others wrote').catch(() => undefined);
      throw error;
    }
    clearSlots(disk);
    if (this.slots === 'beside') this.prune();
  }

  /** Whatever needs space comes before the first file changes. */
  private fillSlots(): void {
    const { disk, journal } = this;
    onDisk('write', JOURNAL_FOLDER, () => {
      mkdirSync(disk.locate(JOURNAL_FOLDER), { recursive: true });
      if (this.slots === 'beside') noteSlots(disk, journal);
    });
    for (const { entry, change } of this.planned) {
      const { after, isExecutable } = change;
      if (!after) continue;
      const old = statsOf(disk.place(entry.path));
      if (old?.size === 0 && Math.abs(Date.now() - old.mtimeMs) < SAVING_MS) throw new Overtaken();
      const ownership: Ownership = { ...old, ...(isExecutable && { mode: 0o755 }) };
      onDisk('write', entry.path, () => writeNew(disk.place(entry.slot), after, ownership));
    }
  }

  private async apply(): Promise<void> {
    const { disk, journal } = this;
    for (const entry of journal.entries) {
      await this.move(entry).catch((error: unknown) => {
        const isGoneOrTaken = ['ENOENT', 'EEXIST'].includes(errorCode(error) ?? '');
        throw isGoneOrTaken ? new Overtaken() : diskFault('write', entry.path, error);
      });
    }
    this.prune();
    syncFolders(disk, journal);
    // Editors take no lock. What came out of each place shows whether one saved there up to the very last moment.
    if (journal.entries.some(({ slot, before }) => before !== null && digestAt(disk.place(slot)) !== before))
      throw new Overtaken();
  }

  private async move({ path, slot, before, after }: Entry): Promise<void> {
    const [target, held] = [this.disk.place(path), this.disk.place(slot)];
    if (after === null) renameSync(target, held);
    else if (before === null) {
      onDisk('write', path, () => mkdirSync(dirname(target), { recursive: true }));
      claim(held, target);
    } else if (!(await swap(held, target))) swapInSteps(held, target);
  }

  /** A folder goes with its last file, as it does in git. One that a link stands for stays. */
  private prune(): void {
    for (const { change } of this.planned.filter(({ entry }) => entry.after === null)) {
      let folder = posix.dirname(change.path);
      while (folder !== '.' && this.isItself(folder) && removeIfEmpty(this.disk.locate(folder)))
        folder = posix.dirname(folder);
    }
  }

  private isItself(folder: string): boolean {
    return projectPath(this.disk.root, this.disk.locate(folder)) === folder;
  }

  private slotFor(path: string, index: number): string {
    if (this.slots === 'journal') return `${JOURNAL_FOLDER}/${index}`;
    return posix.join(posix.dirname(this.missingFolders(path)[0] ?? path), SLOT_PREFIX + index);
  }

  private missingFolders(path: string): string[] {
    const folder = posix.dirname(path);
    return this.disk.kind(folder) === 'folder' ? [] : [...this.missingFolders(folder), folder];
  }
}
