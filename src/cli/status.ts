import type { GateState } from '../engine/gate-state.ts';
import { impactLines, staleImpact } from '../engine/impact.ts';
import { nextCall } from '../engine/next.ts';
import { approversText, mayDecide, policyOf } from '../engine/policy.ts';
import { waitingForPerson } from '../engine/present.ts';
import type { Project } from '../engine/project.ts';
import { type Asking, openQuestions } from '../engine/questions.ts';
import { gateStates, gatesOf, type Run, type StepState, stepsOf } from '../engine/run.ts';
import { type Survey, survey } from '../engine/runs.ts';
import { listOf, oneLine } from '../markdown/words.ts';
import type { Session } from '../server/session.ts';
import { flow, paragraph } from './formats/layout.ts';
import { type Painter, painterFor, type Style } from './formats/text.ts';

const YOU = 'you';
const AGENT = 'the agent';

const MARKS: Record<StepState | GateState, [mark: string, style: Style]> = {
  done: ['✓', 'good'],
  approved: ['✓', 'good'],
  open: ['✗', 'error'],
  changes_requested: ['✗', 'error'],
  pending: ['●', 'warning'],
  stale: ['!', 'warning'],
  todo: ['○', 'faint'],
  not_reached: ['○', 'faint'],
  optional: ['○', 'faint'],
  skipped: ['-', 'faint'],
};
const STEP_NOTES: Partial<Record<StepState, string>> = { open: 'has errors', optional: 'optional', skipped: 'skipped' };

interface Wait {
  on: string;
  what: string;
}

interface Block {
  name: string;
  /** Absent when the run is complete. */
  wait: Wait | undefined;
  rows: string[];
}

export async function showStatus(session: Session): Promise<void> {
  console.log(await session.withProject((project) => statusView(project, painterFor(session.hints.env))));
}

/** Every run with its steps and gates, and last, where it stays in view, who has to act. */
function statusView(project: Project, paint: Painter): string {
  const { runs, broken } = survey(project);
  const mine = waitingForPerson(project);
  const blocks = [
    ...runs.map((run) => runBlock(run, waitOf(project, run, mine), paint)),
    ...broken.map(brokenBlock),
    ...openQuestions(project).map(({ run, message }): Block => {
      const on = mayDecide(project, { run }, 'terminal') ? YOU : approversText(policyOf(project, { run }));
      return { name: `question${run ? ` in ${run}` : ''}`, wait: { on, what: message }, rows: [] };
    }),
  ];
  if (blocks.length === 0) {
    const names = listOf(project.surroundings.workflows.map(({ id }) => id));
    return paragraph('', `No run yet. Ask your agent to start one with Gatewright: ${names}.`);
  }
  const changes = impactLines(
    staleImpact(runs, () => runs),
    Number.POSITIVE_INFINITY,
  ).map((line) => paragraph('  ', line));
  const texts = blocks.map((block) => blockText(block, paint));
  return [
    texts.filter((text) => !text.includes('\n')).join('\n'),
    ...texts.filter((text) => text.includes('\n')),
    changes.length > 0 ? [paint('strong', 'Since the last approval'), ...changes].join('\n') : '',
    summary(blocks, paint),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function waitOf(project: Project, run: Run, mine: Asking[]): Wait | undefined {
  const next = nextCall(run)?.call;
  const [question] = mine.find(({ subject }) => subject === run.id)?.form.message.split('\n') ?? [];
  // A complete run can still have asked at an optional gate.
  if (!next) return question ? { on: YOU, what: question } : undefined;

  const due = gateStates(run).find(({ state }) => state !== 'approved');
  const gateTools = [run.workflow.gateTool, ...gatesOf(run.stages).map(({ gate }) => gate.tool)];
  const matter = { run: run.id, gate: due?.id };
  if (gateTools.includes(next.tool) && due?.state !== 'changes_requested') {
    if (!mayDecide(project, matter, 'terminal'))
      return { on: approversText(policyOf(project, matter)), what: `Decide on gate "${due?.id}".` };
    if (question) return { on: YOU, what: question };
  }
  return { on: AGENT, what: `${next.tool}: ${next.reason}` };
}

function runBlock(run: Run, wait: Wait | undefined, paint: Painter): Block {
  // Finished cards pile up, and would push all else off the screen.
  if (!wait && run.workflow.isShelved) return { name: run.id, wait, rows: [] };
  const marked = (state: StepState | GateState, text: string): string => {
    const [mark, style] = MARKS[state];
    return style === 'good' ? `${paint(style, mark)} ${text}` : paint(style, `${mark} ${text}`);
  };
  const steps = stepsOf(run.stages).map(({ id, state }) =>
    marked(state, STEP_NOTES[state] ? `${id} (${STEP_NOTES[state]})` : id),
  );
  const gates = gateStates(run).map(({ id, state }) => marked(state, `${id} ${state.replace('_', ' ')}`));
  return { name: run.id, wait, rows: [flow('  Steps  ', steps, '  '), flow('  Gates  ', gates, '  ')] };
}

function brokenBlock({ id, finding }: Survey['broken'][number]): Block {
  return { name: id, wait: { on: 'a repair', what: `${finding.message} ${finding.fix}` }, rows: [] };
}

function blockText({ name, wait, rows }: Block, paint: Painter): string {
  const state = wait ? paint(styleOf(wait.on), `waits for ${oneLine(wait.on)}`) : paint('good', 'complete');
  const heading = flow('', [paint('strong', oneLine(name)), state], '  ');
  return [heading, ...rows, ...(wait ? [paragraph('  Next   ', wait.what)] : [])].join('\n');
}

function summary(blocks: Block[], paint: Painter): string {
  const whom = [...new Set(blocks.flatMap(({ wait }) => wait?.on ?? []))];
  const lines = whom
    .toSorted((a, b) => Number(a === YOU) - Number(b === YOU))
    .map((on) => {
      const names = blocks.flatMap(({ name, wait }) => (wait?.on === on ? [name] : []));
      return paragraph(`${paint(styleOf(on), `Waiting for ${oneLine(on)}:`)} `, listOf(names));
    });
  const closing = whom.includes(YOU)
    ? 'Read and answer with `gatewright review`, or here with `gatewright approve`.'
    : 'Nothing waits for you.';
  return [...lines, paragraph('', closing)].join('\n');
}

function styleOf(waitsFor: string): Style {
  return waitsFor === AGENT ? 'info' : 'warning';
}
