import { Refusal } from '../base/refusal.ts';
import { oneLine } from '../markdown/words.ts';
import { awaitedLines } from './awaited.ts';
import { addRecord, type LedgerRecord, readLedger } from './ledger.ts';
import { nextCall } from './next.ts';
import type { Outcome } from './outcome.ts';
import { mayDecide, policyOf } from './policy.ts';
import type { Project } from './project.ts';
import {
  type Asking,
  closeQuestion,
  questionId,
  readQuestion,
  type StoredQuestion,
  storeQuestion,
} from './questions.ts';
import type { Run } from './run.ts';
import { evident, survey } from './runs.ts';

export interface UserQuestion {
  question: string;
  choices?: string[] | undefined;
  run?: string | undefined;
  ask_again?: boolean | undefined;
}

/** Puts the agent's own question. One that was answered already, here or in a terminal, is not put twice. */
export function askUser(project: Project, call: UserQuestion): Outcome | Asking {
  const choices = [...new Set((call.choices ?? []).map(oneLine).filter(Boolean))];
  const message = call.question.split('\n').map(oneLine).join('\n').trim();
  if (!message) throw new Refusal('The question is empty.', 'Pass `question`.');
  if (choices.length === 1)
    throw new Refusal('One choice is no choice.', 'Give two or more, or none for a free answer.');

  const run = evident(survey(project, call.run).runs);
  const question = { run: run?.id, message, choices };
  const earlier = answersTo(project, question).at(-1);
  if (earlier && !call.ask_again && !readQuestion(project, idOf(question))) {
    return answered(`Answered on ${earlier.when.slice(0, 10)} (\`ask_again\` puts it anew)`, earlier, run);
  }
  storeQuestion(project, idOf(question), question);
  const put = asking(project, question);
  if (mayDecide(project, question, 'dialog')) return put;
  const policy = policyOf(project, question);
  return {
    ...put.unanswered,
    summary: [...put.unanswered.summary, ...awaitedLines('It', policy)],
    data: { ...put.unanswered.data, waiting_for: policy.approvers },
  };
}

/** What the person answered to a question of a tool's own, if they have. */
export function answerTo(project: Project, { question, choices = [], run }: UserQuestion): string | undefined {
  return answersTo(project, { run, message: question, choices }).at(-1)?.decision;
}

export function asking(asked: Project, question: StoredQuestion): Asking {
  const { run, message, choices } = question;
  const earlier = answersTo(asked, question).map(({ id }) => id);
  const runIn = (project: Project): Run | undefined => survey(project).runs.find((other) => other.id === run);
  return {
    subject: idOf(question),
    run,
    covers: [],
    shown: idOf(question),
    form: {
      message: `The agent asks: ${message}`,
      field: 'answer',
      items: [],
      choices: choices.map((id) => ({ id, label: id })),
    },
    unanswered: {
      summary: ['The question is stored and has no answer. Do not assume one.'],
      data: { answered: false },
      next: {
        tool: 'ask_user',
        arguments: {},
        reason: 'once the person has answered, repeat the question, without `ask_again`, to get the answer.',
      },
    },
    settle(project, { value, comment, route }) {
      const id = idOf(question);
      const current = runIn(project);
      const supersedes = answersTo(project, question).map((record) => record.id);
      const entry = {
        run,
        question: { id, text: message },
        decision: value,
        approves: false,
        comment,
        hashes: {},
        supersedes,
      };
      addRecord(project, { ...entry, round: current?.round?.number ?? 0 }, route);
      closeQuestion(project, id);
      return answered('The person answered', entry, current);
    },
    collect(project) {
      const record = answersTo(project, question).findLast(({ id }) => !earlier.includes(id));
      return record && answered('The person answered', record, runIn(project));
    },
  };
}

function idOf({ run, message, choices }: StoredQuestion): string {
  return `ask-${questionId(run, message, choices)}`;
}

function answersTo(project: Project, question: StoredQuestion): LedgerRecord[] {
  const id = idOf(question);
  return readLedger(project).records.filter((record) => record.question?.id === id);
}

function answered(
  lead: string,
  { decision, comment }: Pick<LedgerRecord, 'decision' | 'comment'>,
  run: Run | undefined,
): Outcome {
  return {
    summary: [`${lead}: ${decision}`, ...(comment ? [`Their comment: ${comment}`] : [])],
    data: { answered: true, answer: decision, comment },
    ...(run && { run: run.id, next: nextCall(run)?.call }),
  };
}
