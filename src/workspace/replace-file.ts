import { randomUUID } from 'node:crypto';
import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { onDisk } from '../base/refusal.ts';
import { writeNew } from './moves.ts';
import { SLOT_PREFIX } from './root.ts';

/** Writes one file that is no part of a project's state, whole or not at all. It keeps its mode, and a link its target. */
export function replaceFile(path: string, content: Buffer | string): void {
  onDisk('write', path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    // Such as /dev/stdout, which a rename would replace.
    if (old && (!old.isFile() || resolve(path).startsWith('/dev/'))) return writeFileSync(path, content);
    const target = old ? realpathSync(path) : resolve(path);
    const draft = join(dirname(target), SLOT_PREFIX + randomUUID());
    mkdirSync(dirname(target), { recursive: true });
    try {
      writeNew(draft, content, old);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
