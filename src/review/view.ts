import { sha256 } from '../base/hash.ts';
import { byUrgency, distinct } from '../engine/findings.ts';
import { approversText, mayDecide, ownKey, policyOf } from '../engine/policy.ts';
import type { Project } from '../engine/project.ts';
import type { Asking } from '../engine/questions.ts';
import { findingsOf, type GateProgress, gatesOf, type Run, stagesBefore, stepsOf } from '../engine/run.ts';
import { START } from '../engine/workflow.ts';
import type { Decision, GateState, Judgment, Question, View } from './api.ts';
import type { EarlierTexts } from './earlier.ts';
import { exhibitsOf } from './exhibits/index.ts';
import { filesOf, type Subject } from './files.ts';

interface Reading {
  project: Project;
  runs: readonly Run[];
  askings: readonly Asking[];
  history: readonly Decision[];
  earlier: EarlierTexts;
}

export function viewOf(
  { project, runs, askings, history, earlier }: Reading,
  run: Run,
  gate: string | undefined,
): View | undefined {
  const status = statusOf(run, gate);
  if (gate !== undefined && !status) return undefined;

  const asking = askings.find(
    (one) => one.run === run.id && one.covers.some((name) => name.run === run.id && name.gate === gate),
  );
  const subjects = (asking?.covers ?? [{ run: run.id, gate }]).toReversed().flatMap((name): Subject[] => {
    const own = runs.find(({ id }) => id === name.run);
    return own ? [{ run: own, gate: gatesOf(own.stages).find(({ id }) => id === name.gate) }] : [];
  });
  const files = filesOf(project, subjects, earlier);
  const ownGates = subjects.flatMap((one) => (one.run === run && one.gate ? [one.gate.id] : []));
  const exhibits = exhibitsOf(project, run, ownGates.length > 0 ? ownGates : undefined);
  const documents = JSON.stringify([files.map(({ path, hash }) => [path, hash]), exhibits]);
  const stagesOf = (one: Subject): Run['stages'] => (one.gate ? stagesBefore(one.run, one.gate) : one.run.stages);
  const [main = { run, gate: undefined }] = subjects;

  return {
    run: run.id,
    gate: asking?.covers.at(-1)?.gate ?? gate,
    state: asking ? questionOf(asking, runs).state : status?.state,
    question: asking && questionOf(asking, runs, documents),
    notice: gate && status ? noticeOf(project, run, gate, status.state) : '',
    asked: history.filter(({ id }) => status?.standing.some((record) => record.id === id && !record.approves)),
    files,
    exhibits,
    findings: distinct(subjects.flatMap((one) => findingsOf(one.run, stagesOf(one)))).sort(byUrgency),
    rules: rulesOf(project, run, stagesOf(main)),
    judgments: judgmentsOf(stagesOf(main)),
  };
}

function statusOf(run: Run, gate: string | undefined): Pick<GateProgress, 'state' | 'standing'> | undefined {
  return gate === START ? run.start : gatesOf(run.stages).find(({ id }) => id === gate);
}

/** A gate's question can be answered only with the hash that includes its `documents`. */
export function questionOf(asking: Asking, runs: readonly Run[], documents = ''): Question {
  const { subject, run, covers, shown, form } = asking;
  const gate = covers.at(-1)?.gate;
  const own = runs.find(({ id }) => id === run);
  return {
    subject,
    run,
    gate,
    state: (own && statusOf(own, gate)?.state) ?? 'pending',
    lines: form.message.split('\n'),
    choices: form.choices,
    items: form.items,
    shown: sha256(shown + documents),
  };
}

function rulesOf({ config }: Project, { workflow }: Run, stages: Run['stages']): View['rules'] {
  const written = stepsOf(stages).flatMap(({ id, state }) => (state === 'done' || state === 'open' ? [id] : []));
  return workflow.rules
    .filter(({ step }) => step === undefined || written.includes(step))
    .map(({ id, why, severity }) => ({
      id,
      why,
      relaxed: config.rules[id] === severity ? undefined : config.rules[id],
    }));
}

function judgmentsOf(stages: Run['stages']): Judgment[] {
  return stepsOf(stages)
    .filter(({ state }) => state === 'done' || state === 'open')
    .flatMap(({ id: step, judged }) =>
      judged.map(({ judgment: { question, blocking = false }, answer }) => ({
        step,
        question,
        blocking,
        answer: answer?.answer,
        reason: answer?.reason,
      })),
    );
}

/** Why nothing may be asked at a gate. */
function noticeOf(project: Project, run: Run, id: string, state: GateState): string {
  const matter = { run: run.id, gate: id };
  const gate = gatesOf(run.stages).find((one) => one.id === id);
  if (state === 'approved') return 'Nothing to decide: the approval holds for the files as they are now.';
  if (!mayDecide(project, matter, 'page'))
    return `Your key may not decide this gate. It is for ${approversText(policyOf(project, matter))}, and your key is ${ownKey(project)}.`;
  if (!gate) return 'Nothing to decide yet: a prerequisite is missing.';
  if (!gate.ready)
    return 'Nothing to decide yet: the work before this gate is unfinished, or has errors that the agent must mend.';
  return gate.gate.optional
    ? `Nothing to decide yet: this gate is put when the agent calls ${gate.gate.tool}.`
    : 'Nothing to decide yet: an earlier gate comes first.';
}
