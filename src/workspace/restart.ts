import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorMessage, readable } from '../base/refusal.ts';
import { unlessAbsent } from './paths.ts';
import { findRoot, JOURNAL_FILE, JOURNAL_FOLDER, type RootHints } from './root.ts';

/** An agent also reads the files directly, so a server undoes an interrupted write as it starts. Mostly this is one look. */
export async function recoverAtStart(hints: RootHints): Promise<void> {
  const root = readable(() => findRoot(hints));
  try {
    if (root && hasLeftovers(root)) await (await import('./writing.ts')).recoverUnlessLocked(root);
  } catch (error) {
    // Tools still see the files as they were, and the first to write tries again.
    console.error(`An interrupted write could not be undone yet. ${errorMessage(error)}`);
  }
}

function hasLeftovers(root: string): boolean {
  const [first, ...others] = unlessAbsent(() => readdirSync(join(root, JOURNAL_FOLDER), { withFileTypes: true })) ?? [];
  if (!first) return false;
  if (others.length > 0 || !first.isFile() || `${JOURNAL_FOLDER}/${first.name}` !== JOURNAL_FILE) return true;
  return readFileSync(join(root, JOURNAL_FILE)).includes('\n');
}
