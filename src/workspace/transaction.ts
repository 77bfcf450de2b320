import { Files } from './files.ts';
import { withLock } from './lock.ts';
import { Refusal } from './refusal.ts';

const ATTEMPTS = 5;

/**
 * Runs `work` on a staged view and commits what it wrote. The first try takes no lock, so a call that only reads,
 * or is refused, leaves no trace. If another server or an editor changed its inputs, `work` runs again on the new ones.
 */
export async function transact<T>(root: string, work: (files: Files) => T, signal?: AbortSignal): Promise<T> {
  let files = new Files(root);
  let result = work(files);
  if (!files.hasChanges) return result;

  return withLock(root, signal, () => {
    for (let attempt = 1; !files.isCurrent(); attempt++) {
      if (attempt > ATTEMPTS) {
        throw new Refusal('The files keep changing. Nothing was written.', 'Try again once the other program is done.');
      }
      files = new Files(root);
      result = work(files);
    }
    files.commit();
    return result;
  });
}
