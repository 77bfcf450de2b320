import { z } from 'zod';
import { sha256 } from '../base/hash.ts';
import { readable } from '../base/refusal.ts';
import { lazySchema, type Parsed } from '../base/schema.ts';
import { STATE_FOLDER } from '../workspace/root.ts';
import type { Acting } from './acting.ts';
import type { GateName } from './dialog.ts';
import { type Passage, REQUEST_CHANGES } from './ledger.ts';
import type { Outcome } from './outcome.ts';
import type { Route } from './policy.ts';
import type { Project } from './project.ts';
import type { Choice, DialogItem, Terms } from './workflow.ts';

const QUESTIONS = `${STATE_FOLDER}/questions`;

/** What a person is shown, in a dialog, in a terminal or on the review page. */
export interface Form {
  message: string;
  /** A gate takes a `decision`; any other question takes an `answer`. */
  field: 'decision' | 'answer';
  /** Empty when the answer is free text. */
  choices: Choice[];
  /** Each takes a choice of its own, unless the work is sent back. */
  items: DialogItem[];
}

export interface Reply {
  value: string;
  items?: Terms | undefined;
  comment?: string | undefined;
  passages?: Passage[] | undefined;
  route: Route;
}

/** A question that is stored and ready to be put. No lock is held while the person thinks. */
export interface Asking {
  form: Form;
  /** Stays the same when the wording changes: the id of a question, or the run of a gate. */
  subject: string;
  run?: string | undefined;
  /** Why no dialog may put it, if the config says so. */
  noDialog?: string | undefined;
  /** The gates that an answer decides, the main one last. None for a question of the agent's. */
  covers: GateName[];
  /** The words and the content that an answer is tied to. */
  shown: string;
  /** How things stand while there is no answer, and the call that picks one up. */
  unanswered: Outcome;
  /** Records the reply, on a fresh view of the project. */
  settle(project: Project, reply: Reply): Outcome;
  /** The answer, if the person has given one by another route since this was asked. */
  collect(project: Project): Outcome | undefined;
  /** What the call that asked goes on to do, if the reply allows it. */
  afterwards?(project: Project): Acting | undefined;
}

export const questionSchema = lazySchema(() =>
  z.object({
    run: z.string().optional(),
    gates: z.array(z.string()).optional(),
    message: z.string(),
    choices: z.array(z.string()),
  }),
);

export type StoredQuestion = Parsed<typeof questionSchema>;

/** The reply that a filled-in form amounts to, if it is a whole and valid one. */
export function readReply(
  { choices, items }: Form,
  value: unknown,
  pickFor: (item: string) => unknown,
): Pick<Reply, 'value' | 'items'> | undefined {
  const among = (offered: Choice[], given: unknown): string | undefined => offered.find(({ id }) => id === given)?.id;
  const chosen = choices.length > 0 ? among(choices, value) : z.string().regex(/\S/).safeParse(value).data;
  const asked = chosen === REQUEST_CHANGES ? [] : items;
  const picks = asked.flatMap(({ id, choices: offered }) => {
    const pick = among(offered, pickFor(id));
    return pick === undefined ? [] : [[id, pick] as const];
  });
  if (chosen === undefined || picks.length < asked.length) return undefined;
  return { value: chosen, items: picks.length > 0 ? Object.fromEntries(picks) : undefined };
}

export function questionId(...parts: unknown[]): string {
  return sha256(JSON.stringify(parts)).slice(0, 12);
}

export function storeQuestion(project: Project, id: string, question: StoredQuestion): void {
  project.writeJson(`${QUESTIONS}/${id}.json`, question);
}

export function readQuestion(project: Project, id: string): StoredQuestion | undefined {
  return project.readJson(`${QUESTIONS}/${id}.json`, questionSchema);
}

export function closeQuestion(project: Project, id: string): void {
  project.files.remove(`${QUESTIONS}/${id}.json`);
}

/** The agent's own questions that wait for an answer. A gate's is always worked out afresh from the documents. */
export function openQuestions(project: Project): StoredQuestion[] {
  return project.files
    .names(QUESTIONS)
    .filter((name) => name.startsWith('ask-') && name.endsWith('.json'))
    .flatMap((name) => readable(() => project.readJson(`${QUESTIONS}/${name}`, questionSchema)) ?? []);
}
