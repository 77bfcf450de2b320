import type { Covered } from './content.ts';
import { isApproval, isObjection, type LedgerRecord, standing } from './ledger.ts';
import type { RunFile } from './run-file.ts';
import type { Round, Since } from './workflow.ts';

export type GateState = 'not_reached' | 'pending' | 'approved' | 'changes_requested' | 'stale';

export interface GateStatus extends Covered {
  state: GateState;
  /** The records that a new decision supersedes. */
  standing: LedgerRecord[];
  since: Since;
  lastApproval?: LedgerRecord | undefined;
}

/** The state of a gate, from its own records, the content that it covers, and whether the work before it is done. */
export function gateStatus(records: readonly LedgerRecord[], content: Covered, reached: boolean): GateStatus {
  const heads = standing(records);
  const lastApproval = records.findLast(isApproval);
  const since = lastApproval && content.changedSince(lastApproval);
  const onThisContent = heads.some((record) => content.changedSince(record).length === 0);
  const undecided = reached ? 'pending' : 'not_reached';

  const state = ((): GateState => {
    if (heads.length === 0) return undecided;
    if (heads.every(isApproval)) return onThisContent ? 'approved' : 'stale';
    if (heads.some(isApproval)) return 'pending';
    return onThisContent && heads.some(isObjection) ? 'changes_requested' : undecided;
  })();
  return { ...content, state, standing: heads, since, lastApproval };
}

/** The start gate approves no content, so it cannot go stale. A new request reopens it. */
export function startStatus(
  records: readonly LedgerRecord[],
  content: Covered,
  { request, began }: RunFile,
): GateStatus {
  if (began && !request && records.length === 0)
    return { ...content, state: 'approved', standing: [], since: undefined };
  const status = gateStatus(records, content, true);
  if (status.state === 'changes_requested' || status.state === 'pending') return status;
  return { ...status, state: request ? 'pending' : 'approved' };
}

/** A confirmed round is read from signed records alone, so editing a file cannot change its mode or waive a finding. */
export function currentRound(records: readonly LedgerRecord[]): Round | undefined {
  const openings = records.flatMap(({ round, opens }) => (opens ? [{ number: round, ...opens }] : []));
  return openings.toSorted((a, b) => a.number - b.number).at(-1);
}
