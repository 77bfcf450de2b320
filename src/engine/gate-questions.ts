import { LOCAL_FOLDER } from '../workspace/root.ts';
import type { Project } from './project.ts';
import { closeQuestion, questionId, readQuestion, type StoredQuestion, storeQuestion } from './questions.ts';
import { objectionsOf, type Run } from './run.ts';

// What is stored of a gate's question. Its words differ from clone to clone, so git would find them in conflict:
// they stay in this checkout, and every clone works them out from the documents.

const idOf = (run: Run): string => `gate-${questionId(run.id)}`;
const localPath = (run: Run): string => `${LOCAL_FOLDER}/questions/${idOf(run)}.json`;

export function keepGateQuestion(project: Project, run: Run, question: Omit<StoredQuestion, 'run'>): void {
  project.writeJson(localPath(run), { run: run.id, ...question });
}

/** An optional gate waits only once its tool has asked. That is shared, in the same words from every clone. */
export function askForGate(project: Project, run: Run, gate: string): void {
  storeQuestion(project, idOf(run), { run: run.id, gates: [gate], message: `Gate "${gate}" waits.`, choices: [] });
}

export function gateAskedFor(project: Project, run: Run): string | undefined {
  return readQuestion(project, idOf(run))?.gates?.at(-1);
}

export function closeGateQuestion(project: Project, run: Run, decided: string[]): void {
  project.files.remove(localPath(run));
  if (decided.includes(gateAskedFor(project, run) ?? '')) closeQuestion(project, idOf(run));
}

/** The gate that a person sent back outside a dialog, the first time that the agent in this checkout is to hear of it. */
export function takeUnreadObjection(project: Project, run: Run): string | undefined {
  const toldPath = (id: string): string => `${LOCAL_FOLDER}/told/${questionId(id)}.json`;
  const unread = objectionsOf(run).filter(({ id, route }) => route !== 'dialog' && !project.files.kind(toldPath(id)));
  for (const { id } of unread) project.writeJson(toldPath(id), { record: id });
  return unread[0]?.gate;
}
