import { applying, grouped } from '../../base/lists.ts';
import type { Project } from '../../engine/project.ts';
import type { ServerPart } from '../../engine/workflow.ts';
import type { Document } from '../../markdown/document.ts';
import { type SectionName, setSection } from '../../markdown/edit.ts';
import { generatedParts, generatedText, setGenerated } from '../../markdown/generated.ts';
import type { Range } from '../../markdown/outline.ts';
import { bullets, inline, table } from '../../markdown/write.ts';
import { coverageTables } from '../problem/coverage-tables.ts';
import type { Kind } from '../problem/entries.ts';
import { checklistOf } from './checklist.ts';
import { coverageOf, isReduced, THRESHOLD, testsOf } from './coverage.ts';
import { dataName } from './data-files.ts';
import { ENVIRONMENT, statedMode } from './documents/environment.ts';
import { isSummaryTable, MATRIX } from './documents/matrix.ts';
import { mappingTables, TEST_DATA } from './documents/test-data.ts';
import { executionOf, factorText } from './execution.ts';
import type { Spec } from './spec.ts';

// The parts of documents that the server writes, and keeps up to date.

export interface Derived {
  name: string;
  section: SectionName;
  file: 'matrix' | 'testData' | 'environment';
  /** What an author wrote in its place. */
  authored(document: Document): Range[];
  body(spec: Spec): string;
}

const TITLES = {
  matrix: '# Traceability Matrix',
  testData: '# Test Data Management',
  environment: '# Test Environment',
};

function coverageRows(kind: Kind, name: string, headers: string[]): Derived {
  return {
    name,
    section: MATRIX[kind],
    file: 'matrix',
    authored: (document) =>
      coverageTables(document).flatMap(({ table: own, rows }) =>
        (rows[0]?.kind ?? 'restriction') === kind ? [own] : [],
      ),
    body: (spec) =>
      table(
        [...headers, 'Test IDs', 'Coverage'],
        spec.items
          .filter((item) => item.kind === kind)
          .map((item) => {
            const tests = testsOf(spec, item);
            return [item.id, item.text, tests.join(', '), tests.length > 0 ? 'Covered' : 'NOT COVERED'];
          }),
      ),
  };
}

const summary: Derived = {
  name: 'summary',
  section: MATRIX.summary,
  file: 'matrix',
  authored: (document) => document.tables.filter(isSummaryTable),
  body(spec) {
    const row = (label: string, kind?: Kind): string[] => {
      const { total, covered, percent } = coverageOf(spec, kind);
      return [label, `${total}`, `${covered}`, `${total - covered}`, `${percent}%`];
    };
    const removed = spec.validation.removed.map(({ id, title, reason }) => `${id} (${title}): ${reason}`);
    const rows = [row('Acceptance Criteria', 'criterion'), row('Restrictions', 'restriction'), row('Total')];
    return applying(
      table(['Category', 'Total Items', 'Covered', 'Not Covered', 'Coverage'], rows),
      isReduced(spec) &&
        `**Reduced specification.** It is under the required ${THRESHOLD}%, and was accepted as it is.`,
      removed.length > 0 && `Removed for lack of data or of an expected result:\n\n${bullets(removed)}`,
    ).join('\n\n');
  },
};

const mapping: Derived = {
  name: 'mapping',
  section: TEST_DATA.mapping,
  file: 'testData',
  authored: mappingTables,
  body: (spec) =>
    table(
      ['Test Scenario ID', 'Input Data', 'Expected Result', 'Comparison Method', 'Expected Result Source'],
      checklistOf(spec).map(({ scenario, input, comparison, source }) => [
        scenario.id,
        input,
        scenario.expected,
        comparison,
        source,
      ]),
    ),
};

const inputFiles: Derived = {
  name: 'inputs',
  section: TEST_DATA.inputs,
  file: 'testData',
  authored: () => [],
  body(spec) {
    const users = grouped(
      checklistOf(spec).flatMap(({ scenario, files }) => files.map((path) => [path, scenario.id] as const)),
    );
    const rows = [...users].map(([path, ids]) => [dataName(path), ids.join(', ')]);
    return rows.length > 0
      ? table(['Input Data File', 'Covers Scenarios'], rows.sort())
      : 'No scenario names a data file.';
  },
};

const execution: Derived = {
  name: 'execution',
  section: ENVIRONMENT.execution,
  file: 'environment',
  authored: () => [],
  body(spec) {
    const { mode, decision, factors } = executionOf(spec);
    if (!spec.validation.factors) return 'Not assessed yet: that follows the validation of the test data.';
    const chosen = decision && `${mode}, chosen by ${inline(decision.who)} on ${decision.when.slice(0, 10)}`;
    if (factors.length === 0) return `**Decision**: ${chosen ?? mode}. Nothing was found that speaks against Docker.`;
    return `**Decision**: ${chosen ?? 'open'}. These speak against Docker:\n\n${bullets(factors.map(factorText))}`;
  },
};

export const MATRIX_PARTS = [
  coverageRows('criterion', 'criteria', ['AC ID', 'Acceptance Criterion']),
  coverageRows('restriction', 'restrictions', ['Restriction ID', 'Restriction']),
  summary,
];
export const MAPPING_PARTS = [inputFiles, mapping];
const PARTS = [...MATRIX_PARTS, ...MAPPING_PARTS, execution];

export function specParts(spec: Spec): ServerPart[] {
  return PARTS.map(({ name, file, body }) => ({ name, file: spec.layout[file], body: () => body(spec) }));
}

/** Updates the parts that are the server's already. What someone else wrote stays. */
export function refreshDerived(project: Project, spec: Spec): void {
  for (const part of PARTS) {
    const document = project.document(spec.layout[part.file]);
    if (document && generatedParts(document.lines).some(({ name }) => name === part.name)) write(project, spec, part);
  }
}

/** The files in which `takeOver` would replace an author's words. */
export function authoredFiles(spec: Spec, parts: readonly Derived[]): string[] {
  const authored = parts.filter((part) => {
    const document = spec.document(spec.layout[part.file]);
    return document && foreign(document, part).length > 0;
  });
  return [...new Set(authored.map((part) => spec.layout[part.file]))];
}

/** Makes the parts the server's, in the place of whatever stood for them. */
export function takeOver(project: Project, spec: Spec, parts: readonly Derived[]): void {
  for (const part of parts) {
    project.edit(spec.layout[part.file], TITLES[part.file], (document) => {
      const isOwn = generatedParts(document.lines).some(
        ({ name, intact, isEmpty }) => name === part.name && (intact || isEmpty),
      );
      const text = isOwn ? undefined : generatedText(part.name, part.body(spec));
      return foreign(document, part).map(({ line, end }, index) => ({
        line,
        end,
        text: index === 0 ? text : undefined,
      }));
    });
    write(project, spec, part);
  }
}

/** Records the decision under "Test Execution". An author's account stays, unless it says the opposite. */
export function recordExecution(project: Project, spec: Spec, mode = executionOf(spec).mode): void {
  const path = spec.layout.environment;
  const stated = statedMode(project.document(path));
  if (stated && mode && stated.mode !== mode) {
    project.archive([path], spec.id);
    project.edit(path, '', (document) => [setSection(document, execution.section, generatedText(execution.name, ''))]);
  }
  takeOver(project, spec, [execution]);
}

function foreign(document: Document, part: Derived): Range[] {
  const marked = generatedParts(document.lines);
  const isMarked = ({ line }: Range): boolean => marked.some((one) => one.line <= line && line <= one.end);
  const edited = marked.filter(({ name, intact, isEmpty }) => name === part.name && !intact && !isEmpty);
  return [...edited, ...part.authored(document).filter((range) => !isMarked(range))];
}

function write(project: Project, spec: Spec, { file, section, name, body }: Derived): void {
  project.edit(spec.layout[file], TITLES[file], (document) => setGenerated(document, section, name, body(spec)));
}
