import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { byContent } from '../base/memo.ts';
import { Refusal } from '../base/refusal.ts';
import { lazySchema, type Parsed } from '../base/schema.ts';
import { decode } from '../markdown/encoding.ts';
import { CONFIG_FILE } from '../workspace/config.ts';
import { FORMAT, parseJson } from '../workspace/json.ts';
import { STATE_FOLDER } from '../workspace/root.ts';
import { ledgerRecord } from './built-in-rules.ts';
import { type Finding, finding, flag, refusalFlag } from './findings.ts';
import { admitsKey, admitsRoute, approversText, policies, policyOf, type Route } from './policy.ts';
import type { Project } from './project.ts';
import { fingerprint, isAuthentic, signedSchema, signRecord } from './signature.ts';

export const LEDGER = `${STATE_FOLDER}/ledger`;
export const REQUEST_CHANGES = 'request_changes';
export const APPROVE = 'approve';

const strings = lazySchema(() => z.record(z.string(), z.string()));

/** A comment on words that the person picked out on the review page. */
export const passageSchema = lazySchema(() =>
  z.object({
    file: z.string(),
    line: z.number().int().positive(),
    quote: z.string(),
    comment: z.string(),
  }),
);

const recordSchema = lazySchema(() =>
  z.object({
    id: z.string(),
    /** Absent on the answer to a question about no run. */
    run: z.string().optional(),
    /** Absent on the answer to a question. */
    gate: z.string().optional(),
    question: z.object({ id: z.string(), text: z.string() }).optional(),
    round: z.number(),
    decision: z.string(),
    approves: z.boolean(),
    items: strings().optional(),
    comment: z.string().optional(),
    passages: z.array(passageSchema()).optional(),
    hashes: z.record(z.string(), z.string().nullable()),
    generated: z.record(z.string(), strings()).optional(),
    /** The hash of each item, component or test in the covered files, from which a later change is told. */
    parts: strings().optional(),
    /** On a `start` record: the round that it opens or resumes. */
    opens: z
      .object({
        date: z.string(),
        terms: strings(),
        adopted: z.object({ skipped: z.array(z.string()), written: strings(), errors: z.array(z.string()) }).optional(),
      })
      .optional(),
    /** The gate at which the person gave this decision, if that was another one. */
    through: z.string().optional(),
    supersedes: z.array(z.string()),
    who: z.string(),
    when: z.string(),
    route: z.string(),
    publicKey: z.string(),
    signature: z.string(),
  }),
);

export type LedgerRecord = Parsed<typeof recordSchema>;
export type Passage = Parsed<typeof passageSchema>;

export type Entry = Omit<LedgerRecord, 'id' | 'who' | 'when' | 'route' | 'publicKey' | 'signature'>;

export interface Ledger {
  /** Those that count, oldest first. */
  records: LedgerRecord[];
  findings: Finding[];
}

const verified = byContent<LedgerRecord>();

const read = new WeakMap<Project, Ledger>();

export function readLedger(project: Project): Ledger {
  const ledger = read.get(project) ?? loadLedger(project);
  read.set(project, ledger);
  return ledger;
}

function loadLedger(project: Project): Ledger {
  const records = new Map<string, LedgerRecord>();
  const findings: Finding[] = [];
  // A fault in the config is not to be taken for one in a record.
  policies(project);

  for (const name of project.files.names(LEDGER).filter((other) => other.endsWith('.json'))) {
    const file = `${LEDGER}/${name}`;
    try {
      const record = readRecord(project, file);
      const breach = breachOf(project, record);
      if (breach) {
        const flagged = flag({ file, line: 1 }, `The record does not count: ${breach.reason}`, breach.fix);
        findings.push(finding({ ...ledgerRecord, severity: 'warning' }, flagged));
      } else records.set(record.id, record);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      findings.push(finding(ledgerRecord, refusalFlag(error)));
    }
  }
  return { records: [...records.values()].sort((a, b) => (a.when < b.when ? -1 : Number(a.when > b.when))), findings };
}

function readRecord(project: Project, file: string): LedgerRecord {
  const bytes = project.files.read(file) ?? Buffer.alloc(0);
  return verified(file, bytes, () => {
    const { text } = decode(bytes);
    const envelope = signedSchema().safeParse(parseJson(file, text, z.unknown()));
    if (envelope.success && isAuthentic(envelope.data)) return parseJson(file, text, recordSchema());
    const cause = envelope.success ? 'was edited after it was signed' : 'is not signed';
    const fix = 'Restore it from git, or delete it and ask the person again.';
    throw new Refusal(`The record ${cause}, so it does not count.`, fix, { file, line: 1 });
  });
}

export function recordPath(id: string): string {
  return `${LEDGER}/${id}.json`;
}

export function addRecord(project: Project, entry: Entry, route: Route): void {
  const { name, key } = project.surroundings.identity();
  const when = project.surroundings.now.toISOString();
  const id = `${when.replace(/[-:]|\.\d+/g, '')}-${entry.gate ?? 'answer'}-${randomBytes(4).toString('hex')}`;
  const record = signRecord({ format: FORMAT, id, ...entry, who: name, when, route }, key);
  const breach = breachOf(project, record);
  if (breach) throw new Refusal(`The decision was not recorded: ${breach.reason}`, breach.fix);
  project.writeJson(recordPath(id), record);
  read.delete(project);
}

/** Why the config does not let a record count. It is asked when a record is written, and each time that it is read. */
function breachOf(project: Project, record: LedgerRecord): { reason: string; fix: string } | undefined {
  const policy = policyOf(project, record);
  const key = fingerprint(record.publicKey);
  if (!admitsKey(policy, key)) {
    return {
      reason: `key ${key} is not among the approvers${record.gate ? ` of gate "${record.gate}"` : ''}.`,
      fix: `Have ${approversText(policy)} decide, or add the key to the \`approvers\` that this gate goes by in ${CONFIG_FILE}.`,
    };
  }
  // A no counts by any route, or setting `dialog` would bring back the approval that it withdrew.
  if (isObjection(record) || admitsRoute(policy, record.route)) return undefined;
  return {
    reason: `gate "${record.gate}" needs the terminal or the review page, and this was given in a ${record.route}.`,
    fix: 'Decide again, with `gatewright approve` or `gatewright review`.',
  };
}

/** The records that no other supersedes. There are several when branches that each decided were merged. */
export function standing(records: readonly LedgerRecord[]): LedgerRecord[] {
  const superseded = new Set(records.flatMap((record) => record.supersedes));
  return records.filter((record) => !superseded.has(record.id));
}

export function isApproval(record: LedgerRecord): boolean {
  return record.approves;
}

export function isObjection(record: LedgerRecord): boolean {
  return record.decision === REQUEST_CHANGES;
}
