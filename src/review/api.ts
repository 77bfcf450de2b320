import type { Location } from '../base/refusal.ts';
import type { Finding } from '../engine/findings.ts';
import type { GateState } from '../engine/gate-state.ts';
import type { Passage } from '../engine/ledger.ts';
import type { LogEntry, Standing } from '../engine/log.ts';
import type { Form } from '../engine/questions.ts';
import type { StepState } from '../engine/run.ts';

// All that passes between the review server and its page. It is data, never HTML.

export type { Finding, GateState, Location, Passage };

/** A run's page, or one gate of it. With neither, the overview. */
export interface Place {
  run?: string | undefined;
  gate?: string | undefined;
}

export interface PageState {
  project: { name: string; root: string };
  waiting: Question[];
  /** A line for each thing that this machine's key may not decide. */
  waitingForOthers: string[];
  runs: RunSummary[];
  /** Runs that need no more work and were not read. */
  shelved: string[];
  history: Decision[];
  /** About records that do not count. */
  ledgerFindings: Finding[];
  view: View | undefined;
}

export interface Question extends Pick<Form, 'choices' | 'items'>, Place {
  subject: string;
  /** The question, the gist, the cautions, and then details. */
  lines: string[];
  state: GateState;
  /** The hash of all that is shown with it. An answer brings it back. */
  shown: string;
}

export interface RunSummary {
  id: string;
  stages: ({ kind: 'step'; id: string; state: StepState } | { kind: 'gate'; id: string; state: GateState })[];
  /** In a line: who has to do what. */
  standing: string;
}

export interface Decision extends Omit<LogEntry, 'standing'> {
  standing: Standing | undefined;
}

export interface View extends Place {
  run: string;
  state: GateState | undefined;
  /** Absent where nothing is asked of this machine's key. `notice` then says why. */
  question: Question | undefined;
  notice: string;
  /** The requests for changes, or for another round, that no decision has followed. */
  asked: Decision[];
  files: ShownFile[];
  exhibits: Exhibit[];
  findings: Finding[];
  rules: { id: string; why: string; relaxed: string | undefined }[];
  judgments: Judgment[];
}

export interface Judgment {
  step: string;
  question: string;
  blocking: boolean;
  answer: 'yes' | 'no' | 'not_applicable' | undefined;
  reason: string | undefined;
}

export interface ShownFile {
  path: string;
  /** `approved` is the run's own work, as an earlier gate passed it. No approval covers a `companion`. */
  role: 'work' | 'companion' | 'approved' | 'input';
  hash: string;
  lines: string[];
  /** For Markdown. */
  blocks: Block[] | undefined;
  /** Why its text is not shown. */
  unshown: string | undefined;
  change: Change | undefined;
}

export interface Change {
  since: 'approval' | 'request';
  /** The file was not there then. */
  isNew: boolean;
  /** Absent where the earlier text is not to be had. */
  rows: DiffRow[] | undefined;
}

export interface DiffRow {
  kind: 'same' | 'added' | 'removed';
  /** In the present text. A removed row has the line that follows it. */
  line: number;
  earlierLine: number | undefined;
  parts: { text: string; differs: boolean }[];
}

export interface Lines {
  line: number;
  end: number;
}

/** A heading's `level` counts the headings above it, whatever depths the author skipped. */
export type Block = Lines &
  (
    | { kind: 'paragraph'; content: Inline[] }
    | { kind: 'heading'; depth: number; level: number; content: Inline[] }
    | { kind: 'code'; language: string; text: string }
    | { kind: 'quote'; blocks: Block[] }
    | { kind: 'list'; start: number | undefined; items: { checked: boolean | undefined; blocks: Block[] }[] }
    | { kind: 'table'; rows: (Lines & { cells: Inline[][] })[] }
    | { kind: 'generated'; blocks: Block[] }
    | { kind: 'rule' }
  );

export type Inline =
  | string
  | { kind: 'strong' | 'em' | 'del' | 'code'; content: Inline[] }
  | { kind: 'link'; url: string; content: Inline[] }
  | { kind: 'image'; alt: string; address: string | undefined }
  | { kind: 'break' };

export type Exhibit = CoverageMatrix | RiskGrid | Drawing | CardPreview;

export interface Reference extends Location {
  id: string;
  text: string;
}

export interface CoverageMatrix {
  kind: 'coverage';
  summary: string;
  columns: string[];
  /** Each has the tests that trace to it, by column. */
  rows: (Reference & { tests: Reference[][] })[];
}

export interface RiskGrid {
  kind: 'risks';
  summary: string;
  /** By probability from high to low, then by impact from low to high. */
  cells: { level: string; risks: (Reference & { status: string })[] }[][];
  ungraded: Reference[];
}

export interface Drawing {
  kind: 'drawing';
  title: string;
  file: string;
  /** None where the file cannot be read as a diagram. */
  pages: { name: string; shapes: Shape[]; arrows: Arrow[] }[];
}

export interface Point {
  x: number;
  y: number;
}

export interface Shape extends Point {
  width: number;
  height: number;
  form: 'box' | 'rounded' | 'ellipse' | 'person' | 'text';
  fill: string;
  stroke: string;
  ink: string;
  isDashed: boolean;
  isLabelAtTop: boolean;
  label: string[];
}

export interface Arrow {
  points: Point[];
  stroke: string;
  isDashed: boolean;
  label: string;
}

export interface CardPreview {
  kind: 'card';
  /** Of the page, which is fetched by itself into a sandboxed frame. */
  hash: string;
  /** `isJudged` where a pass rests on the agent's word. */
  verdicts: { id: string; name: string; result: string; note: string; isJudged: boolean }[];
}

export interface Answer extends Place {
  subject: string;
  shown: string;
  value: string;
  items: Record<string, string>;
  comment: string;
  passages: Passage[];
}
