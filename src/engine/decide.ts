import { keepCopies } from './copies.ts';
import type { Dialog } from './dialog.ts';
import { gatesText } from './gate-message.ts';
import { closeGateQuestion } from './gate-questions.ts';
import { APPROVE, addRecord, type LedgerRecord, REQUEST_CHANGES, readLedger } from './ledger.ts';
import { type Outcome, onward } from './outcome.ts';
import type { Project } from './project.ts';
import type { Reply } from './questions.ts';
import { gateStates, outdatedFindings, type Run, refreshed, reload } from './run.ts';
import { survey } from './runs.ts';
import { markUnread } from './unread.ts';
import { START } from './workflow.ts';

/** Carries out and records a reply to a dialog, by whichever route it came. */
export function decide(project: Project, run: Run, dialog: Dialog, reply: Reply): Outcome {
  const { value, comment, passages, route } = reply;
  const objects = value === REQUEST_CHANGES;
  const interim = isInterim(dialog, value);
  const { notes, entries } = objects
    ? { notes: [], entries: [{ ...dialog.objection, decision: value, approves: false }] }
    : dialog.accept(project, reply);
  for (const entry of entries) {
    const isMain = entry.run === run.id && entry.gate === dialog.objection.gate;
    const words = { comment: interim && entry.approves ? undefined : comment, passages: isMain ? passages : undefined };
    addRecord(project, { ...entry, ...words }, route);
  }
  closeGateQuestion(project, run, dialog.gates);

  // What the server derives may state a decision. Taking existing files on rewrites none of them.
  const decided = reload(project, run);
  const after = objects || dialog.gates.includes(START) ? decided : refreshed(project, decided);
  const others = [...new Set(entries.map((entry) => entry.run))].flatMap((id) =>
    id === run.id ? [] : survey(project, id).runs,
  );
  for (const covered of [after, ...others]) keepCopies(project, covered);
  const record = decidedSince(project, run, dialog);
  if (record && route !== 'dialog') markUnread(project, record);
  const outcome = decisionOutcome(after, dialog, { decision: value, items: reply.items, comment, passages }, notes);
  return { ...outcome, findings: [...(outcome.findings ?? []), ...others.flatMap(outdatedFindings)] };
}

function isInterim({ choices }: Dialog, decision: string): boolean {
  return choices.some(({ id, interim }) => id === decision && interim);
}

/** The record of the dialog's main gate that the ledger has gained since `run` was read. */
export function decidedSince(project: Project, run: Run, { objection }: Dialog): LedgerRecord | undefined {
  const known = new Set(run.records.map(({ id }) => id));
  return readLedger(project).records.findLast(
    (record) => record.run === run.id && record.gate === objection.gate && !known.has(record.id),
  );
}

export function decisionOutcome(
  after: Run,
  dialog: Dialog,
  { decision: value, items, comment, passages }: Pick<LedgerRecord, 'decision' | 'items' | 'comment' | 'passages'>,
  notes: string[],
): Outcome {
  const objects = value === REQUEST_CHANGES;
  return onward(after, {
    summary: [verdict(dialog, value), ...(objects ? [] : quoted(comment)), ...notes],
    passages,
    data: { decided: true, decision: value, items, comment, gates: gateStates(after) },
  });
}

function verdict(dialog: Dialog, decision: string): string {
  const [main, earlier] = [dialog.gates.at(-1), dialog.gates.slice(0, -1)];
  if (decision === REQUEST_CHANGES) return `The person asked for changes at gate "${main}".`;
  if (decision === APPROVE) return `The person approved ${gatesText(dialog.gates)}.`;
  const effect = isInterim(dialog, decision) ? 'which stays open' : 'and so passed it';
  const also = earlier.length > 0 ? ` They approved ${gatesText(earlier)}.` : '';
  return `The person chose "${decision}" at gate "${main}", ${effect}.${also}`;
}

export function quoted(comment: string | undefined): string[] {
  return comment ? [`The person said: ${comment}`] : [];
}
