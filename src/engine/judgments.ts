import { z } from 'zod';
import { lazySchema, type Parsed } from '../base/schema.ts';
import { clip, listOf, sentence } from '../markdown/words.ts';
import { judgmentBlocking, judgmentOpen, judgmentOutdated } from './built-in-rules.ts';
import { type Finding, finding, flag } from './findings.ts';
import { Hasher } from './hasher.ts';
import type { Project } from './project.ts';
import { runFolder } from './run-file.ts';
import { fileName } from './short-name.ts';
import type { Judgment, RunContext, Step, Workflow } from './workflow.ts';

export const answerSchema = lazySchema(() =>
  z.strictObject({
    id: z.string(),
    answer: z.enum(['yes', 'no', 'not_applicable']),
    reason: z.string(),
  }),
);

export type Answer = Parsed<typeof answerSchema>;

const storedSchema = lazySchema(() =>
  z.object({
    round: z.number(),
    hash: z.string(),
    against: z.record(z.string(), z.string().nullable()).optional(),
    answers: z.array(answerSchema()),
  }),
);

type Stored = Parsed<typeof storedSchema>;

export interface Judged<Docs = unknown> {
  judgment: Judgment<Docs>;
  answer: Answer | undefined;
  /** A "no" to earlier content. An edit voids a yes, but does not make an admission go away. */
  earlierNo?: Answer | undefined;
  /** The inputs whose change has voided the answer. */
  changedInputs: string[];
}

interface Subject<Docs> extends Pick<RunContext, 'id' | 'round'> {
  docs: Docs;
}

function storePath(run: { id: string }, step: { id: string }): string {
  return `${runFolder(run.id)}/judgments/${step.id}.json`;
}

export function judgedHash<Docs>(project: Project, step: Step<Docs>, docs: Docs): string {
  const hasher = new Hasher(project);
  return step.judged?.(docs, hasher) ?? hasher.digest(step.files(docs));
}

function applicable<Docs>(step: Step<Docs>, docs: Docs): Judgment<Docs>[] {
  return (step.judgments ?? []).filter((judgment) => judgment.applies?.(docs) ?? true);
}

function storedInRound(project: Project, run: Omit<Subject<unknown>, 'docs'>, step: string): Stored | undefined {
  const stored = project.readJson(storePath(run, { id: step }), storedSchema);
  return stored?.round === run.round?.number ? stored : undefined;
}

function answersTo(hash: string, stored: Stored | undefined): Answer[] {
  return stored?.hash === hash ? stored.answers : [];
}

/** Answers count for the content, and the round, for which they were given. */
export function answersFor(
  project: Project,
  run: Omit<Subject<unknown>, 'docs'>,
  step: string,
  hash: string,
): Answer[] {
  return answersTo(hash, storedInRound(project, run, step));
}

function changedSince(project: Project, stored: Stored | undefined, inputs: string[] = []): string[] {
  const before = stored?.against ?? {};
  return inputs.filter((path) => before[path] !== undefined && before[path] !== project.hashes([path])[path]);
}

/** A step's judgments with their answers. Work from before Gatewright has none, until it is changed. */
export function judgmentsOf<Docs>(project: Project, run: Subject<Docs>, step: Step<Docs>): Judged<Docs>[] {
  const judgments = applicable(step, run.docs);
  if (!run.round || judgments.length === 0) return [];
  const hash = judgedHash(project, step, run.docs);
  const adopted = run.round.adopted?.written[step.id];
  if (adopted && adopted === hash) return [];
  const stored = storedInRound(project, run, step.id);
  return judgments.map((judgment) => {
    const isOwn = ({ id }: Answer): boolean => id === judgment.id;
    const answer = answersTo(hash, stored).find(isOwn);
    const changedInputs = answer ? changedSince(project, stored, judgment.against?.(run.docs)) : [];
    return {
      judgment,
      answer: changedInputs.length > 0 ? undefined : answer,
      earlierNo: stored?.answers.find((one) => isOwn(one) && one.answer === 'no'),
      changedInputs,
    };
  });
}

/** Keeps the answers that can count, and says why the others cannot. */
export function saveAnswers<Docs>(project: Project, run: Subject<Docs>, step: Step<Docs>, given: Answer[]): string[] {
  if (given.length === 0) return [];
  const judgments = applicable(step, run.docs);
  const hash = judgedHash(project, step, run.docs);
  const stored = storedInRound(project, run, step.id);
  const answers = new Map(answersTo(hash, stored).map((answer) => [answer.id, answer]));
  // The inputs' new hashes are stored below, and would revive an answer that their change has voided.
  for (const { id, against } of judgments)
    if (changedSince(project, stored, against?.(run.docs)).length > 0) answers.delete(id);
  const objections = given.flatMap((answer) => {
    const objection = objectionTo(answer, judgments);
    if (!objection) answers.set(answer.id, answer);
    return objection ? [`Judgment "${clip(answer.id, 40)}" was not kept: ${objection}`] : [];
  });
  if (objections.length < given.length) {
    const inputs = judgments.flatMap((judgment) => judgment.against?.(run.docs) ?? []);
    const against = inputs.length > 0 ? project.hashes(inputs) : undefined;
    project.writeJson(storePath(run, step), {
      round: run.round?.number,
      hash,
      against,
      answers: [...answers.values()],
    });
  }
  return objections;
}

/** Makes an edit that changes no meaning, such as a rename. The answers that counted before it count after it. */
export function keepingAnswers<Docs, T>(project: Project, workflow: Workflow<Docs>, run: RunContext, edit: () => T): T {
  const before = workflow.read(project, run);
  const answered = workflow.stages.flatMap((step) => {
    if (step.kind !== 'step') return [];
    const stored = project.readJson(storePath(run, step), storedSchema);
    return stored?.hash === judgedHash(project, step, before) ? [{ step, stored }] : [];
  });
  const result = edit();
  const after = workflow.read(project, run);
  for (const { step, stored } of answered)
    project.writeJson(storePath(run, step), { ...stored, hash: judgedHash(project, step, after) });
  return result;
}

function objectionTo<Docs>({ id, answer, reason }: Answer, judgments: Judgment<Docs>[]): string | undefined {
  const judgment = judgments.find((other) => other.id === id);
  if (!judgment) return `this step asks for ${listOf(judgments.map((other) => other.id)) || 'none'}.`;
  if (!reason.trim()) return 'it needs a reason.';
  if (judgment.unconditional && answer === 'not_applicable') return 'it always applies, so answer yes or no.';
  return undefined;
}

export const isOutdated = ({ rule }: Finding): boolean => rule === judgmentOutdated.id;

const CANNOT_BE_DONE = ' If it cannot be done here, answer not_applicable: the person is shown your reason.';

export function judgmentFindings<Docs>(step: Step<Docs>, file: string, judged: Judged<Docs>[]): Finding[] {
  return judged.flatMap(({ judgment: { id, question, blocking, unconditional }, answer, earlierNo, changedInputs }) => {
    if (answer && answer.answer !== 'no') return [];
    if (changedInputs.length > 0 && !blocking && !earlierNo) {
      const message = `${listOf(changedInputs.map(fileName))} changed after "${id}" was answered: ${question}`;
      const fix = `Update what rests on the change, then answer again in \`judgments\` of ${step.tool}.`;
      return [finding(judgmentOutdated, flag({ file, line: 1 }, message, fix))];
    }
    const [message, fix] = answer
      ? [
          `The agent answered no to "${id}": ${sentence(clip(answer.reason, 160))}`,
          `Do the work, then answer again in ${step.tool}.${blocking && !unconditional ? CANNOT_BE_DONE : ''}`,
        ]
      : [
          `Judgment "${id}" has no answer for this content${earlierNo ? `, and had a no (${clip(earlierNo.reason, 100)})` : ''}: ${question}`,
          `Answer it in \`judgments\` of ${step.tool}.`,
        ];
    return [finding(blocking ? judgmentBlocking : judgmentOpen, flag({ file, line: 1 }, message, fix))];
  });
}
