import type { Location } from '../base/refusal.ts';
import type { Finding, Rule, RuleDescription } from './findings.ts';
import type { Hasher } from './hasher.ts';
import type { Hashes, Project } from './project.ts';

/** The gate that comes before every workflow's own. */
export const START = 'start';

/**
 * A method, as data. `Docs` is everything that one run's files say; all else is a function of it.
 * Members are declared as methods, which lets the engine hold any workflow as a `Workflow<unknown>`.
 */
export interface Workflow<Docs = unknown> {
  id: string;
  /** How its runs' ids begin, if not with its own id and a colon. */
  runPrefix?: string;
  startTool: string;
  gateTool: string;
  /** Set where the method has a person confirm every start, so that no unsigned file can stand in for one. */
  alwaysConfirms?: boolean;
  /** Steps and gates in their order. The `start` gate comes before them all, and is the engine's. */
  stages: Stage<Docs>[];
  rules: Rule<Docs>[];
  /** Those that only `prerequisites` and `checkProject` report. */
  otherRules: RuleDescription[];
  registries?: Registry[];
  /** Reads its own part of the config, and refuses a faulty one. */
  settings?(project: Project): unknown;

  /** The ids of the runs whose files exist, whoever wrote them. */
  discover(project: Project): string[];
  /** For a method with nothing to adopt: the first round of files that came without one. */
  foundBegun?(project: Project, id: string): Pick<Round, 'date' | 'terms'> | undefined;
  /** For a method whose runs pile up: tells, without reading a run, that it needs no more work. */
  isShelved?(project: Project, id: string): boolean;
  read(project: Project, run: RunContext): Docs;
  /** The files that a run reads and does not write. */
  inputs(docs: Docs): string[];
  /** Further files that it reads, which no step or gate names. */
  attachments?(docs: Docs): string[];
  /** Whether there is anything to resume, adopt or archive. */
  hasWork(docs: Docs): boolean;
  figures(docs: Docs): Record<string, unknown>;
  /** What concerns no single run, such as a registry of them all. */
  checkProject?(project: Project): Finding[];
  /** The run's sources, for `verify_sources`. */
  cited?(docs: Docs): CitedSource[];
  /** What the run's documents define, for `trace`. */
  nodes?(docs: Docs): TraceNode[];
  /** What is missing before a run can start. An error stops it; the person is told of a warning. */
  prerequisites(docs: Docs): Finding[];
  /** The ways to open a round, given what the agent asked for. */
  rounds(project: Project, docs: Docs, request: Terms | undefined): RoundPlans;
  /** The mode and the paths of a round with these terms, as fields of the start tool's result. */
  announce(docs: Docs, terms: Terms): Record<string, unknown>;
  /** What the agent's last reply is made from. */
  closing(docs: Docs): { guide: string; hints: string[] };
  /** Stores what the server alone knows, such as the ids that it gave. It changes no document, so it runs on adopting too. */
  remember?(project: Project, docs: Docs): void;
  /** Brings what the server derives up to date. It runs after every change to the run. */
  refresh(project: Project, docs: Docs): void;
  /** The generated parts that `refresh` keeps up to date. Gates accept what they derive to, and an edit to one is reported. */
  serverParts(project: Project, docs: Docs): ServerPart[];
}

export interface ServerPart {
  file: string;
  name: string;
  /** What the present files give. */
  body(): string | undefined;
}

/** A list that a workflow offers for reading, made when it is asked for. */
export interface Registry {
  name: string;
  description: string;
  text(project: Project): string;
}

export interface CitedSource extends Location {
  id: number;
  /** As the documents cite it. */
  name: string;
  /** Addresses, or paths in the project. */
  links: string[];
  /** The date that the documents give it, as written. */
  published: string | undefined;
  /** Whether they say that a reader cannot open it. */
  limited: boolean;
  quotations: Quotation[];
}

/** Words that a fact says are in one of its sources. */
export interface Quotation extends Location {
  by: string;
  text: string;
  /** How its workflow takes a correction, in a sentence. */
  howToCorrect?: string | undefined;
}

/** One thing in the trace graph. */
export interface TraceNode extends Location {
  /** Unique in the project, and the same for every workflow that reads the thing. See `nodeKey`. */
  key: string;
  kind: string;
  id: string;
  /** Other names that it goes by. */
  aliases?: string[];
  /** What it says. A change to this is a change to the thing. */
  text: string;
  /** Keys. Absent for what needs no basis, such as a source or a criterion. */
  restsOn?: string[];
  /** Keys that it is built on too loosely for a change to travel on: a component's callees, a test's component. */
  touches?: string[];
  /** The kinds that should rest on it. The first of them that the project has at all decides. */
  coveredBy?: string[];
}

/** A workflow's own settings, which the engine stores and does not interpret. */
export type Terms = Record<string, string>;

export interface RunContext {
  id: string;
  /** Where the run's inputs are, if its files cannot say. */
  place: Terms;
  /** Absent until a person has confirmed the start, or adopted the files. */
  round: Round | undefined;
  /** What people have decided at this round's gates, oldest first, whether it still holds or not. */
  decisions: Decision[];
}

export interface Decision {
  gate?: string | undefined;
  decision: string;
  approves: boolean;
  /** The choice for each item, where the dialog had items. */
  items?: Terms | undefined;
  comment?: string | undefined;
  hashes: Hashes;
  /** The hash of each thing in the covered files, by its key in the trace graph. */
  parts?: Terms | undefined;
  who: string;
  when: string;
}

export interface Round {
  number: number;
  date: string;
  terms: Terms;
  adopted?: Adoption | undefined;
}

/** What a tree brought with it from before Gatewright. */
export interface Adoption {
  skipped: string[];
  /** Content hashes of the steps that came written. While one holds, that step needs no judgments. */
  written: Record<string, string>;
  /** Fingerprints of the errors that were open. They are still reported, and block nothing. */
  errors: string[];
}

export interface RoundPlan {
  /** Completes "Start …?" */
  label: string;
  terms: Terms;
  archive: string[];
}

export interface RoundPlans {
  /** From nothing. */
  fresh: RoundPlan;
  /** On top of finished work, if the method has such a round and the request allows it. */
  next?: RoundPlan | undefined;
  /** The terms under which existing files go on as they are. */
  adopted: Terms;
  /** Set when the person confirms this start though it is the first. Over existing work they always do. */
  confirm?: boolean;
  /** Set when the request can only be met by starting fresh. */
  wantsFresh?: boolean;
  /** Where the run reads and writes, in a line. */
  paths: string;
}

export type Stage<Docs> = Step<Docs> | Gate<Docs>;

interface StageBase<Docs> {
  id: string;
  applies?(docs: Docs): boolean;
}

export interface Step<Docs> extends StageBase<Docs> {
  kind: 'step';
  /** Completes "Next: …" */
  task: string;
  /** What the task alone would not tell, in a sentence that goes with it wherever it is named. */
  remark?(docs: Docs): string | undefined;
  tool: string;
  arguments?: Terms;
  optional?: boolean;
  /** Earlier gates that do not hold this step back. */
  ungatedBy?: string[];
  /** Whether changing an approved file is part of this step. The gate after the step then re-confirms the change. */
  mayRevise?(docs: Docs, path: string): boolean;
  judgments?: Judgment<Docs>[];
  guide(docs: Docs): string;
  /** What the agent needs to know of this run to take the step, beside the guide. */
  hints?(docs: Docs): string[];
  files(docs: Docs): string[];
  isWritten(docs: Docs): boolean;
  /** A hash of what the judgments are about, if that is not the whole of the step's own files. */
  judged?(docs: Docs, hasher: Hasher): string;
  /** Steps that must be done before this one may write. */
  needs?(docs: Docs): string[];
}

/** A checklist item that no machine can decide. It is phrased so that "yes" is the good answer. */
export interface Judgment<Docs> {
  id: string;
  question: string;
  blocking?: boolean;
  /** Set where "not_applicable" cannot be true. */
  unconditional?: boolean;
  applies?(docs: Docs): boolean;
  /** The inputs that the work is held against. A change to one voids the answer, as a change to the work does. */
  against?(docs: Docs): string[];
}

export interface Gate<Docs> extends StageBase<Docs> {
  kind: 'gate';
  /** It holds nothing back, and is put only by the tool that acts on it. */
  optional?: boolean;
  /** The tool that puts it, if not the workflow's gate tool. */
  tool?: string;
  /** The step in which changes that the person asks for are made, if not the last one before it. */
  revisedIn?: string;
  covers(docs: Docs): string[];
  /** What an approval is bound to, if not just the covered files: a part of one, or a destination too. */
  basis?(docs: Docs, hasher: Hasher): Hashes;
  /** False where adopting would pass a threshold that the files do not meet. */
  isAdoptable?(docs: Docs): boolean;
  /** Whether files from before Gatewright show that the gate was passed, even if no later step is written. */
  isEvident?(docs: Docs): boolean;
  present(docs: Docs, since: Since): Presentation;
  /** Makes the edits that follow from a choice, and says what it did. */
  apply?(project: Project, docs: Docs, chosen: Chosen): string[];
}

export interface Chosen {
  choice: string;
  items: Terms;
  since: Since;
}

/** The covered files and generated parts that changed since the gate was last approved; `undefined` if it never was. */
export type Since = string[] | undefined;

export interface Choice {
  id: string;
  label: string;
  /** It is recorded and applied, and leaves the gate undecided: "another round", say. */
  interim?: boolean;
}

/** Something that the person decides on by itself, inside a gate's dialog. */
export interface DialogItem {
  id: string;
  label: string;
  choices: Choice[];
}

export interface Presentation {
  question: string;
  /** What the person must not miss. It shares the first line. */
  alert?: string | undefined;
  /** The second line: enough to decide on. */
  gist: string;
  /** Goes into the third line, with the engine's own cautions. */
  caution?: string | undefined;
  details: string[];
  /** What `approve` means here, or false where only the gate's own choices lead on. */
  approve?: string | false | undefined;
  /** Further ways on. */
  choices?: Choice[];
  items?: DialogItem[];
}
