import { keepChanging } from '../base/refusal.ts';
import { Disk } from './disk.ts';
import { DiskBefore } from './disk-before.ts';
import { Files } from './files.ts';
import { journalText, parseJournal } from './journal.ts';

const READ_ATTEMPTS = 50;

/** One run of a call's work. */
export interface Draft<T> {
  files: Files;
  result: T;
  /** The journal's text at the time. While it stays the same, no commit of several files has begun or ended. */
  journal: string;
}

/**
 * Runs `work` on a staged view and commits what it wrote, all or nothing. The first try takes no lock, so a call that only
 * reads, or is refused, leaves no trace. If another server or an editor changed its inputs, `work` runs again on the new ones.
 */
export async function transact<T>(root: string, work: (files: Files) => T, signal?: AbortSignal): Promise<T> {
  const first = draft(root, work);
  if (!first.files.hasChanges) return first.result;
  return (await import('./writing.ts')).write(first, () => draft(root, work), signal);
}

/** `work` sees each commit whole or not at all: one that is open is looked past, and one that crosses it starts it over. */
function draft<T>(root: string, work: (files: Files) => T): Draft<T> {
  for (let attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
    const disk = new Disk(root);
    const journal = journalText(disk);
    const isUndisturbed = (): boolean => journalText(new Disk(root)) === journal;
    try {
      const open = parseJournal(disk, journal);
      const files = new Files(root, open ? new DiskBefore(root, open) : disk);
      const result = work(files);
      if (isUndisturbed()) return { files, result, journal };
    } catch (error) {
      if (isUndisturbed()) throw error;
    }
  }
  throw keepChanging();
}
