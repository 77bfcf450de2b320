import { count } from '../../markdown/words.ts';
import type { Session } from '../../server/session.ts';
import { paragraph } from '../formats/layout.ts';
import { type Painter, painterFor, type Style } from '../formats/text.ts';
import type { Format } from '../reports.ts';
import { CLIENTS, clientsNamed } from '../setup/clients.ts';
import { type ClientReport, examineClient } from './client.ts';
import { examineJira, examineKey } from './credentials.ts';
import { type Diagnosis, error, examine, ok } from './diagnosis.ts';
import { examineConfig, examineGit, examineRoot, nodeFault } from './project.ts';
import { Secrets } from './secrets.ts';

export interface DoctorOptions {
  client?: string[];
  jiraLogin?: boolean;
  format: Format;
}

type Check = Diagnosis & { subject: string };

const MARKS: Record<Diagnosis['state'], [mark: string, style: Style]> = {
  ok: ['✓', 'good'],
  info: ['-', 'faint'],
  warning: ['!', 'warning'],
  error: ['✗', 'error'],
};

/** It writes nothing, in the project or outside. */
export async function doctor(session: Session, { client, jiraLogin = false, format }: DoctorOptions): Promise<number> {
  const { root, hints } = session;
  const secrets = new Secrets(hints.env);
  const clients = client ? clientsNamed(client) : CLIENTS;
  const reports = await Promise.all(clients.map((one) => examineClient(session, one, secrets)));
  const served = reports.flatMap((report) => (report.env ? [{ client: report.client, env: report.env }] : []));

  const bySubject: Record<string, Diagnosis[]> = {
    Root: await examine(() => examineRoot(root)),
    'Node.js': [nodeFault(process.version, 'This command') ?? ok(process.version)],
    Config: await examine(() => examineConfig(session)),
    ...ofClients(reports, client !== undefined),
    Key: await examine(() => examineKey(session, served)),
    // All but publishing and sharing works without git.
    Git: await examine(() => examineGit(session), 'warning'),
    Jira: await examineJira(session, served, jiraLogin),
  };
  const checks = Object.entries(bySubject).flatMap(([subject, diagnoses]) =>
    diagnoses.map((one): Check => ({ subject, ...one, message: secrets.hide(one.message) })),
  );
  console.log(format === 'json' ? JSON.stringify({ checks }, null, 2) : checksText(checks, painterFor(hints.env)));
  return checks.some(({ state }) => state === 'error') ? 1 : 0;
}

function ofClients(reports: ClientReport[], areNamed: boolean): Record<string, Diagnosis[]> {
  if (!areNamed && reports.every(({ diagnoses }) => diagnoses.length === 0))
    return {
      Client: [error('No client’s file in this project has an entry for Gatewright.', 'Run `gatewright init`.')],
    };
  return Object.fromEntries(
    reports.map(({ client: { id, name, config }, diagnoses }) => [
      name,
      areNamed && diagnoses.length === 0
        ? [error(`${config.path} has no entry for Gatewright.`, `Run \`gatewright init --client ${id}\`.`)]
        : diagnoses,
    ]),
  );
}

function checksText(checks: Check[], paint: Painter): string {
  const width = Math.max(...checks.map(({ subject }) => subject.length));
  const lines = checks.flatMap((check) => {
    const [mark, style] = MARKS[check.state];
    const line = paragraph(`${paint(style, mark)} ${paint('strong', check.subject.padEnd(width))}  `, check.message);
    return 'fix' in check ? [line, paragraph(`  ${paint(style, 'fix'.padStart(width))}  `, check.fix)] : [line];
  });
  const tally = ['error', 'warning'].map((fault) => count(checks.filter(({ state }) => state === fault).length, fault));
  return [...lines, '', paint('strong', tally.join(', '))].join('\n');
}
