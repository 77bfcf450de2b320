import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { Target } from './destination.ts';
import { GitFailure, gist, type Repository } from './repository.ts';

/** What a commit is to hold, by path. No content removes the file. */
export type Contents = Map<string, Buffer | undefined>;

/** Work that overlaps takes turns, since each commit has to start from the one before. */
export const inTurn = pLimit(1);

const LOCK_TRIES = 10;
const LOCK_WAIT_MS = 100;

/**
 * Commits exactly these contents, unless the last commit has them already. It works in an index of its
 * own, so what the person has staged stays staged and stays out, and a failing hook leaves nothing to clear up.
 */
export async function commitOnly(repository: Repository, contents: Contents, message: string): Promise<void> {
  await awaitIndex(repository);
  const scratch = await mkdtemp(join(tmpdir(), 'gatewright-index-'));
  const env = { GIT_INDEX_FILE: join(scratch, 'index') };
  try {
    const parent = await repository.head();
    await repository.run(['read-tree', parent ?? '--empty'], { env });
    const before = await repository.run(['write-tree'], { env });
    await repository.run(['update-index', '-z', '--index-info'], { env, input: await entries(repository, contents) });
    if ((await repository.run(['write-tree'], { env })) === before) return;
    // On top of a newer commit, this index would undo it.
    if ((await repository.head()) !== parent) return await commitOnly(repository, contents, message);
    await repository.run(['commit', '--message', message], { env });
  } catch (error) {
    if (!(error instanceof GitFailure)) throw error;
    throw new GitFailure(`git, or one of its hooks, refused the commit: ${gist(error)}`);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

async function entries(repository: Repository, contents: Contents): Promise<Buffer> {
  const lines = await Promise.all(
    [...contents].map(async ([file, bytes]) => {
      const path = repository.prefix + file;
      const input = bytes ?? Buffer.alloc(0);
      const blob = await repository.run(['hash-object', '-w', '--stdin', `--path=${path}`], { input });
      // Mode 0 takes an entry out.
      return `${bytes ? '100644' : '0'} ${blob}\t${path}\0`;
    }),
  );
  return Buffer.from(lines.join(''));
}

/** Tells the person's own index of a commit that was made beside it. Otherwise it would show as staged for undoing. */
export async function catchUpIndex(repository: Repository, paths: string[]): Promise<void> {
  await awaitIndex(repository);
  await repository.run(['reset', '--quiet', '--', ...paths.map((path) => `:(literal)${repository.prefix}${path}`)]);
}

/** An editor's git integration holds the lock for moments. One that stays is not ours to delete. */
async function awaitIndex(repository: Repository): Promise<void> {
  const lock = `${await repository.run(['rev-parse', '--absolute-git-dir'])}/index.lock`;
  for (let tries = 0; existsSync(lock); tries++) {
    if (tries === LOCK_TRIES)
      throw new GitFailure(
        `Another git process holds ${lock}.`,
        'Let it finish, or delete the file if none is running.',
      );
    await sleep(LOCK_WAIT_MS);
  }
}

/** Pushes the one branch, without tags and never by force. */
export async function push(repository: Repository, { remote, branch }: Target): Promise<void> {
  const ref = `refs/heads/${branch}`;
  try {
    await repository.run(['push', '--no-follow-tags', '--', remote, `${ref}:${ref}`]);
  } catch (error) {
    if (!(error instanceof GitFailure)) throw error;
    if (/\((fetch first|non-fast-forward)\)/.test(error.reason)) {
      throw new GitFailure(
        `The push was rejected: ${remote}/${branch} has commits that this checkout lacks.`,
        `Run \`git pull --rebase --autostash ${remote} ${branch}\`.`,
      );
    }
    throw new GitFailure(`The push to ${remote} failed: ${gist(error)}`);
  }
}
