import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { applying } from '../../base/lists.ts';
import { onDisk, unlessRefused } from '../../base/refusal.ts';
import { admitsKey, policies } from '../../engine/policy.ts';
import { fingerprint, publicKeyOf } from '../../engine/signature.ts';
import { listOf } from '../../markdown/words.ts';
import type { Session } from '../../server/session.ts';
import { Jira } from '../../services/jira/client.ts';
import { JiraError } from '../../services/jira/errors.ts';
import { type Site, siteFrom } from '../../services/jira/site.ts';
import { jiraSettings } from '../../workflows/plan/export/destination.ts';
import { CONFIG_FILE } from '../../workspace/config.ts';
import { keyFile, loadIdentity } from '../../workspace/identity.ts';
import { shellCommand } from '../../workspace/shell.ts';
import { type Client, JIRA_VARIABLES } from '../setup/clients.ts';
import { type Diagnosis, error, examine, info, ok, warning } from './diagnosis.ts';

const LOGIN_MS = 30_000;
const JIRA_SETUP =
  'Set JIRA_BASE_URL where you start the client, with JIRA_EMAIL and JIRA_API_TOKEN for Cloud or JIRA_PAT for Data Center.';

/** The environment in which a client starts the server. */
export interface Served {
  client: Client;
  env: NodeJS.ProcessEnv;
}

/** It makes no key, and reads one only to name its fingerprint. */
export async function examineKey(session: Session, served: Served[]): Promise<Diagnosis[]> {
  const { root, hints } = session;
  const file = keyFile(root, hints.env);
  const ofServers = served.map(({ client, env }) =>
    examine(() => {
      const theirs = keyFile(root, env);
      const fix = `Give its server the GATEWRIGHT_CONFIG_DIR and XDG_CONFIG_HOME of your terminal, in ${client.config.path}.`;
      return theirs === file
        ? []
        : [warning(`${client.name} signs with another key than your terminal: ${theirs}.`, fix)];
    }),
  );
  return [...(await ownKey(session, file)), ...(await Promise.all(ofServers)).flat()];
}

async function ownKey(session: Session, file: string): Promise<Diagnosis[]> {
  const exists = existsSync(file);
  if (!exists) onDisk('write', file, () => accessSync(nearestExisting(file), constants.W_OK));
  const key = exists ? fingerprint(publicKeyOf(loadIdentity(session.root, session.hints.env).key)) : undefined;
  const isShutOut = await unlessRefused(
    session.withProject((project) => {
      const { general, byGate } = policies(project);
      return ![general, ...byGate.values()].some((policy) => admitsKey(policy, key ?? ''));
    }),
  );
  const isExposed = exists && process.platform !== 'win32' && (statSync(file).mode & 0o077) !== 0;
  return applying(
    key ? ok(`${key}, in ${file}`) : info(`Your first decision will make one: ${file}`),
    isExposed &&
      warning('Other users of this machine can read your key.', `Run \`${shellCommand(['chmod', '600', file])}\`.`),
    isShutOut &&
      warning(
        'You are not among the approvers, so you can decide on no gate.',
        `Have the key that \`gatewright whoami\` shows added to ${CONFIG_FILE}.`,
      ),
  );
}

function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

export async function examineJira(session: Session, served: Served[], logsIn: boolean): Promise<Diagnosis[]> {
  const shell = session.hints.env;
  const isWanted = (await unlessRefused(session.withProject(jiraSettings)))?.project !== undefined;
  const setIn = (env: NodeJS.ProcessEnv): string[] => JIRA_VARIABLES.filter((name) => env[name]);
  const withheld = served.flatMap(({ client, env }) => {
    const names = setIn(shell).filter((name) => env[name] === undefined);
    const how = client.id === 'codex' ? 'to env_vars' : `as "env": { "${names[0]}": "$${names[0]}" }`;
    const fix = `Add it to the entry in ${client.config.path}, ${how}.`;
    return names.length > 0 ? [{ env, fault: warning(`${client.name} does not pass on ${listOf(names)}.`, fix) }] : [];
  });
  const whole = served.map(({ env }) => env).filter((env) => !withheld.some((one) => one.env === env));
  // Each login is tried once, since Jira locks an account after a few that fail.
  const distinct = new Map(
    (whole.length > 0 ? whole : [shell]).map((env) => [JIRA_VARIABLES.map((name) => env[name]).join('\n'), env]),
  );

  const looks = [...distinct.values()].map((env) =>
    examine(async () => {
      if (setIn(env).length > 0) return [await siteDiagnosis(env, logsIn)];
      return [
        isWanted
          ? warning(`${CONFIG_FILE} names a Jira project, and the server has no credentials.`, JIRA_SETUP)
          : info('Not set up. Only exporting epics over REST needs it.'),
      ];
    }),
  );
  return [...(await Promise.all(looks)).flat(), ...withheld.map(({ fault }) => fault)];
}

async function siteDiagnosis(env: NodeJS.ProcessEnv, logsIn: boolean): Promise<Diagnosis> {
  const needed = ['JIRA_BASE_URL', ...(env.JIRA_PAT?.trim() ? [] : ['JIRA_EMAIL', 'JIRA_API_TOKEN'])];
  const missing = needed.filter((name) => !env[name]?.trim());
  if (missing.length > 0) return error(`The server has no ${missing.join(' and no ')}.`, JIRA_SETUP);
  const site = siteFrom(env);
  const name = `${site.url} (${site.edition === 'cloud' ? 'Cloud' : 'Data Center'})`;
  if (!logsIn) return ok(`The settings for ${name} are complete. --jira-login tries them.`);
  await logIn(site);
  return ok(`${name} accepts the credentials.`);
}

async function logIn(site: Site): Promise<void> {
  const signal = AbortSignal.timeout(LOGIN_MS);
  const jira = new Jira(site, signal);
  try {
    await jira.checkLogin();
  } catch (failure) {
    throw signal.aborted
      ? new JiraError(`${site.url} does not answer.`, 'Check the address and your network.')
      : failure;
  } finally {
    await jira.close();
  }
}
