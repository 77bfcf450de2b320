import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, ftruncateSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { onDisk, readable } from '../base/refusal.ts';
import type { Disk } from './disk.ts';
import { type Journal, journalText, parseJournal, SLOT_PATH } from './journal.ts';
import { syncFolder, writeNew } from './moves.ts';
import { unlessAbsent } from './paths.ts';
import { JOURNAL_FILE, JOURNAL_FOLDER } from './root.ts';

const DRAFT = `${JOURNAL_FILE}.next`;
const SLOTS_ELSEWHERE = `${JOURNAL_FOLDER}/elsewhere`;

export function openJournal(disk: Disk, journal: Journal): void {
  writeNew(disk.place(DRAFT), `${randomUUID()}\n${JSON.stringify(journal)}`);
  renameSync(disk.place(DRAFT), disk.place(JOURNAL_FILE));
  syncFolder(disk.locate(JOURNAL_FOLDER));
}

/** The one step with which a commit has happened. Cutting a file short works on a full disk too. */
export function closeJournal(disk: Disk): void {
  const text = journalText(disk);
  if (!parseJournal(disk, text)) return;
  const descriptor = openSync(disk.locate(JOURNAL_FILE), 'r+');
  try {
    ftruncateSync(descriptor, text.indexOf('\n'));
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function syncFolders(disk: Disk, { entries, folders }: Journal): void {
  const changed = [...entries.map(({ path }) => path), ...folders].map((path) => posix.dirname(path));
  for (const folder of new Set(changed)) {
    if (readable(() => disk.kind(folder)) !== 'folder') continue;
    onDisk('write', folder, () => unlessAbsent(() => syncFolder(disk.locate(folder))));
  }
}

/** Slots in people's folders are listed before they are made, so that they are found after a crash. */
export function noteSlots(disk: Disk, { entries }: Journal): void {
  writeFileSync(disk.place(SLOTS_ELSEWHERE), entries.map(({ slot }) => slot).join('\0'), { flag: 'wx' });
}

export function clearSlots(disk: Disk): void {
  try {
    const own = disk.names(JOURNAL_FOLDER).map((name) => `${JOURNAL_FOLDER}/${name}`);
    const elsewhere =
      readable(() => disk.read(SLOTS_ELSEWHERE))
        ?.toString()
        .split('\0') ?? [];
    const slots = [...own, ...elsewhere.flatMap((slot) => [slot, `${slot}.next`])].filter((path) =>
      SLOT_PATH.test(path.replace(/\.next$/, '')),
    );
    for (const path of [...slots, ...own.filter((path) => path === DRAFT || path === SLOTS_ELSEWHERE)])
      readable(() => rmSync(disk.place(path), { recursive: true, force: true }));
  } catch {
    // The outcome stands whatever is left here, and the next writer tries again.
  }
}
