import type { Finding } from './findings.ts';
import { type LedgerRecord, readLedger, standing } from './ledger.ts';
import { nameOfKey, workflowOf } from './policy.ts';
import type { Project } from './project.ts';
import { gatesOf, type Run } from './run.ts';
import { type Survey, survey } from './runs.ts';
import { fingerprint } from './signature.ts';
import { START } from './workflow.ts';

/** What has become of a decision. `gone` is for a run or a gate that the files no longer have. */
export type Standing = 'holds' | 'stale' | 'opposed' | 'superseded' | 'earlier_round' | 'gone' | 'unreadable';

export interface LogEntry {
  id: string;
  when: string;
  /** The name that the signer gave themselves. */
  who: string;
  key: string;
  /** The name that the config gives the key. */
  person: string | undefined;
  route: string;
  workflow: string | undefined;
  run: string | undefined;
  round: number;
  gate: string | undefined;
  question: string | undefined;
  decision: string;
  approves: boolean;
  items: LedgerRecord['items'];
  comment: string | undefined;
  passages: LedgerRecord['passages'];
  through: string | undefined;
  covers: string[];
  superseded: boolean;
  holds: boolean;
  standing: Standing;
  /** What is no longer as it was decided on. */
  changed: string[];
}

export type LogReport = { decisions: LogEntry[]; findings: Finding[] };

export function logReport(project: Project, { runs, broken }: Survey = survey(project)): LogReport {
  const { records, findings } = readLedger(project);
  const heads = new Set(standing(records));
  const runsById = new Map(runs.map((run) => [run.id, run]));

  const fateOf = (record: LedgerRecord): Fate => {
    if (!heads.has(record)) return { standing: 'superseded' };
    if (!record.gate) return { standing: 'holds' };
    const run = runsById.get(record.run ?? '');
    if (run) return fateIn(run, record);
    return { standing: broken.some(({ id }) => id === record.run) ? 'unreadable' : 'gone' };
  };
  return { decisions: records.map((record) => entryOf(project, record, fateOf(record))), findings };
}

type Fate = { standing: Standing; changed?: string[] };

function fateIn(run: Run, record: LedgerRecord): Fate {
  const isStart = record.gate === START;
  if (!isStart && record.round !== run.round?.number) return { standing: 'earlier_round' };
  const gate = isStart ? run.start : gatesOf(run.stages).find(({ id }) => id === record.gate);
  if (!gate) return { standing: 'gone' };
  // A confirmed start approves no content.
  const changed = isStart && record.approves ? [] : gate.changedSince(record);
  if (changed.length > 0) return { standing: 'stale', changed };
  return { standing: gate.standing.some(({ approves }) => approves !== record.approves) ? 'opposed' : 'holds' };
}

function entryOf(project: Project, record: LedgerRecord, { standing: fate, changed = [] }: Fate): LogEntry {
  const { id, when, who, route, run, round, gate, decision, approves, items, comment, passages, through } = record;
  const key = fingerprint(record.publicKey);
  return {
    id,
    when,
    who,
    key,
    person: nameOfKey(project, key),
    route,
    workflow: workflowOf(project, run)?.id,
    run,
    round,
    gate,
    question: record.question?.text,
    decision,
    approves,
    items,
    comment,
    passages,
    through,
    covers: Object.keys(record.hashes).filter((path) => record.hashes[path] !== null),
    superseded: fate === 'superseded',
    holds: fate === 'holds',
    standing: fate,
    changed,
  };
}
