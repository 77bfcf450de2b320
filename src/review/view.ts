import { byUrgency, distinct } from '../engine/findings.ts';
import { runFiles } from '../engine/inspect.ts';
import { approversText, mayDecide, ownKey, policyOf } from '../engine/policy.ts';
import type { Project } from '../engine/project.ts';
import type { Asking } from '../engine/questions.ts';
import { findingsOf, type GateProgress, gatesOf, type Run, stagesBefore, stepsOf } from '../engine/run.ts';
import { survey } from '../engine/runs.ts';
import { START } from '../engine/workflow.ts';
import { sha256 } from '../markdown/generated.ts';
import type { Decision, GateState, Judgment, Question, ShownFile, View } from './api.ts';
import type { EarlierTexts } from './earlier.ts';
import { exhibitsOf } from './exhibits/index.ts';
import { contentOf } from './files.ts';

interface Reading {
  project: Project;
  runs: readonly Run[];
  askings: readonly Asking[];
  history: readonly Decision[];
  earlier: EarlierTexts;
}

/** What a view is about. Without a gate, the whole run: so is its start, which may adopt or archive any file. */
interface Subject {
  run: Run;
  gate: GateProgress | undefined;
}

export function viewOf(reading: Reading, run: Run, gate: string | undefined): View | undefined {
  const { project, runs, askings, history } = reading;
  const status = statusOf(run, gate);
  if (gate !== undefined && !status) return undefined;

  const covering = askings.filter(({ covers }) => covers.some((one) => one.run === run.id && one.gate === gate));
  const asking = covering.find((one) => one.run === run.id);
  const subjects = (asking?.covers ?? [{ run: run.id, gate }]).toReversed().flatMap((name): Subject[] =>
    (runs.find(({ id }) => id === name.run)
      ? runs.filter(({ id }) => id === name.run)
      : survey(project, name.run).runs
    ).map((own) => ({
      run: own,
      gate: gatesOf(own.stages).find(({ id }) => id === name.gate),
    })),
  );
  const files = filesOf(reading, subjects);
  const exhibits = exhibitsOf(
    project,
    run,
    gate && gate !== START ? subjects.flatMap((one) => (one.run === run ? (one.gate?.id ?? []) : [])) : undefined,
  );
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

/** What changed comes first, then the run's own work, then its inputs. */
function filesOf({ project, earlier }: Reading, subjects: readonly Subject[]): ShownFile[] {
  const files = new Map<string, ShownFile>();
  for (const { run, gate } of subjects) {
    const inputs = run.workflow.inputs(run.docs);
    const passed = gate ? gatesOf(stagesBefore(run, gate)) : [];
    const isApproved = (path: string): boolean =>
      passed.some(({ hashes, lastApproval }) => hashes[path] && hashes[path] === lastApproval?.hashes[path]);
    const roleOf = (path: string): ShownFile['role'] =>
      inputs.includes(path) ? 'input' : isApproved(path) ? 'approved' : 'work';
    for (const path of gate?.gate.covers(run.docs) ?? runFiles(run.workflow, run.docs)) {
      const known = files.get(path);
      // A card's page is shown as the card, not as its HTML.
      if (known?.change || (path.endsWith('.html') && !inputs.includes(path))) continue;
      const kind = project.files.holds(path);
      if (kind === 'folder') continue;
      const content = known ?? contentOf(project, path);
      const change =
        gate && (!content.unshown || !kind) ? earlier.changeOf(project, run, gate, path, content.lines) : undefined;
      if (kind || change) files.set(path, { role: roleOf(path), ...content, path, change });
    }
  }
  const rank = ({ change, role }: ShownFile): number => (change ? -1 : ['work', 'approved', 'input'].indexOf(role));
  return [...files.values()].sort((a, b) => rank(a) - rank(b));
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
