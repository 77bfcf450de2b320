import { z } from 'zod';
import { readable } from '../base/refusal.ts';
import { lazySchema } from '../base/schema.ts';
import { LOCAL_FOLDER } from '../workspace/root.ts';
import { isObjection, type LedgerRecord, type Passage, readLedger } from './ledger.ts';
import { type Outcome, passagesIn } from './outcome.ts';
import type { Project } from './project.ts';
import { gatesOf, type Run } from './run.ts';

// Words that a person gave outside a dialog were no reply to any call, so they wait for the agent's next one.
// This file only points to records: the words themselves are read from the signed ledger.
const UNREAD_FILE = `${LOCAL_FOLDER}/unread.json`;
const unreadSchema = lazySchema(() => z.object({ records: z.array(z.string()) }));

function unreadIds(project: Project): string[] {
  // A damaged reminder must not stop every call.
  return readable(() => project.readJson(UNREAD_FILE, unreadSchema))?.records ?? [];
}

export function markUnread(project: Project, { id, comment, passages }: LedgerRecord): void {
  if (comment || passages) project.writeJson(UNREAD_FILE, { records: [...unreadIds(project), id] });
}

function unreadRecords(project: Project, run: string | undefined): LedgerRecord[] {
  const ids = unreadIds(project);
  return ids.length > 0 ? readLedger(project).records.filter((one) => one.run === run && ids.includes(one.id)) : [];
}

/** Adds what the person said of the outcome's run, where it does not say so already. `isRead` tells it only this once. */
export function withUnread(project: Project, outcome: Outcome, isRead: boolean): Outcome {
  const records = unreadRecords(project, outcome.run);
  if (records.length === 0) return outcome;
  if (isRead) {
    const rest = unreadIds(project).filter((id) => !records.some((record) => record.id === id));
    if (rest.length > 0) project.writeJson(UNREAD_FILE, { records: rest });
    else project.files.remove(UNREAD_FILE);
  }
  const told = [...outcome.summary, outcome.next?.reason].join('\n');
  const untold = records.filter(({ comment }) => comment && !told.includes(`The person said: ${comment}`));
  return {
    ...outcome,
    summary: [...outcome.summary, ...untold.map(sayingAt)],
    passages: passagesIn([...records, outcome]),
  };
}

/** For a report, which changes nothing: what is unread, and the passages of requests that no decision has followed. */
export function wordsOn(project: Project, run: Run): { said?: string[]; passages?: Passage[] } {
  const unread = unreadRecords(project, run.id);
  const objections = [run.start, ...gatesOf(run.stages)].flatMap(({ standing }) => standing.filter(isObjection));
  const said = unread.filter((record) => record.comment && !isObjection(record)).map(sayingAt);
  const passages = passagesIn([...unread, ...objections]);
  return { ...(said.length > 0 && { said }), ...(passages && { passages }) };
}

function sayingAt({ decision, gate, comment }: LedgerRecord): string {
  return `With "${decision}" at gate "${gate}", the person said: ${comment}`;
}
