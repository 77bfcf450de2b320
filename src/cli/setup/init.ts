import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '../../base/refusal.ts';
import type { Project } from '../../engine/project.ts';
import type { Session } from '../../server/session.ts';
import { PROBLEM_FOLDER } from '../../workflows/problem/problem.ts';
import { Files } from '../../workspace/files.ts';
import { paragraph } from '../formats/layout.ts';
import { painterFor } from '../formats/text.ts';
import { type Change, Changes, differs, readEntry } from './changes.ts';
import { type Choices, choose, type Wishes } from './choices.ts';
import { type Client, CURSOR_TOOLS } from './clients.ts';
import { commandFor, type Installation, isMachinePath } from './command.ts';
import { flagValue, isChosen, partsOf } from './entry.ts';
import { changesText } from './report.ts';

const LOCAL_COMMAND =
  'The command is a path on this machine. Before you commit it for a team, install Gatewright globally or as a dependency of the project, and run init again.';

export interface InitOptions extends Wishes {
  workflows?: string[];
  dryRun?: boolean;
}

export async function init(session: Session, options: InitOptions): Promise<void> {
  const { root, product, hints } = session;
  const { workflows, dryRun = false } = options;
  const installation = { root, packageRoot: product.packageRoot, env: hints.env };
  const paint = painterFor(hints.env);
  console.log(paint('strong', paragraph('', `Setting up ${root}`)));

  const work = (project: Project, choices: Choices): { made: Change[]; notes: string[] } => {
    const files = dryRun ? new Files(root) : project.files;
    const changes = new Changes(files);
    const notes = choices.clients.map((client) => {
      changes.connect(client, installation, workflows);
      const obstacle = choices.protectLedger ? changes.protectLedger(client) : undefined;
      return [
        `${client.name}: ${client.afterwards}`,
        ...entryNotes(session, files, client, installation),
        obstacle && `It gets no rule for the ledger: ${obstacle}`,
      ].join(' ');
    });
    if (choices.templates) changes.addTemplates(project);
    changes.markRoot();
    const isLocal = choices.clients.some((client) => isMachinePath(leadOf(files, client)));
    return { made: changes.made, notes: [...notes, ...(isLocal ? [LOCAL_COMMAND] : []), ...choices.notAsked] };
  };
  const { made, notes } = await choose(session, options)
    .then((choices) => session.withProject((project) => work(project, choices)))
    .catch((error: unknown) => {
      throw error instanceof Refusal ? new Refusal(`${error.reason} Nothing was written.`, error.fix) : error;
    });

  const parts = [
    changesText(made, dryRun, paint),
    notes.map((note) => paragraph('- ', note)).join('\n'),
    paragraph('', closing(made, dryRun)),
  ];
  console.log(`\n${parts.join('\n\n')}`);
}

function closing(made: Change[], isDryRun: boolean): string {
  if (!made.some(differs)) return 'Nothing to change.';
  if (isDryRun) return 'This was a dry run: nothing was written.';
  return `\`gatewright doctor\` tests the connection. Once ${PROBLEM_FOLDER}/problem.md describes your problem, ask the agent to work on it with Gatewright.`;
}

function leadOf(files: Files, client: Client): string[] {
  const entry = readEntry(files, client);
  return entry ? partsOf(entry).lead : [];
}

function entryNotes({ tools }: Session, files: Files, client: Client, installation: Installation): string[] {
  const entry = readEntry(files, client);
  if (!entry) return [];
  const { lead, flags } = partsOf(entry);
  const isOwn = isChosen(entry) && !isDeepStrictEqual(lead, commandFor(client, installation));
  const hasAllTools = flags !== undefined && flagValue(flags, '--workflows') === undefined;
  return [
    ...(isOwn ? ['The entry keeps the command or address that it had: remove it to get a new one.'] : []),
    ...(client.id === 'cursor' && hasAllTools
      ? [
          `Some versions show only about ${CURSOR_TOOLS} tools in all, and Gatewright has ${tools.length}. Name the workflows that you use, as in \`gatewright init --client cursor --workflows research,plan\`.`,
        ]
      : []),
  ];
}
