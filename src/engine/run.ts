import { cover } from './content.ts';
import { type Finding, isError } from './findings.ts';
import { currentRound, type GateState, type GateStatus, gateStatus, startStatus } from './gate-state.ts';
import { findingKey, inspect } from './inspect.ts';
import { isOutdated, type Judged, judgmentFindings, judgmentsOf } from './judgments.ts';
import { isObjection, type LedgerRecord, readLedger } from './ledger.ts';
import { type Policy, policyOf } from './policy.ts';
import type { Project } from './project.ts';
import { readRunFile, runFilePath } from './run-file.ts';
import type { Gate, Round, RunContext, Stage, Step, Terms, Workflow } from './workflow.ts';
import { START } from './workflow.ts';

/** `open` is written, with errors. `optional` is not written, and need not be. */
export type StepState = 'todo' | 'open' | 'done' | 'skipped' | 'optional';

export interface StepProgress<Docs = unknown> {
  kind: 'step';
  id: string;
  step: Step<Docs>;
  state: StepState;
  findings: Finding[];
  judged: Judged<Docs>[];
}

export interface GateProgress<Docs = unknown> extends GateStatus {
  kind: 'gate';
  id: string;
  gate: Gate<Docs>;
  policy: Policy;
  /** Whether all the work before it is done and free of errors. */
  ready: boolean;
}

/** Where a run stands: a pure function of the files. */
export interface Run<Docs = unknown> extends RunContext {
  workflow: Workflow<Docs>;
  docs: Docs;
  request: Terms | undefined;
  records: LedgerRecord[];
  start: GateStatus & { policy: Policy };
  stages: (StepProgress<Docs> | GateProgress<Docs>)[];
  /** Those about the inputs, which belong to no step. */
  inputFindings: Finding[];
}

/** With `supposed`, the run as it would stand in that round. */
export function loadRun<Docs>(project: Project, workflow: Workflow<Docs>, id: string, supposed?: Round): Run<Docs> {
  const recorded = readRunFile(project, workflow.id, id);
  const { place, request } = recorded;
  const began = workflow.alwaysConfirms ? undefined : (recorded.began ?? workflow.foundBegun?.(project, id));
  const records = readLedger(project).records.filter((record) => record.run === id);
  const round = supposed ?? currentRound(records) ?? (began && { number: 1, ...began });
  const decisions = records.filter((record) => record.gate && record.round === round?.number);
  const docs = project.forRun(id, () => workflow.read(project, { id, place, round, decisions }));
  const stages = workflow.stages.filter((stage) => stage.applies?.(docs) ?? true);
  const steps = stages.filter((stage) => stage.kind === 'step');
  const assigned = inspect(project, workflow, docs, steps);
  const assignedTo = (step?: string): Finding[] =>
    assigned.filter((one) => one.step === step).map((one) => one.finding);

  const startContent = cover(project, (hasher) => hasher.hashes([runFilePath(workflow.id, id)]));
  const startRecords = records.filter((record) => record.gate === START);
  const start = {
    ...startStatus(startRecords, startContent, { ...recorded, began }),
    policy: policyOf(project, { run: id, gate: START }),
  };
  const run: Run<Docs> = {
    id,
    place,
    round,
    decisions,
    workflow,
    docs,
    request,
    records,
    start,
    stages: [],
    inputFindings: assignedTo(),
  };

  for (const stage of stages) {
    run.stages.push(
      stage.kind === 'step'
        ? stepProgress(project, run, stage, assignedTo(stage.id))
        : gateProgress(project, run, stage),
    );
  }
  return run;
}

function stepProgress<Docs>(
  project: Project,
  run: Run<Docs>,
  step: Step<Docs>,
  ofRules: Finding[],
): StepProgress<Docs> {
  const written = step.isWritten(run.docs);
  const skipped = run.round?.adopted?.skipped.includes(step.id) ?? false;
  const judged = judgmentsOf(project, run, step);
  const findings = written ? [...ofRules, ...judgmentFindings(step, step.files(run.docs)[0] ?? '.', judged)] : ofRules;

  const state = ((): StepState => {
    if (written) return blocking(run, findings).length > 0 ? 'open' : 'done';
    if (skipped) return 'skipped';
    return step.optional ? 'optional' : 'todo';
  })();
  return { kind: 'step', id: step.id, step, state, findings, judged };
}

/** Called while `run.stages` holds only the stages before the gate. */
function gateProgress<Docs>(project: Project, run: Run<Docs>, gate: Gate<Docs>): GateProgress<Docs> {
  const lastStep = run.stages.findLastIndex((stage) => stage.kind === 'step');
  // A pending gate with no step after it can share this one's dialog; any other has to be passed first.
  const isSettled = (stage: Run<Docs>['stages'][number], index: number): boolean =>
    stage.kind === 'step'
      ? !isUnfinished(stage)
      : stage.gate.optional ||
        ['approved', 'stale'].includes(stage.state) ||
        (stage.state === 'pending' && index > lastStep);
  const ready =
    run.start.state === 'approved' && blocking(run, run.inputFindings).length === 0 && run.stages.every(isSettled);

  const content = cover(
    project,
    (hasher) => gate.basis?.(run.docs, hasher) ?? hasher.hashes(gate.covers(run.docs)),
    () => run.workflow.serverParts(project, run.docs),
  );
  const records = run.records.filter((record) => record.gate === gate.id && record.round === run.round?.number);
  const policy = policyOf(project, { run: run.id, gate: gate.id });
  return { kind: 'gate', id: gate.id, gate, policy, ready, ...gateStatus(records, content, ready) };
}

export function reload<Docs>(project: Project, run: Run<Docs>): Run<Docs> {
  return loadRun(project, run.workflow, run.id);
}

/** Lets the workflow update what it derives, and reads the run again. */
export function refreshed<Docs>(project: Project, run: Run<Docs>): Run<Docs> {
  const docs = run.workflow.read(project, { ...run, ...readRunFile(project, run.workflow.id, run.id) });
  run.workflow.remember?.(project, docs);
  run.workflow.refresh(project, docs);
  return reload(project, run);
}

/** The errors that hold a run back: all but those that a person adopted. */
export function blocking(run: RunContext, findings: readonly Finding[]): Finding[] {
  const adopted = new Set(run.round?.adopted?.errors);
  return findings.filter((one) => isError(one) && !adopted.has(findingKey(one)));
}

export function isUnfinished({ state }: { state: StepState }): boolean {
  return state === 'todo' || state === 'open';
}

export function stepsOf<Docs>(stages: Run<Docs>['stages']): StepProgress<Docs>[] {
  return stages.filter((stage) => stage.kind === 'step');
}

export function gatesOf<Docs>(stages: Run<Docs>['stages']): GateProgress<Docs>[] {
  return stages.filter((stage) => stage.kind === 'gate');
}

/** The requests for changes that still stand, at any gate. */
export function objectionsOf<Docs>({ start, stages }: Run<Docs>): LedgerRecord[] {
  return [start, ...gatesOf(stages)].flatMap(({ state, standing }) =>
    state === 'changes_requested' ? standing.filter(isObjection) : [],
  );
}

/** Whether a gate holds back what comes after it. */
export function isShut<Docs>({ state, gate }: GateProgress<Docs>): boolean {
  return state !== 'approved' && !gate.optional;
}

export function gateStates<Docs>(run: Run<Docs>): { id: string; state: GateState }[] {
  const arose = run.start.state !== 'approved' || run.start.standing.length > 0;
  return [...(arose ? [{ ...run.start, id: START }] : []), ...gatesOf(run.stages)].map(({ id, state }) => ({
    id,
    state,
  }));
}

/** A step and the gate on its work may share an id, so the kind counts too. */
export function stagesBefore<Docs>(
  run: Run<Docs>,
  { kind, id }: Pick<Stage<Docs>, 'kind' | 'id'>,
): Run<Docs>['stages'] {
  const index = run.stages.findIndex((stage) => stage.kind === kind && stage.id === id);
  return run.stages.slice(0, Math.max(0, index));
}

/** The written steps that nobody has held against a changed input. */
export function outdatedSteps<Docs>({ stages }: Run<Docs>): StepProgress<Docs>[] {
  return stepsOf(stages).filter(({ findings }) => findings.some(isOutdated));
}

export function outdatedFindings<Docs>(run: Run<Docs>): Finding[] {
  return findingsOf(run).filter(isOutdated);
}

export function findingsOf<Docs>(run: Run<Docs>, stages = run.stages): Finding[] {
  return [...run.inputFindings, ...stepsOf(stages).flatMap((step) => step.findings)];
}
