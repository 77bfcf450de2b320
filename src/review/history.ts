import { readLedger, standing } from '../engine/ledger.ts';
import { nameOfKey } from '../engine/policy.ts';
import type { Project } from '../engine/project.ts';
import { gatesOf, type Run } from '../engine/run.ts';
import { fingerprint } from '../engine/signature.ts';
import { START } from '../engine/workflow.ts';
import type { Decision } from './api.ts';

/** Every decision that counts, the newest first. `runs` tell which of them the files have left behind. */
export function historyOf(project: Project, runs: readonly Run[]): Decision[] {
  const { records } = readLedger(project);
  const heads = new Set(standing(records));
  return records.toReversed().map((record) => {
    const { id, run, gate, when, route, decision, approves, comment, items, through, passages = [] } = record;
    const key = fingerprint(record.publicKey);
    const own = runs.find((other) => other.id === run);
    const state = own && gatesOf(own.stages).find((other) => other.id === gate)?.state;
    const isPast =
      !heads.has(record) || (own !== undefined && gate !== undefined && record.round < (own.round?.number ?? 0));
    const holds = !own || !gate || gate === START || state === 'approved' || state === 'changes_requested';
    return {
      ...{ id, run, gate, when, key, route, decision, approves, comment, items, through, passages },
      who: nameOfKey(project, key) ?? record.who,
      question: record.question?.text,
      force: isPast ? 'superseded' : holds ? 'holds' : 'outdated',
    };
  });
}
