import { existsSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Refusal } from '../base/refusal.ts';

export const STATE_FOLDER = '.gatewright';
/** State of this checkout alone, which git ignores. */
export const LOCAL_FOLDER = `${STATE_FOLDER}/local`;
export const LOCK_FILE = `${LOCAL_FOLDER}/lock`;
export const JOURNAL_FOLDER = `${LOCAL_FOLDER}/journal`;
export const JOURNAL_FILE = `${JOURNAL_FOLDER}/commit`;
/** Starts the name of a temporary file that has to lie beside the one that it replaces. */
export const SLOT_PREFIX = '.gatewright-slot-';

const MARKERS = [STATE_FOLDER, '_docs', '.git'];
const NAME_THE_ROOT = 'Name the project folder: `gatewright serve --root DIR`, or DIR after any other command.';

export interface RootHints {
  /** Taken as it is: someone who names a folder does not mean its parent. */
  named?: string | undefined;
  env: NodeJS.ProcessEnv;
  cwd: string;
}

export function findRoot({ named, env, cwd }: RootHints): string {
  const start = resolve(cwd, named ?? (env.CLAUDE_PROJECT_DIR || '.'));
  const fix = named === undefined ? NAME_THE_ROOT : 'Name a project’s own folder.';
  if (!statSync(start, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Refusal(`${start} is not a folder.`, fix);
  }
  const folder = realpathSync(start);
  if (isTooWide(folder)) {
    throw new Refusal(`${folder} is the home folder or the file system's root, not a project.`, fix);
  }
  return named === undefined ? (nearestMarked(folder) ?? folder) : folder;
}

function nearestMarked(folder: string): string | undefined {
  if (isTooWide(folder)) return undefined;
  return MARKERS.some((marker) => existsSync(join(folder, marker))) ? folder : nearestMarked(dirname(folder));
}

function isTooWide(folder: string): boolean {
  const home = homedir();
  return folder === dirname(folder) || (existsSync(home) && folder === realpathSync(home));
}
