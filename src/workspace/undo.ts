import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { diskFault, onDisk, readable } from '../base/refusal.ts';
import { Disk } from './disk.ts';
import { digestAt, type Entry, isApplied, type Journal, journalText, parseJournal } from './journal.ts';
import { clearSlots, closeJournal, syncFolders } from './journal-writing.ts';
import { claim, removeIfEmpty, swap, writeNew } from './moves.ts';
import { statsOf } from './paths.ts';
import { JOURNAL_FILE, JOURNAL_FOLDER, LOCAL_FOLDER } from './root.ts';

const KEPT_FOLDER = `${LOCAL_FOLDER}/interrupted`;

/** Undoes the commit that a dead process left open. The caller holds the lock. */
export async function recover(root: string): Promise<void> {
  const disk = new Disk(root);
  const text = journalText(disk);
  const journal = parseJournal(disk, text);
  if (journal) {
    const kept = await undo(disk, journal, 'everything');
    console.error(`Gatewright undid a write that was interrupted.${kept ? ` What it set aside is in ${kept}.` : ''}`);
  } else if (text.split('\n')[1]) {
    // It came with a clone or a copy. It changes no file, and what it holds is not ours to delete.
    const kept = keptFolder();
    onDisk('write', kept, () => {
      mkdirSync(disk.locate(KEPT_FOLDER), { recursive: true });
      renameSync(disk.place(JOURNAL_FOLDER), disk.place(kept));
    });
  } else clearSlots(disk);
}

/**
 * Puts back each file that is still as the commit left it. This needs no free space, and can itself be interrupted.
 * After a crash anyone may have worked on the files, so every version that ends up out of place is kept.
 */
export async function undo(
  disk: Disk,
  journal: Journal,
  keep: 'everything' | 'what others wrote',
): Promise<string | undefined> {
  for (const entry of journal.entries.toReversed()) {
    if (!isApplied(disk, entry)) continue;
    await putBack(disk, entry).catch((error: unknown) => {
      throw diskFault('write', entry.path, error);
    });
  }
  for (const folder of journal.folders.toReversed()) readable(() => removeIfEmpty(disk.place(folder)));
  const displaced = journal.entries.filter(({ slot, after }) =>
    readable(
      () => statsOf(disk.place(slot))?.isFile() && (keep === 'everything' || digestAt(disk.place(slot)) !== after),
    ),
  );
  const kept = displaced.length > 0 ? setAside(disk, displaced) : undefined;
  syncFolders(disk, journal);
  onDisk('write', JOURNAL_FILE, () => closeJournal(disk));
  clearSlots(disk);
  return kept;
}

async function putBack(disk: Disk, { path, slot, before, after }: Entry): Promise<void> {
  const [target, held] = [disk.place(path), disk.place(slot)];
  if (before === null) {
    // A rename onto another name of the same file would do nothing.
    rmSync(held, { force: true });
    renameSync(target, held);
  } else if (after === null) {
    mkdirSync(dirname(target), { recursive: true });
    claim(held, target);
    rmSync(held, { force: true });
  } else if (!(await swap(held, target))) renameSync(held, target);
}

function setAside(disk: Disk, entries: Entry[]): string {
  const folder = keptFolder();
  for (const { path, slot } of entries) {
    const copy = disk.locate(`${folder}/${path}`);
    onDisk('write', folder, () => {
      mkdirSync(dirname(copy), { recursive: true });
      writeNew(copy, readFileSync(disk.place(slot)), { mode: 0o600 });
    });
  }
  return folder;
}

function keptFolder(): string {
  return `${KEPT_FOLDER}/${new Date().toISOString().slice(0, 10)}-${randomUUID().slice(0, 8)}`;
}
