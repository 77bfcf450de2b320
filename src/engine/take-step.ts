import { Refusal } from '../base/refusal.ts';
import { count } from '../markdown/words.ts';
import { type Answer, saveAnswers } from './judgments.ts';
import { gateAhead, nextCall, toStep } from './next.ts';
import { type Outcome, onward, pointTo } from './outcome.ts';
import type { Project } from './project.ts';
import { blocking, isUnfinished, type Run, refreshed, type StepProgress, stepsOf } from './run.ts';
import { pickRun } from './runs.ts';
import type { Workflow } from './workflow.ts';
import { START } from './workflow.ts';

export interface StepCall {
  run?: string | undefined;
  judgments?: Answer[] | undefined;
}

export type Written = Pick<Outcome, 'summary' | 'data' | 'refused'>;

/** What every writing tool does: refuse a call ahead of its gate, write, check the result, and name the next call. */
export function takeStep<Docs>(
  project: Project,
  workflow: Workflow<Docs>,
  id: string,
  call: StepCall,
  write: (docs: Docs) => Written,
): Outcome {
  const before = pickRun(project, workflow, call.run);
  const held = refusalFor(before, id);
  if (held) return held;

  const written = write(before.docs);
  let run = refreshed(project, before);
  const objections = saveAnswers(project, run, progressOf(run, id).step, call.judgments ?? []);
  if (call.judgments?.length) run = refreshed(project, run);

  const step = progressOf(run, id);
  // A change here can break a later step that is written already.
  const elsewhere = stepsOf(run.stages).flatMap((other) =>
    other.id !== id && other.state === 'open' ? blocking(run, other.findings) : [],
  );
  return onward(
    run,
    {
      ...written,
      summary: [...written.summary, ...objections, verdict(run, step)],
      data: { ...written.data, step: { id, state: step.state } },
      findings: [...step.findings, ...elsewhere, ...blocking(run, run.inputFindings)],
    },
    id,
  );
}

function progressOf<Docs>(run: Run<Docs>, id: string): StepProgress<Docs> {
  const step = stepsOf(run.stages).find((one) => one.id === id);
  if (step) return step;
  const next = nextCall(run)?.call.tool;
  throw new Refusal(
    `Step "${id}" is no part of this round. Nothing was written.`,
    next ? `Call ${next}.` : 'The run is complete.',
  );
}

/** Why a step may not be taken now, if so. */
export function refusalFor<Docs>(run: Run<Docs>, id: string): Outcome | undefined {
  const refuse = (cause: string, next = nextCall(run)): Outcome => ({
    refused: true,
    summary: [`Refused, and nothing was written: ${cause}`],
    ...pointTo(run, next),
  });
  const shut = (gate: string, state: string): Outcome => ({
    ...refuse(
      `gate "${gate}" is ${state}. ${state === 'not_reached' ? 'Once the steps before it are done, a' : 'A'} person opens it through ${run.workflow.gateTool}.`,
    ),
    data: { gate: { id: gate, state } },
  });
  if (run.start.state !== 'approved') return shut(START, run.start.state);

  const step = progressOf(run, id);
  const gate = gateAhead(run, step);
  if (gate) return shut(gate.id, gate.state);

  const needs = step.step.needs?.(run.docs) ?? [];
  const needed = stepsOf(run.stages).find((other) => needs.includes(other.id) && isUnfinished(other));
  return (
    needed && {
      ...refuse(`step "${needed.id}" has to be done first.`, toStep(run, needed)),
      findings: blocking(run, needed.findings),
    }
  );
}

function verdict<Docs>(run: Run<Docs>, { id, state, findings }: StepProgress<Docs>): string {
  if (state === 'done') return `Step "${id}" is done.`;
  if (state === 'open') return `Step "${id}" stays open: ${count(blocking(run, findings).length, 'error')}.`;
  return `Step "${id}" is ${state === 'todo' ? 'still to do' : state}.`;
}
