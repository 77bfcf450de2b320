import { accessSync, constants } from 'node:fs';
import { onDisk, unlessRefused } from '../../base/refusal.ts';
import { checkConfig } from '../../engine/inspect.ts';
import { recordPath } from '../../engine/ledger.ts';
import { runIds } from '../../engine/runs.ts';
import type { Session } from '../../server/session.ts';
import { findDestination, Repository } from '../../services/git/index.ts';
import { cardSettings, SETTINGS_PLACE } from '../../workflows/card/settings.ts';
import { cardWorkflow } from '../../workflows/card/workflow.ts';
import { CONFIG_FILE } from '../../workspace/config.ts';
import { loadTryLock } from '../../workspace/lock.ts';
import { type Diagnosis, error, ok, warning } from './diagnosis.ts';

const OLDEST_NODE = 20;

export async function examineRoot(root: string): Promise<Diagnosis[]> {
  onDisk('write', root, () => accessSync(root, constants.W_OK));
  await loadTryLock();
  return [ok(root)];
}

export function nodeFault(version: string, who: string): Diagnosis | undefined {
  return Number(/\d+/.exec(version)?.[0]) < OLDEST_NODE
    ? error(`${who} runs on Node.js ${version}.`, `Put Node.js ${OLDEST_NODE} or later first on its PATH.`)
    : undefined;
}

export function examineConfig(session: Session): Promise<Diagnosis[]> {
  return session.withProject((project) => {
    checkConfig(project);

    return [ok(project.files.kind(CONFIG_FILE) ? `${CONFIG_FILE} is valid.` : 'The defaults apply.')];
  });
}

export async function examineGit(session: Session): Promise<Diagnosis[]> {
  const repository = await Repository.open({ folder: session.root, env: session.hints.env });
  if ((await repository.ignored([recordPath('any')])).length > 0)
    return [warning('git ignores the ledger, so no clone sees your decisions.', 'Take .gatewright out of .gitignore.')];
  // A fault in the config is named once, under its own heading.
  const target = await unlessRefused(
    session.withProject((project) => (runIds(project, cardWorkflow).length > 0 ? cardSettings(project) : undefined)),
  );
  if (!target) return [ok('The project is in a repository that takes the ledger.')];
  const { url } = await findDestination(repository, target, SETTINGS_PLACE);
  return [ok(`Cards are published to ${target.branch} of ${url}.`)];
}
