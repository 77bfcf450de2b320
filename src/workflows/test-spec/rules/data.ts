import { flag } from '../../../engine/findings.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { grid, sections } from '../../shared/examples.ts';
import { checklistOf, type Entry } from '../checklist.ts';
import { placeOf } from '../documents/scenarios.ts';
import { mappingTables } from '../documents/test-data.ts';
import { INPUT_FOLDER } from '../layout.ts';
import type { Spec } from '../spec.ts';
import { VALIDATION_FILE } from '../state.ts';
import {
  BLACKBOX_FILE,
  ONE_TEST,
  RESULTS_FILE,
  results,
  SAMPLE_FILE,
  type SpecRule,
  scenario,
  TEST_DATA_FILE,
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
      const quote = verdict.state === 'quantifiable' || !one.expected ? '' : ` ("${clip(one.expected, 60)}")`;
      const fix = 'Give an exact value, a tolerance, a threshold, a pattern, a status or a reference file.';
      return reasons.length > 0
        ? [flag(placeOf(one, 'expected'), `${one.id}: ${listOf(reasons, 3)}${quote}.`, fix)]
        : [];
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
  check: ({ validation: { awaited: ids } }) =>
    ids.length > 0
      ? [
          flag(
            { file: VALIDATION_FILE, line: 1 },
            `What the person provides for ${listOf(ids)} is not validated yet.`,
            `Once it is in ${INPUT_FOLDER}, call tests_validate_data.`,
          ),
        ]
      : [],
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
      const at = one.fields.source || !mapped ? placeOf(one, 'source') : mapped;
      return first
        ? [
            flag(
              at,
              `${one.id} cites "${clip(first, 60)}", which is no row of results_report.md.`,
              'Cite it by its group and number, as in Refunds#2.',
            ),
          ]
        : [];
    }),
};

const mapping = (...rows: string[]): string =>
  sections({ 'Expected Results Mapping': grid('Test Scenario ID | Expected Result', ...rows) });
const mappingExample = (...bad: string[]): SpecRule['example'] => ({
  file: TEST_DATA_FILE,
  bad: mapping(...bad),
  good: mapping('FT-P-01 | 1 charge'),
  beside: ONE_TEST,
});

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

/** Amounts by what they count: "2 packages" and "HTTP 200". */
function amounts(text: string): Map<string, string[]> {
  const counted = [...text.matchAll(/(?<![\w.-])(\d+(?:\.\d+)?) ?(%|\p{L}+)/gu)].map(([all, , unit = '']) => [
    unit.toLowerCase().replace(/(?<=...)s$/, ''),
    all,
  ]);
  const statuses = [...text.matchAll(/\b(?:HTTP|status) \d{3}/gi)].map(([all]) => ['http', all]);
  const byUnit = new Map<string, string[]>();
  for (const [unit = '', all = ''] of [...counted, ...statuses]) {
    if (!/^(and|or|to|in|of|for|with|is|on|at|then)$/.test(unit)) byUnit.set(unit, [...(byUnit.get(unit) ?? []), all]);
  }
  return byUnit;
}

function disagreement(one: string, other: string): [string, string] | undefined {
  const numberOf = (amount: string): number => Number(/\d+(\.\d+)?/.exec(amount)?.[0]);
  const others = amounts(other);
  for (const [unit, own] of amounts(one)) {
    const [first, second] = [own[0], others.get(unit)?.[0]];
    const isShared = own.some((amount) => others.get(unit)?.map(numberOf).includes(numberOf(amount)));
    if (first && second && !isShared) return [first, second];
  }
  return undefined;
}

function otherStatements(
  spec: Spec,
  { scenario: one, mapped, source }: Entry,
): { at: { file: string; line: number }; name: string; text: string }[] {
  const { rows } = spec.readCitations(source);
  return [
    ...(mapped?.tests.found.length === 1 ? [{ at: mapped, name: 'The mapping', text: mapped.expected }] : []),
    ...(rows.length > 0
      ? [
          {
            at: placeOf(one, 'expected'),
            name: `Row ${listOf(
              rows.map(({ key }) => key),
              2,
            )} of the results report`,
            text: rows.map(({ expected }) => expected).join('; '),
          },
        ]
      : []),
  ];
}

const differs: SpecRule = {
  id: 'expected-result-differs',
  severity: 'warning',
  step: 'scenarios',
  why: 'The scenario, the mapping and the results report each state the result. Where they differ, one was not updated.',
  example: mappingExample('FT-P-01 | 2 charges'),
  check: (spec) =>
    checklistOf(spec).flatMap((entry) =>
      otherStatements(spec, entry).flatMap(({ at, name, text }) => {
        const { id, expected } = entry.scenario;
        const [theirs, own] = disagreement(text, expected) ?? [];
        return own
          ? [
              flag(
                at,
                `${name} expects "${theirs}" of ${id}, and the scenario "${own}".`,
                'Correct the one that is wrong.',
              ),
            ]
          : [];
      }),
    ),
};

export const dataRules = [dataMissing, resultMissing, awaited, citation, unmapped, unknownTest, differs];
