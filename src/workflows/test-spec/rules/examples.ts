import type { Rule } from '../../../engine/findings.ts';
import { TESTS_FOLDER } from '../../problem/names.ts';
import { CRITERIA } from '../../problem/rules.ts';
import { type Fields, grid, sections } from '../../shared/examples.ts';
import { INPUT_FOLDER, RESULTS_FOLDER } from '../layout.ts';
import type { Spec } from '../spec.ts';

// The pieces from which the rules build their examples.

export type SpecRule = Rule<Spec>;

export const BLACKBOX_FILE = `${TESTS_FOLDER}/blackbox-tests.md`;
export const MATRIX_FILE = `${TESTS_FOLDER}/traceability-matrix.md`;
export const TEST_DATA_FILE = `${TESTS_FOLDER}/test-data.md`;
export const ENVIRONMENT_FILE = `${TESTS_FOLDER}/environment.md`;
export const RESULTS_FILE = `${RESULTS_FOLDER}/results_report.md`;
export const SAMPLE_FILE = `${INPUT_FOLDER}/retry.json`;

export function scenario(fields: Fields = {}, id = 'FT-P-01'): string {
  const all = {
    'Traces to': 'AC-1',
    'Input data': 'the same webhook twice',
    'Expected outcome': '1 charge',
    ...fields,
  };
  const lines = Object.entries(all).flatMap(([label, value]) => (value ? [`**${label}**: ${value}\n`] : []));
  return `### ${id}: A retry\n${lines.join('')}`;
}

export function matrix(...rows: string[]): string {
  return grid('AC ID | Test IDs | Coverage', ...rows);
}

export function results(...rows: string[]): string {
  return grid('Input | Expected Result | Comparison | Reference File', ...rows);
}

export const TWO_CRITERIA = { [CRITERIA]: '- AC-1: A retry charges nothing.\n- AC-2: A reply takes under 200 ms.\n' };

/** FT-P-01 traces to AC-1, and nothing to AC-2. */
export const ONE_TEST = { ...TWO_CRITERIA, [BLACKBOX_FILE]: scenario() };

/** A mapping with these rows, beside one that is right for `ONE_TEST`. */
export function mappingExample(...bad: string[]): SpecRule['example'] {
  const mapping = (...rows: string[]): string =>
    sections({ 'Expected Results Mapping': grid('Test Scenario ID | Expected Result', ...rows) });
  return { file: TEST_DATA_FILE, bad: mapping(...bad), good: mapping('FT-P-01 | 1 charge'), beside: ONE_TEST };
}
