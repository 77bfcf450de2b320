import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { z } from 'zod';
import { jsonOrNothing } from '../../base/json.ts';
import { applying } from '../../base/lists.ts';
import { clip, count, listOf } from '../../markdown/words.ts';
import { type Launch, type Probe, probe } from '../../server/probe.ts';
import type { Session } from '../../server/session.ts';
import { Files } from '../../workspace/files.ts';
import { findRoot } from '../../workspace/root.ts';
import { readEntry, textOf } from '../setup/changes.ts';
import { type Client, CURSOR_TOOLS } from '../setup/clients.ts';
import { type Entry, flagValue, urlOf } from '../setup/entry.ts';
import { type Diagnosis, error, examine, ok, warning } from './diagnosis.ts';
import { startOf } from './launch.ts';
import { nodeFault } from './project.ts';
import { isSecretName, type Secrets } from './secrets.ts';

const LONGEST_COMPLAINT = 240;
const statusSchema = z.object({ runs: z.array(z.unknown()) });

type Process = Extract<Launch, { command: string }>;

export interface ClientReport {
  client: Client;
  /** Empty when the client's file has no entry. */
  diagnoses: Diagnosis[];
  /** The server's environment, where the client starts one. */
  env: NodeJS.ProcessEnv | undefined;
}

export async function examineClient(session: Session, client: Client, secrets: Secrets): Promise<ClientReport> {
  const { root, product, hints } = session;
  const report: ClientReport = { client, diagnoses: [], env: undefined };
  report.diagnoses = await examine(async () => {
    const files = new Files(root);
    const entry = readEntry(files, client);
    if (!entry) return [];
    const { launch, unset } = startOf(client, entry, root, hints.env);
    secrets.learn(launch);
    const ofEntry = entryFaults(client, entry, textOf(files, client.config.path) ?? '', unset);
    if ('command' in launch) {
      report.env = launch.env;
      const obstacles = await processFaults(client, launch, root);
      if (obstacles.length > 0) return [...ofEntry, ...obstacles];
    }
    const probed = await probe(launch, product.version);
    const ofServer =
      probed.outcome === 'failed'
        ? [failure(client, launch, probed, secrets)]
        : answer(client, probed, product.version);
    return [...ofServer, ...ofEntry];
  });
  return report;
}

function anew({ id, config }: Client): string {
  return `remove the entry from ${config.path} and run \`gatewright init --client ${id}\``;
}

function entryFaults(client: Client, entry: Entry, text: string, unset: string[]): Diagnosis[] {
  const { path } = client.config;
  const written = Object.entries({ ...entry.env, ...entry.headers, ...entry.http_headers })
    .filter(([name, value]) => isSecretName(name) && value !== '' && !value.includes('$'))
    .map(([name]) => name);
  const lacksRoot = client.id === 'cursor' && !urlOf(entry) && flagValue(entry.args, '--root') === undefined;
  return applying(
    client.id === 'claude' &&
      jsonOrNothing(text) === undefined &&
      error(`Claude Code takes no comments or trailing commas in ${path}.`, 'Remove them.'),
    (entry.enabled === false || entry.disabled) && error(`The entry in ${path} is switched off.`, 'Switch it on.'),
    unset.length > 0 &&
      warning(`${path} uses ${listOf(unset)}, without a value here.`, 'Set it where you start the client.'),
    written.length > 0 &&
      warning(
        `${path} holds the value of ${listOf(written)}, for all who read the project.`,
        'Keep it in your environment, and renew it if the file was ever committed.',
      ),
    lacksRoot && warning('Cursor need not start the server in the project.', 'Run `gatewright init --client cursor`.'),
  );
}

/** What can be told before the start, and would be hard to tell from its failure. */
async function processFaults(client: Client, { command, args, cwd, env }: Process, root: string): Promise<Diagnosis[]> {
  if (!command)
    return [error('The entry has neither a command nor an address.', `Run \`gatewright init --client ${client.id}\`.`)];
  if (!existsSync(cwd)) return [error(`The entry’s cwd, ${cwd}, does not exist.`, 'Correct it, or take it out.')];
  const node = /^node(\.exe)?$/.test(basename(command)) ? command : 'node';
  const version = await promisify(execFile)(node, ['--version'], { cwd, env, timeout: 10_000 }).catch(() => undefined);
  const tooOld = version && nodeFault(version.stdout.trim(), 'The server');
  if (tooOld) return [tooOld];

  // The paths of a container or another machine mean nothing here.
  if (!/^(node|npx|gatewright)\b/.test(basename(command))) return [];
  const served = findRoot({ named: flagValue(args, '--root'), env, cwd });
  if (served === root) return [];
  return [
    error(`The server would work in ${served}, not in this project.`, `Correct --root or cwd, or ${anew(client)}.`),
  ];
}

function failure(
  client: Client,
  launch: Launch,
  { code, error: cause, stderr }: Extract<Probe, { outcome: 'failed' }>,
  secrets: Secrets,
): Diagnosis {
  const brief = (text: string): string => clip(secrets.hide(text), LONGEST_COMPLAINT).replace(/\.$/, '');
  if ('url' in launch) {
    const fix = 'Start it with `gatewright serve --http PORT`, and check the entry’s address and token.';
    return error(`The server at the address in ${client.config.path} failed: ${brief(cause)}.`, fix);
  }
  if (code === 'ENOENT')
    return error(`The command "${launch.command}" was not found.`, `Install it on the PATH, or ${anew(client)}.`);
  const lines = stderr.split('\n').filter((line) => line.trim());
  const complaint = lines.find((line) => /^(\w*error\b|npm error|gatewright:)/i.test(line)) ?? lines.at(-1) ?? cause;
  return error(`The server did not answer: ${brief(complaint)}.`, `Mend that, or ${anew(client)}.`);
}

function answer(client: Client, probed: Extract<Probe, { outcome: 'answered' }>, ownVersion: string): Diagnosis[] {
  const { name, version, tools, status, refusal } = probed;
  if (name !== 'gatewright')
    return [error(`The entry starts another server, "${name}".`, `Rename it, or ${anew(client)}.`)];
  return applying(
    statusSchema.safeParse(status).success
      ? ok(`The server answers with ${count(tools, 'tool')}, and reads the project.`)
      : error(`The server starts, but status fails: ${refusal}`, 'Mend that, then run doctor again.'),
    version !== ownVersion &&
      warning(`The server is release ${version}, and this command ${ownVersion}.`, 'Upgrade the older one.'),
    client.id === 'cursor' &&
      tools > CURSOR_TOOLS &&
      warning(
        `Some versions of Cursor show only about ${CURSOR_TOOLS} tools in all.`,
        'Name the workflows that you use: `gatewright init --client cursor --workflows research,plan`.',
      ),
  );
}
