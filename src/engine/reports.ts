import { grouped } from '../base/lists.ts';
import { once } from '../base/memo.ts';
import { count } from '../markdown/words.ts';
import { approvalFindings } from './approvals.ts';
import { byPlace, distinct, type Finding } from './findings.ts';
import type { GateState } from './gate-state.ts';
import { impactLines, staleImpact } from './impact.ts';
import { type Passage, readLedger } from './ledger.ts';
import { type NextCall, nextCall } from './next.ts';
import type { Project } from './project.ts';
import { openQuestions } from './questions.ts';
import { findingsOf, gateStates, type StepState, stepsOf } from './run.ts';
import { runIds, survey, triage, unshelvedRuns } from './runs.ts';
import { storedFindings } from './saved-files.ts';
import { wordsOn } from './unread.ts';
import type { Workflow } from './workflow.ts';

const FEWEST_IMPACTS = 3;

export interface RunStatus {
  id: string;
  workflow: string;
  /** Ids by state. A list of records would not fit the budget of a status with several runs. */
  steps: Partial<Record<StepState, string[]>>;
  gates: { id: string; state: GateState }[];
  next: NextCall | null;
  /** What the person said with an approval outside a dialog, until another call has told the agent. */
  said?: string[];
  passages?: Passage[];
}

export type StatusReport = {
  runs: RunStatus[];
  /** What changed in approved files, and what rests on it. */
  impact?: string[];
  /** The agent's questions that nobody has answered. */
  questions?: string[];
  /** The runs that were left out, of a workflow whose runs pile up. */
  more?: string;
  /** With no run: the tools that start one. */
  start?: string[];
};

/** Of a workflow whose runs pile up, `most` are listed: those that need work, and the newest, first. */
export function statusReport(project: Project, only?: string, most = Number.POSITIVE_INFINITY): StatusReport {
  const more: string[] = [];
  const { runs, broken } = survey(project, only, (_, workflow) => {
    const { listed, rest } = foremost(project, workflow, most);
    if (rest) more.push(rest);
    return listed;
  });
  const impact = impactLines(
    staleImpact(runs, () => (only === undefined ? runs : unshelvedRuns(project))),
    Math.max(most, FEWEST_IMPACTS),
  );
  const questions = openQuestions(project).map(({ message }) => message);
  const all: RunStatus[] = [
    ...runs.map((run) => ({
      id: run.id,
      workflow: run.workflow.id,
      steps: byState(stepsOf(run.stages)),
      gates: gateStates(run),
      next: nextCall(run)?.call ?? null,
      ...wordsOn(project, run),
    })),
    ...broken.map(({ id, workflow, finding }) => ({
      id,
      workflow,
      steps: {},
      gates: [],
      next: { tool: 'check', arguments: { run: id }, reason: `${finding.message} ${finding.fix}` },
    })),
  ];
  return {
    runs: all,
    ...(impact.length > 0 && { impact }),
    ...(more.length > 0 && { more: `${more.join(' ')} Pass \`run\` for one; \`gatewright status\` lists all.` }),
    ...(questions.length > 0 && { questions }),
    ...(all.length + more.length === 0 && {
      start: project.surroundings.workflows.map((workflow) => workflow.startTool),
    }),
  };
}

/** A caller may try several lengths of one report, and the store is gone through once. */
const rankings = once((project: Project) =>
  once((workflow: Workflow) => {
    const newestFirst = runIds(project, workflow).reverse();
    const { open, started } = triage(project, workflow, newestFirst);
    return { ranked: [...new Set([...started, ...open, ...newestFirst])], open: open.length, started: started.length };
  }),
);

function byState(steps: { id: string; state: StepState }[]): RunStatus['steps'] {
  return Object.fromEntries(grouped(steps.map(({ id, state }) => [state, id])));
}

function foremost(project: Project, workflow: Workflow, most: number): { listed: string[]; rest?: string } {
  if (!workflow.isShelved || most === Number.POSITIVE_INFINITY) return { listed: runIds(project, workflow) };
  const { ranked, open, started } = rankings(project)(workflow);
  // However little room there is, the run that the agent is at work on is listed.
  const shown = Math.max(most, Math.min(started, 1));
  if (ranked.length <= shown) return { listed: ranked.toSorted() };
  const [nextOpen, ...otherOpen] = ranked.slice(shown, open);
  const unfinished = nextOpen ? `${otherOpen.length + 1} unfinished, such as ${nextOpen}` : 'all finished';
  return {
    listed: ranked.slice(0, shown),
    rest: `${count(ranked.length - shown, `more ${workflow.id} run`)}: ${unfinished}.`,
  };
}

export type CheckReport = {
  findings: Finding[];
  runs: { id: string; workflow: string; figures: Record<string, unknown> }[];
};

export function checkReport(project: Project, only?: string, { requireApprovals = false } = {}): CheckReport {
  const { runs, broken } = survey(project, only);
  const findings = [
    ...readLedger(project).findings,
    ...project.surroundings.workflows.flatMap(
      (workflow) => (only === undefined && workflow.checkProject?.(project)) || [],
    ),
    ...(only === undefined ? storedFindings(project) : []),
    ...broken.map((run) => run.finding),
    ...runs.flatMap((run) => findingsOf(run)),
    ...(requireApprovals ? runs.flatMap((run) => approvalFindings(project, run)) : []),
  ];
  return {
    findings: distinct(findings).sort(byPlace),
    runs: [
      ...runs.map(({ id, workflow, docs }) => ({ id, workflow: workflow.id, figures: workflow.figures(docs) })),
      ...broken.map(({ id, workflow }) => ({ id, workflow, figures: {} })),
    ],
  };
}
