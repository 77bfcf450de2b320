import type { Entry } from './ledger.ts';
import type { Project } from './project.ts';
import type { Reply } from './questions.ts';
import type { Choice, DialogItem } from './workflow.ts';

/** What a record is about. */
export type Subject = Omit<Entry, 'decision' | 'approves' | 'comment'>;

export interface GateName {
  run: string;
  gate: string;
}

/** One question to the person, about one or more gates. */
export interface Dialog {
  /** The last is the gate that a request for changes goes to. */
  gates: string[];
  /** The same gates, each with its run. */
  covers: GateName[];
  lines: string[];
  /** The ways on, with `approve` first. */
  choices: Choice[];
  items: DialogItem[];
  /** Everything that an answer is tied to, beside the words shown. */
  basis: unknown;
  /** The record of a request for changes. */
  objection: Subject;
  /** Carries out a choice: makes its edits, and returns the records to sign. */
  accept(project: Project, reply: Reply): Accepted;
}

export interface Accepted {
  notes: string[];
  entries: Omit<Entry, 'comment'>[];
}
