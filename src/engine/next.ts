import { applying } from '../base/lists.ts';
import { count, listOf } from '../markdown/words.ts';
import { isObjection } from './ledger.ts';
import { approversText } from './policy.ts';
import {
  blocking,
  type GateProgress,
  gatesOf,
  isShut,
  isUnfinished,
  type Run,
  type StepProgress,
  stagesBefore,
  stepsOf,
} from './run.ts';
import { shortName } from './short-name.ts';
import type { Terms } from './workflow.ts';

export interface NextCall {
  tool: string;
  arguments: Terms;
  reason: string;
  /** The name under which `read_guide` serves the step's guidance. */
  guide?: string;
}

/** A next call, with the step that it belongs to. */
export interface Next<Docs = unknown> {
  call: NextCall;
  step?: StepProgress<Docs>;
}

/** The one call that moves a run on, or `undefined` when it is complete. */
export function nextCall<Docs>(run: Run<Docs>): Next<Docs> | undefined {
  const { workflow, start } = run;
  if (start.state === 'changes_requested') {
    return {
      call: { tool: workflow.startTool, arguments: {}, reason: `start again as the person asked.${saying(start)}` },
    };
  }
  if (start.state !== 'approved') {
    const reason =
      (run.request ?? run.round) ? 'the person confirms the start.' : 'the person adopts the existing files.';
    return callOn(run, workflow.gateTool, reason);
  }
  const inputErrors = blocking(run, run.inputFindings);
  if (inputErrors.length > 0)
    return callOn(run, 'check', `mend ${count(inputErrors.length, 'error')} in the input files.`);

  const stage = run.stages.find((one) => (one.kind === 'step' ? isUnfinished(one) : isShut(one)));
  if (!stage) return undefined;
  if (stage.kind === 'step') return toStep(run, stage);
  // A dialog that re-confirms several gates is sent back at the last of them.
  const sentBack = gatesOf(run.stages).find((gate) => isShut(gate) && gate.state !== 'stale');
  return toGate(run, sentBack?.state === 'changes_requested' ? sentBack : stage);
}

export function toStep<Docs>(run: Run<Docs>, progress: StepProgress<Docs>, reason?: string): Next<Docs> {
  const { step, state, findings } = progress;
  const errors = count(blocking(run, findings).length, 'error');
  const task = applying(`${step.task}.`, step.remark?.(run.docs)).join(' ');
  const call = {
    tool: step.tool,
    arguments: { run: run.id, ...step.arguments },
    reason: reason ?? (state === 'open' ? `step "${step.id}" stays open on ${errors}.` : task),
    guide: step.guide(run.docs),
  };
  return { call, step: progress };
}

function toGate<Docs>(run: Run<Docs>, gate: GateProgress<Docs>): Next<Docs> {
  const gateTool = gate.gate.tool ?? run.workflow.gateTool;
  if (gate.state === 'changes_requested') {
    const steps = stepsOf(stagesBefore(run, gate));
    const revised = steps.find(({ step }) => step.id === gate.gate.revisedIn) ?? steps.at(-1);
    const reason = `make the changes asked for at gate "${gate.id}", then call ${gateTool}.${saying(gate)}`;
    return revised ? toStep(run, revised, reason) : callOn(run, gateTool, reason);
  }
  if (gate.state !== 'stale') {
    const who = gate.policy.approvers ? approversText(gate.policy) : 'the person';
    return callOn(run, gateTool, `${who} decides on gate "${gate.id}".${unanswered(run, gate)}`);
  }

  // Mending what the edit broke comes first, so that one answer re-confirms every gate.
  const broken = stepsOf(run.stages).find((step) => step.state === 'open' && isUnderReview(run, step));
  if (broken) return toStep(run, broken);
  const unfinished = stepsOf(run.stages).find(isUnfinished);
  if (unfinished && !gateAhead(run, unfinished) && isRevisedIn(run, gate, unfinished)) return toStep(run, unfinished);
  const changed = listOf((gate.since ?? []).map((path) => shortName(path, Object.keys(gate.hashes))));
  return callOn(run, gateTool, `re-confirm: ${changed} changed. Check first what rests on that.`);
}

/** Judgments that do not block are easily lost: any edit voids them. */
function unanswered<Docs>(run: Run<Docs>, gate: GateProgress<Docs>): string {
  const tools = stepsOf(stagesBefore(run, gate))
    .filter(({ state, judged }) => state === 'done' && judged.some(({ answer }) => !answer))
    .map(({ step }) => step.tool);
  return tools.length > 0 ? ` First answer the open judgments of ${listOf([...new Set(tools)])}.` : '';
}

/** The gate that holds a step back, if one does. */
export function gateAhead<Docs>(run: Run<Docs>, step: StepProgress<Docs>): GateProgress<Docs> | undefined {
  const canWait = (gate: GateProgress<Docs>): boolean =>
    gate.state === 'stale' && (isUnderReview(run, step) || isRevisedIn(run, gate, step));
  return gatesOf(stagesBefore(run, step)).find(
    (gate) => isShut(gate) && !step.step.ungatedBy?.includes(gate.id) && !canWait(gate),
  );
}

function isRevisedIn<Docs>(run: Run<Docs>, { since = [] }: GateProgress<Docs>, { step }: StepProgress<Docs>): boolean {
  return since.length > 0 && since.every((path) => step.mayRevise?.(run.docs, path));
}

/** Whether a step's work was shown at a later gate already, and will have to be shown there again. */
function isUnderReview<Docs>(run: Run<Docs>, step: StepProgress<Docs>): boolean {
  const later = gatesOf(run.stages.slice(run.stages.indexOf(step)));
  return step.state !== 'todo' && later.some((gate) => gate.standing.length > 0 && isShut(gate));
}

function callOn<Docs>(run: Run<Docs>, tool: string, reason: string): Next<Docs> {
  return { call: { tool, arguments: { run: run.id }, reason } };
}

function saying({ standing }: Pick<GateProgress, 'standing'>): string {
  const comments = standing.flatMap((record) => (isObjection(record) && record.comment ? [record.comment] : []));
  if (comments.length > 0) return ` The person said: ${comments.join('\n')}`;
  return standing.some((record) => isObjection(record) && record.passages)
    ? ' The person commented on passages.'
    : ' The person left no comment: ask what to change.';
}
