import { applying, grouped } from '../../base/lists.ts';
import type { Project } from '../../engine/project.ts';
import type { Document } from '../../markdown/document.ts';
import type { Range } from '../../markdown/outline.ts';
import { bullets, inline, table } from '../../markdown/write.ts';
import { coverageTables } from '../problem/coverage-tables.ts';
import type { Kind } from '../problem/entries.ts';
import type { DerivedPart } from '../shared/derived.ts';
import { checklistOf } from './checklist.ts';
import { coverageOf, isReduced, THRESHOLD, testsOf } from './coverage.ts';
import { dataName } from './data-files.ts';
import { ENVIRONMENT } from './documents/environment.ts';
import { isSummaryTable, MATRIX } from './documents/matrix.ts';
import { mappingTables, TEST_DATA } from './documents/test-data.ts';
import { executionOf, factorText } from './execution.ts';
import type { Spec } from './spec.ts';

// The parts of documents that the server writes, and keeps up to date.

export interface Derived extends DerivedPart<Spec> {
  /** The first line of its document, where that has to be made. */
  title: string;
  /** What an author wrote in its place. */
  authored(document: Document): Range[];
  body(project: Project, spec: Spec): string;
}

type Home = Pick<Derived, 'file' | 'title'>;

const inMatrix: Home = { file: ({ layout }) => layout.matrix, title: '# Traceability Matrix' };
const inTestData: Home = { file: ({ layout }) => layout.testData, title: '# Test Data Management' };
const inEnvironment: Home = { file: ({ layout }) => layout.environment, title: '# Test Environment' };

function coverageRows(kind: Kind, name: string, headers: string[]): Derived {
  return {
    name,
    section: MATRIX[kind],
    ...inMatrix,
    authored: (document) =>
      coverageTables(document).flatMap(({ table: own, rows }) =>
        (rows[0]?.kind ?? 'restriction') === kind ? [own] : [],
      ),
    body: (_, spec) =>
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
  ...inMatrix,
  authored: (document) => document.tables.filter(isSummaryTable),
  body(_, spec) {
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
  ...inTestData,
  authored: mappingTables,
  body: (_, spec) =>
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
  ...inTestData,
  authored: () => [],
  body(_, spec) {
    const users = grouped(
      checklistOf(spec).flatMap(({ scenario, files }) => files.map((path) => [path, scenario.id] as const)),
    );
    const rows = [...users].map(([path, ids]) => [dataName(path), ids.join(', ')]);
    return rows.length > 0
      ? table(['Input Data File', 'Covers Scenarios'], rows.sort())
      : 'No scenario names a data file.';
  },
};

export const execution: Derived = {
  name: 'execution',
  section: ENVIRONMENT.execution,
  ...inEnvironment,
  authored: () => [],
  body(_, spec) {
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
export const DERIVED = [...MATRIX_PARTS, ...MAPPING_PARTS, execution];
