import { setTimeout as sleep } from 'node:timers/promises';
import { keepChanging } from '../base/refusal.ts';
import { commit } from './commit.ts';
import { Disk } from './disk.ts';
import { journalText } from './journal.ts';
import { withLock, withLockFile } from './lock.ts';
import type { Draft } from './transaction.ts';
import { recover } from './undo.ts';

const ATTEMPTS = 12;
/** Each wait for an editor is longer by this much, and all of them come to under three seconds. */
const BACK_OFF_MS = 40;

/** Commits a draft under the lock, or a new one if the files have moved on. */
export function write<T>(first: Draft<T>, redraft: () => Draft<T>, signal: AbortSignal | undefined): Promise<T> {
  const { root } = first.files;
  return withLock(root, signal, async () => {
    for (let attempt = 0, draft = first; attempt < ATTEMPTS; attempt++) {
      await recover(root);
      if (attempt > 0) draft = redraft();
      if (!draft.files.hasChanges) return draft.result;
      const isCurrent = journalText(new Disk(root)) === draft.journal && draft.files.isCurrent();
      if (isCurrent && (await commit(root, draft.files.changes()))) return draft.result;
      if (attempt > 0) await sleep(attempt * BACK_OFF_MS);
    }
    throw keepChanging();
  });
}

/** Whoever holds the lock is alive, and will end the commit or undo it. */
export function recoverUnlessLocked(root: string): Promise<void> {
  return withLockFile(root, async (tryLock) => (tryLock() ? recover(root) : undefined));
}
