import { isError } from './findings.ts';
import { dueGates } from './gate-dialog.ts';
import { gateAskedFor } from './gate-questions.ts';
import type { GateState } from './gate-state.ts';
import { type Outcome, onward } from './outcome.ts';
import { approversText, mayDecide, type Policy, policyOf } from './policy.ts';
import type { Project } from './project.ts';
import { openQuestions } from './questions.ts';
import { gateStates, type Run } from './run.ts';
import { unshelvedRuns } from './runs.ts';
import { START } from './workflow.ts';

// What waits for someone other than the person at this machine, who is therefore not asked.

interface Awaited {
  id: string;
  state: GateState;
  policy: Policy;
  /** Set where a tool of its own puts the gate. */
  tool?: string | undefined;
}

/** A start that lacks a prerequisite is put to nobody. */
export function isStopped({ request, workflow, docs }: Run): boolean {
  return request !== undefined && workflow.prerequisites(docs).some(isError);
}

export function awaitedGates(project: Project, run: Run, optional: string | undefined): Awaited[] {
  const ofRun = (): Awaited[] =>
    dueGates(run, () => true, optional).map(({ gate }) => ({ ...gate, tool: gate.gate.tool }));
  const start = isStopped(run) ? [] : [{ ...run.start, id: START }];
  const due = run.start.state === 'approved' ? ofRun() : start;
  return due.filter(({ id }) => !mayDecide(project, { run: run.id, gate: id }, 'terminal'));
}

/** A line for each gate and question, for a person who finds that they are not asked. */
export function waitingForOthers(project: Project, only?: string): string[] {
  const questions = openQuestions(project)
    .filter(({ run }) => (only === undefined || run === only) && !mayDecide(project, { run }, 'terminal'))
    .map(({ message }) => `The question "${message}" waits for ${approversText(policyOf(project, {}))}.`);
  const gates = unshelvedRuns(project, only).flatMap((run) =>
    awaitedGates(project, run, gateAskedFor(project, run)).map(
      ({ id, policy }) => `Gate "${id}" of ${run.id} waits for ${approversText(policy)}.`,
    ),
  );
  return [...questions, ...gates];
}

export function awaitedOutcome(run: Run, { id, state, policy, tool }: Awaited): Outcome {
  const outcome = {
    refused: true,
    summary: awaitedLines(`Gate "${id}"`, policy, tool),
    data: { decided: false, gates: gateStates(run), waiting_for: policy.approvers },
  };
  if (state === 'changes_requested') return onward(run, outcome);
  const reason = 'once their decision is pulled, this gives it and the next step. Stop until then.';
  return { ...outcome, run: run.id, next: { tool: tool ?? run.workflow.gateTool, arguments: { run: run.id }, reason } };
}

export function awaitedLines(subject: string, policy: Policy, tool?: string): string[] {
  // An approval that acts outside the project is bound to the destination that the tool finds in its checkout.
  const how = tool ? `have an agent call ${tool}` : 'run `gatewright approve` or `gatewright review`';
  return [
    `${subject} waits for ${approversText(policy)}. This machine's key is not among the approvers, so nobody is asked here.`,
    `Tell the person to commit and push the documents and .gatewright. The approver pulls them, and can then ${how} in that clone and push the decision.`,
  ];
}
