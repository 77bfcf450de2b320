import { firstBy } from '../../base/lists.ts';
import type { Project } from '../../engine/project.ts';
import type { RunContext } from '../../engine/workflow.ts';
import { type Document, hasContent, isMarkdown } from '../../markdown/document.ts';
import { type CoverageRow, coverageTables } from '../problem/coverage-tables.ts';
import { idKey } from '../problem/ids.ts';
import type { Item } from '../problem/items.ts';
import { allItems, itemFiles, type Problem, readProblem } from '../problem/problem.ts';
import { type DataFiles, readDataFiles } from './data-files.ts';
import { type Cited, citationReader, type ResultRow, readResults } from './documents/results.ts';
import { readScenarios, type Scenario, type ScenarioFile, type ScenarioKind } from './documents/scenarios.ts';
import { type MappingRow, readMapping } from './documents/test-data.ts';
import { isItemId, isTestId, type References, referenceReader } from './documents/traces.ts';
import { artifacts, type Layout, readLayout, SCRIPTS } from './layout.ts';
import { readState, type State } from './state.ts';

export interface TracedScenario extends Scenario {
  traces: References;
}

/** Everything that the test specification's files say. */
export interface Spec extends RunContext, State {
  layout: Layout;
  problem: Problem;
  /** Criteria, then restrictions. An id that is defined twice counts once, here and among the scenarios. */
  items: Item[];
  data: DataFiles;
  results: ResultRow[];
  scenarios: TracedScenario[];
  repeated: Scenario[];
  smoke: Scenario[];
  nameless: ScenarioFile['nameless'];
  matrixRows: CoverageRow[];
  mapping: MappingRow[];
  hasScripts: boolean;
  /** A document of the run that has any text. */
  document(path: string): Document | undefined;
  item(id: string): Item | undefined;
  scenario(id: string): TracedScenario | undefined;
  readItems(text: string): References;
  readTests(text: string): References;
  readCitations(text: string): Cited;
}

export function readSpec(project: Project, run: RunContext): Spec {
  const layout = readLayout(project);
  const problem = readProblem(project);
  const architectures = layout.context.filter((path) => /architecture\.md$/i.test(path));
  const paths = [layout.solution, layout.results, ...architectures, ...artifacts(layout)];
  const data = readDataFiles(project);
  project.foresee([...paths, ...data.all.filter(isMarkdown)]);
  const documents = new Map(
    paths
      .map((path) => project.document(path))
      .filter(hasContent)
      .map((document) => [document.path, document]),
  );
  const existing = (paths: string[]): Document[] => paths.flatMap((path) => documents.get(path) ?? []);

  const items = byId(allItems(problem));
  const readItems = referenceReader(idsOf(items), isItemId);
  const files = existing(layout.scenarioFiles).map(readScenarios);
  const defined = files
    .flatMap((file) => file.scenarios)
    .map((one) => ({ ...one, traces: readItems(one.fields.traces?.text ?? '') }));
  const scenarios = byId(defined);
  const smoke = byId(files.flatMap((file) => file.smoke));
  const readTests = referenceReader([...idsOf(scenarios), ...idsOf(smoke)], isTestId);
  const results = existing([layout.results]).flatMap(readResults);

  return {
    id: run.id,
    place: run.place,
    round: run.round,
    decisions: run.decisions,
    ...readState(project),
    layout,
    problem,
    items: [...items.values()],
    data,
    results,
    scenarios: [...scenarios.values()],
    repeated: defined.filter((one) => scenarios.get(idKey(one.id)) !== one),
    smoke: [...smoke.values()],
    nameless: files.flatMap((file) => file.nameless),
    matrixRows: existing([layout.matrix, ...layout.otherMatrices])
      .flatMap(coverageTables)
      .flatMap(({ rows }) => rows)
      .flatMap((row) => forEachItem(row, readItems(row.lead))),
    mapping: readMapping(documents.get(layout.testData), readTests),
    hasScripts: SCRIPTS.every((path) => project.files.kind(path) === 'file'),
    document: (path) => documents.get(path),
    item: (id) => items.get(idKey(id)),
    scenario: (id) => scenarios.get(idKey(id)),
    readItems,
    readTests,
    readCitations: citationReader(results),
  };
}

export function scenariosOf({ scenarios }: Spec, kind: ScenarioKind): TracedScenario[] {
  return scenarios.filter((one) => one.kind === kind);
}

export function itemPaths({ problem }: Spec): string[] {
  return itemFiles(problem).map(({ path }) => path);
}

/** A row for "AC-1, AC-2" or "AC-1..4" makes its claim of each. */
function forEachItem(row: CoverageRow, { found, dangling, unresolved }: References): CoverageRow[] {
  const ids = [...found, ...dangling];
  return ids.length > 1 && unresolved.length === 0 ? ids.map((id) => ({ ...row, id, text: '' })) : [row];
}

function byId<T extends { id: string }>(entries: T[]): Map<string, T> {
  return firstBy(entries, ({ id }) => idKey(id));
}

function idsOf(entries: Map<string, { id: string }>): string[] {
  return [...entries.values()].map(({ id }) => id);
}
