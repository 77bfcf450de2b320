import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Refusal, readable } from '../../base/refusal.ts';
import { listOf } from '../../markdown/words.ts';
import type { Session } from '../../server/session.ts';
import { PROBLEM_FOLDER } from '../../workflows/problem/problem.ts';
import { paragraph } from '../formats/layout.ts';
import { openTerminal, type Terminal } from '../terminal.ts';
import { differs, missingTemplates, rehearse } from './changes.ts';
import { CLIENTS, type Client, clientIds, clientsNamed } from './clients.ts';
import { findProgram } from './command.ts';

/** What the flags have settled already. */
export interface Wishes {
  client?: string[];
  templates?: boolean;
  protectLedger?: boolean;
}

export interface Choices {
  clients: Client[];
  templates: boolean;
  protectLedger: boolean;
  /** The offers that there was no terminal to make in, with their flags. */
  notAsked: string[];
}

/** Asks only in a terminal, only what no flag has settled, and only where the answer would change something. */
export async function choose(session: Session, wishes: Wishes): Promise<Choices> {
  const terminal = process.stdin.isTTY && process.stdout.isTTY ? openTerminal() : undefined;
  const notAsked: string[] = [];
  const offer = async (flag: string, deed: string | undefined, reason: string): Promise<boolean> => {
    if (deed === undefined) return false;
    if (terminal) return confirm(terminal, `Gatewright can ${deed}. ${reason}`);
    notAsked.push(`Pass ${flag} to ${deed}.`);
    return false;
  };
  try {
    const clients = wishes.client ? clientsNamed(wishes.client) : await chooseClients(session, terminal);
    const templates =
      wishes.templates ??
      (await offer('--templates', await templatesDeed(session), 'They count as empty until you fill them in.'));
    const protectLedger =
      wishes.protectLedger ??
      (await offer(
        '--protect-ledger',
        protectionDeed(session.root, clients),
        'The ledger holds your signed decisions.',
      ));
    return { clients, templates, protectLedger, notAsked };
  } finally {
    terminal?.close();
  }
}

async function chooseClients({ root, hints }: Session, terminal: Terminal | undefined): Promise<Client[]> {
  const inProject = CLIENTS.filter(({ signs }) => signs.some((sign) => existsSync(join(root, sign))));
  const found = inProject.length > 0 ? inProject : CLIENTS.filter(({ program }) => findProgram(program, hints.env));
  if (!terminal) {
    if (found.length > 0) return found;
    throw new Refusal(
      'No client was found in the project or on the PATH.',
      `Name one with --client: ${clientIds(CLIENTS)}.`,
    );
  }
  console.log(`\nWhich of these do you use here: ${clientIds(CLIENTS)}?`);
  for (;;) {
    const typed = await read(
      terminal,
      `Clients (${found.length > 0 ? `Enter takes ${clientIds(found)}` : 'one or more'}): `,
    );
    try {
      if (typed || found.length > 0) return typed ? clientsNamed([typed]) : found;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      console.log(paragraph('', `${error.reason} Separate several with commas.`));
    }
  }
}

async function templatesDeed(session: Session): Promise<string | undefined> {
  const names = (await session.withProject(missingTemplates)).map(([path]) => posix.basename(path));
  return names.length > 0 ? `create templates in ${PROBLEM_FOLDER}: ${listOf(names)}` : undefined;
}

function protectionDeed(root: string, clients: Client[]): string | undefined {
  // A settings file that cannot be read is no reason to leave the client unconnected.
  const paths = clients
    .flatMap((client) => readable(() => rehearse(root, (changes) => changes.protectLedger(client))) ?? [])
    .filter(differs);
  if (paths.length === 0) return undefined;
  return `keep the agent from editing the ledger, by a rule in ${listOf(paths.map(({ path }) => path))}`;
}

async function confirm(terminal: Terminal, offer: string): Promise<boolean> {
  console.log(`\n${paragraph('', offer)}`);
  for (;;) {
    const typed = await read(terminal, 'Do that? (Y/n): ');
    if (/^(y|yes|n|no|)$/i.test(typed)) return !/^n/i.test(typed);
  }
}

async function read(terminal: Terminal, prompt: string): Promise<string> {
  const typed = await terminal.read(prompt);
  if (typed !== undefined) return typed.trim();
  console.log();
  throw new Refusal('Stopped.', 'Run init again when you are ready.');
}
