import { basename } from 'node:path';
import { waitingForOthers } from '../engine/awaited.ts';
import { readLedger } from '../engine/ledger.ts';
import { nextCall } from '../engine/next.ts';
import { waitingForPerson } from '../engine/present.ts';
import type { Project } from '../engine/project.ts';
import type { Asking } from '../engine/questions.ts';
import { gateStates, gatesOf, type Run } from '../engine/run.ts';
import { runIds, survey, unshelvedIds } from '../engine/runs.ts';
import { START, type Workflow } from '../engine/workflow.ts';
import type { PageState, Place, RunSummary } from './api.ts';
import type { EarlierTexts } from './earlier.ts';
import { historyOf } from './history.ts';
import { questionOf, viewOf } from './view.ts';

const NEWEST_READ = 5;

export interface Scope {
  /** The one run that the page was opened for. */
  only: string | undefined;
  earlier: EarlierTexts;
}

/** All that the page shows at one place, from one reading of the files. */
export function pageState(project: Project, place: Place, { only, earlier }: Scope): PageState {
  const worthReading = (_: Project, workflow: Workflow): string[] => {
    const ids = runIds(project, workflow);
    const open = new Set([...unshelvedIds(project, workflow), ...ids.slice(-NEWEST_READ), place.run]);
    return ids.filter((id) => open.has(id));
  };
  const surveyed = survey(project, only, worthReading);
  const { runs, broken } = surveyed;
  const summaries = [
    ...runs.map(summaryOf),
    ...broken.map(({ id, finding }) => ({ id, stages: [], standing: `${finding.message} ${finding.fix}` })),
  ];
  const askings = waitingForPerson(project, only);
  const all = only === undefined ? project.surroundings.workflows.flatMap((workflow) => runIds(project, workflow)) : [];
  const shelved = all.filter((id) => !summaries.some((summary) => summary.id === id));
  const history = historyOf(project, surveyed, shelved).filter(({ run }) => only === undefined || run === only);
  const run = runs.find(({ id }) => id === place.run);
  return {
    project: { name: basename(project.files.root), root: project.files.root },
    waiting: distinctAskings(askings).map((asking) => questionOf(asking, runs)),
    waitingForOthers: waitingForOthers(project, only),
    runs: summaries,
    shelved,
    history,
    ledgerFindings: readLedger(project).findings,
    view: run && viewOf({ project, runs, askings, history, earlier }, run, place.gate),
  };
}

/** Each run's dialog re-confirms the stale gates of all runs, and one answer settles them. */
function distinctAskings(askings: readonly Asking[]): Asking[] {
  const includes = (outer: Asking, { covers }: Asking): boolean =>
    covers.length > 0 &&
    covers.every(({ run, gate }) => outer.covers.some((one) => one.run === run && one.gate === gate));
  return askings.filter(
    (asking, index) =>
      !askings.some((other, at) => includes(other, asking) && (at < index || !includes(asking, other))),
  );
}

function summaryOf(run: Run): RunSummary {
  const start = gateStates(run).filter(({ id }) => id === START);
  const stages = run.stages.map((stage) =>
    stage.kind === 'step'
      ? { kind: stage.kind, id: stage.id, state: stage.state }
      : { kind: stage.kind, id: stage.id, state: stage.state },
  );
  return {
    id: run.id,
    stages: [...start.map((gate) => ({ kind: 'gate' as const, ...gate })), ...stages],
    standing: standingOf(run),
  };
}

function standingOf(run: Run): string {
  const next = nextCall(run);
  if (!next) return 'Complete.';
  const gates = [{ ...run.start, id: START }, ...gatesOf(run.stages)];
  const sentBack = gates.find(({ state }) => state === 'changes_requested');
  if (sentBack) return `With the agent: the changes asked for at gate “${sentBack.id}”.`;
  if (next.step || next.call.tool === 'check') return `With the agent: ${next.call.reason}`;
  const due = gates.findLast(({ state }) => state === 'pending' || state === 'stale');
  return due ? `Waits for a decision at gate “${due.id}”.` : `With the agent: ${next.call.reason}`;
}
