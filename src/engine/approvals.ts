import type { Location } from '../base/refusal.ts';
import { listOf } from '../markdown/words.ts';
import { gateNotApproved, workAheadOfGate } from './built-in-rules.ts';
import { type Finding, finding, flag } from './findings.ts';
import { runFiles } from './inspect.ts';
import { approversText, type Policy } from './policy.ts';
import type { Project } from './project.ts';
import { type GateProgress, gatesOf, isShut, type Run, stagesBefore, stepsOf } from './run.ts';
import { shortName } from './short-name.ts';

/** What stands in a run without a person's yes. A gate that no work has reached yet lacks nothing. */
export function approvalFindings(project: Project, run: Run): Finding[] {
  const { id, workflow, docs, start } = run;
  const at = (paths: string[]): Location => ({
    file: paths.find((path) => project.files.kind(path) === 'file') ?? '.',
    line: 1,
  });
  const fix = (policy: Policy): string =>
    `Have ${approversText(policy)} decide: \`gatewright approve\`, or ${policy.dialog ? `${workflow.gateTool} in the agent` : '`gatewright review`'}. Then commit .gatewright.`;
  const written = stepsOf(run.stages).filter(({ step }) => step.isWritten(docs));

  if (start.state !== 'approved') {
    const message = run.round
      ? `The new start of ${id} is not confirmed.`
      : `No person has confirmed the start of ${id}, or adopted its files.`;
    const files = [...written.flatMap(({ step }) => step.files(docs)), ...runFiles(workflow, docs)];
    return [finding(gateNotApproved, flag(at(files), message, fix(start.policy)))];
  }

  const open = gatesOf(run.stages).filter((gate) => isShut(gate) && gate.state !== 'not_reached');
  const ahead = written.flatMap(({ id: name, step }) => {
    // A stale gate was approved when the work after it was done.
    const gate = gatesOf(stagesBefore(run, step)).find(
      (one) => isShut(one) && one.since === undefined && !step.ungatedBy?.includes(one.id),
    );
    return gate
      ? [
          flag(
            at(step.files(docs)),
            `Step "${name}" of ${id} was written, and gate "${gate.id}" before it was never approved.`,
            fix(gate.policy),
          ),
        ]
      : [];
  });
  return [
    ...open.map((gate) =>
      finding(
        gateNotApproved,
        flag(
          at([...(gate.since ?? []), ...gate.gate.covers(docs)]),
          `Gate "${gate.id}" of ${id} ${stateText(gate)}.`,
          fix(gate.policy),
        ),
      ),
    ),
    ...ahead.map((found) => finding(workAheadOfGate, found)),
  ];
}

function stateText({ state, hashes, since = [] }: GateProgress): string {
  const changed = since.map((path) => shortName(path, Object.keys(hashes)));
  if (state === 'stale') return `is stale: ${listOf(changed, 3)} changed after it was approved`;
  return state === 'changes_requested' ? 'was sent back with a request for changes' : 'is pending';
}
