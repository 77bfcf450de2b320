import { posix } from 'node:path';
import { once } from '../../base/memo.ts';
import { readable } from '../../base/refusal.ts';
import type { Project } from '../../engine/project.ts';
import type { RunContext } from '../../engine/workflow.ts';
import type { Document } from '../../markdown/document.ts';
import { clip, listOf } from '../../markdown/words.ts';
import { type Problem, readProblem } from '../problem/problem.ts';
import { type Diagram, readDiagrams } from './diagrams/files.ts';
import { type Architecture, readArchitecture } from './documents/architecture.ts';
import { namesOf } from './documents/cards.ts';
import { type Part, readParts } from './documents/components.ts';
import { type E2e, readE2e } from './documents/e2e.ts';
import { type Epic, epicDocuments, readEpics } from './documents/epics.ts';
import { type Flow, readFlows } from './documents/flows.ts';
import { currentRisks, type Register, type Risk, readRegister } from './documents/risks.ts';
import { readSpec, type TestSpec } from './documents/tests.ts';
import { type Journal, readJournal } from './export/journal.ts';
import { type Layout, layoutOf, RISK_FILE, riskFile, riskRoundOf } from './layout.ts';
import { finder, speller } from './names.ts';

export const ANOTHER_ROUND = 'another_round';

/** Everything that one plan's files say. */
export interface Plan extends RunContext {
  layout: Layout;
  problem: Problem;
  solution: Document | undefined;
  strict: boolean;
  architecture: Architecture | undefined;
  /** Whether architecture.md differs from what the person last approved. */
  architectureChanged: boolean;
  flowsDocument: Document | undefined;
  flows: Flow[];
  flowCharts: Document[];
  /** The components, then the helpers. */
  parts: Part[];
  components: Part[];
  undescribed: string[];
  findPart(name: string): Part | undefined;
  registers: Register[];
  /** The round that is being written, or was written last. */
  riskRound: number;
  riskPath: string;
  risks: Risk[];
  /** The documents that mitigations name, by the name that they use. */
  cited: Map<string, Document | undefined>;
  specs: Map<Part, TestSpec>;
  e2e: E2e | undefined;
  epicDocuments: Document[];
  epics: Epic[];
  diagrams: Diagram[];
  journal: Journal;
  report: Document | undefined;
}

export function readPlan(project: Project, { id, place, round, decisions }: RunContext): Plan {
  const context = { id, place, round, decisions };
  const layout = layoutOf(project, context);
  const { folder, files } = layout;

  const writtenIn = (parent: string, name: RegExp): Document[] =>
    project.files
      .names(parent)
      .filter((one) => name.test(one))
      .flatMap((one) => project.written(`${parent}/${one}`) ?? []);

  project.foresee(Object.values(files));
  const { parts, undescribed } = readParts(project, folder);
  const [architecture, flows, e2e] = [files.architecture, files.flows, files.e2e].map((path) => project.written(path));
  const components = parts.filter(({ helper }) => !helper);
  const findPart = finder(parts, ({ names }) => names);
  const registers = writtenIn(folder, RISK_FILE)
    .map(readRegister)
    .sort((a, b) => a.round - b.round);
  const riskRound = Math.max(1, registers.at(-1)?.round ?? 0, askedRound(context));
  const risks = currentRisks(registers);
  const problem = readProblem(project, layout.problemFolder, layout.input);
  const epics = epicDocuments(project, layout);

  const cite = (name: string): Document | undefined => {
    const file = /(?<![^\s`"'([])[^\s`"'([]+\.md\b/i.exec(name)?.[0];
    if (file === undefined) return findPart(name)?.document;
    const paths = [folder, `${folder}/components`, problem.folder, '.'].map((base) => posix.join(base, file));
    const found = paths
      .filter((path) => !/^\.\.\/|\\/.test(path))
      .flatMap((path) => readable(() => project.files.find(posix.dirname(path), posix.basename(path))) ?? [])
      .find((path) => project.files.holds(path) === 'file');
    return found === undefined ? undefined : project.written(found);
  };

  return {
    ...context,
    layout,
    problem,
    solution: project.written(layout.solution),
    strict: project.config.strict,
    architecture: architecture && readArchitecture(architecture),
    architectureChanged: changedSinceApproval(project, context, files.architecture),
    flowsDocument: flows,
    flows: flows ? readFlows(flows) : [],
    flowCharts: writtenIn(`${folder}/diagrams/flows`, /^flow_.*\.md$/i),
    parts,
    components,
    undescribed,
    findPart,
    registers,
    riskRound,
    riskPath: registers.find((one) => one.round === riskRound)?.document.path ?? riskFile(layout, riskRound),
    risks,
    cited: new Map(risks.flatMap(({ documents }) => documents.map(({ name }) => [name, cite(name)]))),
    specs: new Map(
      components.flatMap((component) => {
        const document = project.written(component.testsFile);
        return document ? [[component, readSpec(document)]] : [];
      }),
    ),
    e2e: e2e && readE2e(e2e),
    epicDocuments: epics,
    epics: readEpics(epics),
    diagrams: readDiagrams(project, folder),
    journal: readJournal(project, id),
    report: project.written(files.report),
  };
}

function changedSinceApproval(project: Project, { decisions }: RunContext, path: string): boolean {
  const approval = decisions.findLast(({ gate, approves }) => gate === 'architecture' && approves);
  return approval !== undefined && approval.hashes[path] !== project.hashes([path])[path];
}

/** The round after the last one that the person saw when they asked for another. */
function askedRound({ decisions }: RunContext): number {
  const hashes = decisions.findLast(({ decision }) => decision === ANOTHER_ROUND)?.hashes ?? {};
  return 1 + Math.max(0, ...Object.keys(hashes).map(riskRoundOf));
}

/** The files that say what will be built. */
export function designFiles({ layout: { files }, parts }: Plan): string[] {
  return [files.architecture, files.flows, ...parts.map(({ file }) => file)];
}

export function riskFiles({ registers, riskPath }: Plan): string[] {
  return [...new Set([riskPath, ...registers.map(({ document }) => document.path)])];
}

/** Every document of the plan that exists, in the order of the method. */
export function documentsOf(plan: Plan): Document[] {
  const held = [...plan.parts, ...plan.registers, ...plan.specs.values(), plan.e2e];
  return [
    plan.architecture?.document,
    plan.flowsDocument,
    ...held.map((one) => one?.document),
    ...plan.epicDocuments,
    plan.report,
  ].filter((document) => document !== undefined);
}

/** A path as the plan's own documents spell it. */
export function inPlan({ layout: { folder } }: Plan, path: string): string {
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : path;
}

export function componentList({ components }: Plan): string {
  return `The components are ${clip(listOf(namesOf(components)), 200) || 'none yet'}.`;
}

/** Finds a component's own spelling of a name, also before the component is described. */
export const spellerOf = once(({ parts, architecture }: Plan) =>
  speller(namesOf([...parts, ...(architecture?.components ?? [])])),
);
