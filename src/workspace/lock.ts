import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage, onDisk, Refusal } from '../base/refusal.ts';
import { Disk } from './disk.ts';
import { statsOf } from './paths.ts';
import { JOURNAL_FOLDER, LOCAL_FOLDER, LOCK_FILE } from './root.ts';

const IGNORE_FILE = `${LOCAL_FOLDER}/.gitignore`;
const WAIT_SECONDS = 30;
const POLL_MS = 5;

/** This process's writers go in the order of their coming, and only the first of them polls. */
let queue: Promise<unknown> = Promise.resolve();

/**
 * Holds the operating system's lock on a file that is never replaced. Such a lock ends with its process
 * and not by time, so a crash leaves nothing to clear and a paused writer is never overtaken.
 */
export function withLock<T>(root: string, signal: AbortSignal | undefined, work: () => Promise<T>): Promise<T> {
  // Every commit passes through this folder. While it changes, the lock is busy and not stuck.
  const activity = (): number | undefined => statsOf(join(root, JOURNAL_FOLDER))?.mtimeMs;
  let last = { activity: activity(), at: performance.now() };
  const done = queue.then(() =>
    withLockFile(root, async (tryLock) => {
      while (!tryLock()) {
        if (activity() !== last.activity) last = { activity: activity(), at: performance.now() };
        if (performance.now() > last.at + WAIT_SECONDS * 1000) {
          throw new Refusal(
            `Another Gatewright process has held ${LOCK_FILE} for ${WAIT_SECONDS} seconds. Nothing was written.`,
            'Resume or end that process, then try again.',
          );
        }
        await sleep(POLL_MS, undefined, { signal });
      }
      signal?.throwIfAborted();
      return work();
    }),
  );
  queue = done.catch(() => undefined);
  return done;
}

/** A lock that `use` takes lasts until it is done. */
export async function withLockFile<T>(root: string, use: (tryLock: () => boolean) => Promise<T>): Promise<T> {
  const tryLock = await loadTryLock();
  const disk = new Disk(root);
  if (!disk.size(IGNORE_FILE)) {
    onDisk('write', LOCAL_FOLDER, () => {
      mkdirSync(disk.locate(LOCAL_FOLDER), { recursive: true });
      writeFileSync(disk.locate(IGNORE_FILE), '*\n');
    });
  }
  const descriptor = onDisk('write', LOCK_FILE, () => openSync(disk.locate(LOCK_FILE), 'a+'));
  try {
    return await use(() => tryLock(descriptor));
  } finally {
    closeSync(descriptor);
  }
}

export async function loadTryLock(): Promise<(descriptor: number) => boolean> {
  try {
    return (await import('fs-native-extensions')).default.tryLock;
  } catch (error) {
    throw new Refusal(
      `File locks do not load on this system, so writing is not safe: ${errorMessage(error).split('\n')[0]}`,
      'Run Gatewright on Linux with glibc, macOS or Windows. Commands that only read work anywhere.',
    );
  }
}
