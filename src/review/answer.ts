import { z } from 'zod';
import { Refusal } from '../base/refusal.ts';
import { passageSchema } from '../engine/ledger.ts';
import { waitingForPerson } from '../engine/present.ts';
import type { Project } from '../engine/project.ts';
import { readReply } from '../engine/questions.ts';
import type { Answer } from './api.ts';
import { pageState, type Scope } from './state.ts';

export const answerSchema: z.ZodType<Answer> = z.object({
  run: z.string().optional(),
  gate: z.string().optional(),
  subject: z.string(),
  shown: z.string(),
  value: z.string(),
  items: z.record(z.string(), z.string()),
  comment: z.string(),
  passages: z.array(passageSchema()),
});

/** Records an answer as a dialog's would be, if the page would still show exactly what the person saw. */
export function recordAnswer(project: Project, answer: Answer, scope: Scope): string[] {
  const { run, gate, subject, shown, value, items, comment, passages } = answer;
  const asking = waitingForPerson(project, scope.only).find((one) => one.subject === subject);
  const { view, waiting } = pageState(project, gate === undefined ? {} : { run, gate }, scope);
  const question = asking?.covers.length ? view?.question : waiting.find((one) => one.subject === subject);
  if (!asking || question?.subject !== subject)
    throw new Refusal('Nothing was recorded: this no longer waits for your answer.', 'Your comments are kept.');
  if (question.shown !== shown) {
    throw new Refusal(
      'Nothing was recorded: the documents changed after you opened them.',
      'Your comments are kept. Look at what changed, then decide again.',
    );
  }

  const reply = readReply(asking.form, value, (item) => items[item]);
  if (!reply)
    throw new Refusal(
      'Nothing was recorded: the answer is not complete.',
      'Make one of the choices offered, for each item too.',
    );
  const outcome = asking.settle(project, {
    ...reply,
    comment: comment.trim() ? comment : undefined,
    passages: passages.length > 0 ? passages : undefined,
    route: 'page',
  });
  if (outcome.refused) throw new Refusal(outcome.summary.join(' '), 'Your comments are kept.');
  return outcome.summary;
}
