import { flag } from '../../../engine/findings.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { checklistOf } from '../checklist.ts';
import { placeOf } from '../documents/scenarios.ts';
import { mappingTables } from '../documents/test-data.ts';
import { INPUT_FOLDER } from '../layout.ts';
import { QUANTIFIABLE } from '../quantifiable.ts';
import { VALIDATION_FILE } from '../state.ts';
import {
  BLACKBOX_FILE,
  mappingExample,
  ONE_TEST,
  RESULTS_FILE,
  results,
  SAMPLE_FILE,
  type SpecRule,
  scenario,
  TWO_CRITERIA,
} from './examples.ts';

const PHASE_THREE = 'In Phase 3 the person provides it, or removes the scenario.';
const REGENERATE = 'tests_write_scenarios regenerates the mapping.';

const dataMissing: SpecRule = {
  id: 'scenario-data-missing',
  severity: 'warning',
  why: 'A test without data cannot run. A scenario with no "Input data" line may give it in its steps, and is asked about in Phase 3 instead.',
  example: {
    file: SAMPLE_FILE,
    bad: null,
    good: '{ "event": "paid" }\n',
    beside: { ...TWO_CRITERIA, [BLACKBOX_FILE]: scenario({ 'Input data': 'retry.json' }) },
  },
  check: (spec) =>
    checklistOf(spec).flatMap(({ scenario: one, lacks }) => {
      const reasons = lacks.flatMap(({ of, reason, isDoubt }) => (of === 'input' && !isDoubt ? [reason] : []));
      return reasons.length > 0 ? [flag(placeOf(one, 'input'), `${one.id}: ${listOf(reasons, 3)}.`, PHASE_THREE)] : [];
    }),
};

const resultMissing: SpecRule = {
  id: 'scenario-result-missing',
  severity: 'warning',
  why: 'A test that cannot compare what it got with a known answer shows only that the system ran.',
  example: {
    file: BLACKBOX_FILE,
    bad: scenario({ 'Expected outcome': 'It works correctly.' }),
    good: scenario(),
    beside: TWO_CRITERIA,
  },
  check: (spec) =>
    checklistOf(spec).flatMap(({ scenario: one, lacks, verdict }) => {
      const reasons = lacks.flatMap(({ of, reason }) => (of === 'result' ? [reason] : []));
      if (reasons.length === 0) return [];
      const isWorded = verdict.state === 'vague' || verdict.state === 'unclear';
      const quote = isWorded ? ` ("${clip(one.expected, 60)}")` : '';
      const fix = isWorded ? `Give ${QUANTIFIABLE}, from the results report.` : PHASE_THREE;
      return [flag(placeOf(one, 'expected'), `${one.id}: ${listOf(reasons, 3)}${quote}.`, fix)];
    }),
};

const awaited: SpecRule = {
  id: 'data-awaited',
  severity: 'error',
  why: 'Data that the person chose to provide is validated before the gate is put again.',
  example: {
    file: VALIDATION_FILE,
    bad: '{ "awaited": ["FT-P-01"] }\n',
    good: '{ "awaited": [] }\n',
    beside: ONE_TEST,
  },
  check({ validation: { awaited: ids } }) {
    if (ids.length === 0) return [];
    const message = `What the person provides for ${listOf(ids)} is not validated yet.`;
    return [
      flag({ file: VALIDATION_FILE, line: 1 }, message, `Once it is in ${INPUT_FOLDER}, call tests_validate_data.`),
    ];
  },
};

const citation: SpecRule = {
  id: 'result-source-unresolved',
  severity: 'warning',
  why: 'An expected result comes from the results report. A citation that fits no row there cannot be followed.',
  example: {
    file: BLACKBOX_FILE,
    bad: scenario({ 'Result source': 'row 4' }),
    good: scenario({ 'Result source': 'row 1' }),
    beside: { ...TWO_CRITERIA, [RESULTS_FILE]: results('a retry | 1 charge | exact | N/A') },
  },
  check: (spec) =>
    checklistOf(spec).flatMap(({ scenario: one, source, mapped }) => {
      const [first] = spec.readCitations(source).unresolved;
      if (!first) return [];
      const at = one.fields.source || !mapped ? placeOf(one, 'source') : mapped;
      const message = `${one.id} cites "${clip(first, 60)}", which is no row of results_report.md.`;
      return [flag(at, message, 'Cite it by its group and number, as in Refunds#2.')];
    }),
};

const unmapped: SpecRule = {
  id: 'mapping-incomplete',
  severity: 'warning',
  step: 'scenarios',
  why: 'The mapping in test-data.md is where a test’s author looks its data and its result up.',
  example: mappingExample(),
  check(spec) {
    const file = spec.layout.testData;
    const document = spec.document(file);
    const table = mappingTables(document).at(-1);
    if (!document) return [];
    if (!table) return [flag({ file, line: 1 }, 'The expected results are not mapped by test.', REGENERATE)];
    return checklistOf(spec)
      .filter(({ mapped }) => !mapped)
      .map(({ scenario: { id } }) =>
        flag({ file, line: table.line }, `${id} has no row in the expected results mapping.`, `Add one. ${REGENERATE}`),
      );
  },
};

const unknownTest: SpecRule = {
  id: 'mapping-test-unknown',
  severity: 'error',
  step: 'scenarios',
  why: 'A row for a test that no file defines was left behind when the test went.',
  example: mappingExample('FT-P-01 | 1 charge', 'FT-P-09 | 2 charges'),
  check: ({ mapping: rows }) =>
    rows
      .filter(({ tests }) => tests.dangling.length > 0)
      .map((row) =>
        flag(
          row,
          `The mapping names ${listOf(row.tests.dangling)}, which no file defines.`,
          `Delete the row. ${REGENERATE}`,
        ),
      ),
};

export const dataRules = [dataMissing, resultMissing, awaited, citation, unmapped, unknownTest];
