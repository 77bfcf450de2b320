import { closeSync, openSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Disk } from './disk.ts';
import { errorMessage, onDisk, Refusal } from './refusal.ts';
import { LOCAL_FOLDER } from './root.ts';

const LOCK_FILE = `${LOCAL_FOLDER}/lock`;
const WAIT_SECONDS = 30;
const POLL_MS = 5;

/**
 * Holds the operating system's lock on a file that is never replaced. Such a lock ends with its process
 * and not by time, so a crash leaves nothing to clear and a paused writer is never overtaken.
 */
export async function withLock<T>(root: string, signal: AbortSignal | undefined, work: () => T): Promise<T> {
  const tryLock = await loadTryLock();
  const disk = new Disk(root);
  if (!disk.kind(`${LOCAL_FOLDER}/.gitignore`)) disk.write(`${LOCAL_FOLDER}/.gitignore`, Buffer.from('*\n'));
  const descriptor = onDisk('write', LOCK_FILE, () => openSync(disk.locate(LOCK_FILE), 'a+'));
  try {
    const deadline = performance.now() + WAIT_SECONDS * 1000;
    while (!tryLock(descriptor)) {
      if (performance.now() > deadline) {
        throw new Refusal(
          `Another Gatewright process has held ${LOCK_FILE} for ${WAIT_SECONDS} seconds. Nothing was written.`,
          'Resume or end that process, then try again.',
        );
      }
      await sleep(POLL_MS, undefined, { signal });
    }
    signal?.throwIfAborted();
    return work();
  } finally {
    closeSync(descriptor);
  }
}

async function loadTryLock(): Promise<(descriptor: number) => boolean> {
  try {
    return (await import('fs-native-extensions')).default.tryLock;
  } catch (error) {
    throw new Refusal(
      `File locks do not load on this system, so writing is not safe: ${errorMessage(error).split('\n')[0]}`,
      'Run Gatewright on Linux with glibc, macOS or Windows. Commands that only read work anywhere.',
    );
  }
}
