import { lstatSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import { sha256 } from '../base/hash.ts';
import { readable } from '../base/refusal.ts';
import { lazySchema, type Parsed } from '../base/schema.ts';
import type { Disk } from './disk.ts';
import { MAX_FILE_BYTES } from './limits.ts';
import { statsOf, unlessAbsent } from './paths.ts';
import { JOURNAL_FILE, LOCK_FILE } from './root.ts';

/** A slot lies in the journal's folder or, for a file on another file system, beside that file. */
export const SLOT_PATH = /(^\.gatewright\/local\/journal\/|(^|\/)\.gatewright-slot-)\d+$/;

const journalSchema = lazySchema(() => {
  const path = z.string().refine((given) => !/(^|[\\/])(\.\.|\.git)([\\/]|$)/i.test(given));
  return z.object({
    checkout: z.number(),
    /** The folders that the commit makes, parents first. */
    folders: z.array(path),
    entries: z.array(
      z.object({
        path,
        /** Holds the new content until it changes places with the file, and then the old. */
        slot: path.regex(SLOT_PATH),
        /** Digests, and `null` for no file. */
        before: z.string().nullable(),
        after: z.string().nullable(),
      }),
    ),
  });
});

/** A commit that has begun and not ended. Until it ends it has not happened: readers look past it, and writers undo it. */
export type Journal = Parsed<typeof journalSchema>;
export type Entry = Journal['entries'][number];

/**
 * The first line is a commit's random id, and the journal follows it until the commit ends. So whoever finds the same
 * text before and after reading other files knows that no commit began or ended in between.
 */
export function journalText(disk: Disk): string {
  return readable(() => disk.read(JOURNAL_FILE))?.toString() ?? '';
}

export function parseJournal(disk: Disk, text: string): Journal | undefined {
  const body = text.split('\n')[1];
  if (!body) return undefined;
  try {
    const journal = journalSchema().parse(JSON.parse(body));
    return journal.checkout === checkoutStamp(disk) ? journal : undefined;
  } catch {
    return undefined;
  }
}

/** When the lock file was made. Git keeps no times, so a journal that came with a clone never counts. */
export function checkoutStamp(disk: Disk): number {
  return lstatSync(disk.place(LOCK_FILE)).mtimeMs;
}

/** Whether the file is as the commit left it, and what it replaced is at hand. One that was edited since is the person's. */
export function isApplied(disk: Disk, { path, slot, before, after }: Entry): boolean {
  const [target, held] = [path, slot].map((one) => readable(() => disk.place(one)));
  if (!target || !held || digestAt(target) !== after) return false;
  return before === null || ![null, after].includes(digestAt(held));
}

export function digest(bytes: Buffer | undefined): string | null {
  return bytes ? sha256(bytes) : null;
}

/** Follows no link. */
export function digestAt(location: string): string | null {
  const stats = statsOf(location);
  if (!stats) return null;
  return stats.isFile() && stats.size <= MAX_FILE_BYTES ? digest(unlessAbsent(() => readFileSync(location))) : 'other';
}
