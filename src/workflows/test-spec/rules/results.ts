import { flag } from '../../../engine/findings.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { RESULTS_FOLDER } from '../layout.ts';
import { comparisonFault, pairingsOf, referenceFaults, referencesOf } from '../pairing.ts';
import { QUANTIFIABLE } from '../quantifiable.ts';
import { ONE_TEST, RESULTS_FILE, results, SAMPLE_FILE, type SpecRule } from './examples.ts';

const GOOD = results('a retry | 1 charge | exact | N/A');
const example = (bad: string, beside = {}, good = GOOD): SpecRule['example'] => ({
  file: RESULTS_FILE,
  bad,
  good,
  beside: { ...ONE_TEST, ...beside },
});

const ASK = `Ask the person for ${QUANTIFIABLE}.`;

const noRows: SpecRule = {
  id: 'results-not-found',
  severity: 'warning',
  why: 'Expected results are read from tables that have a column for the input and one for the result.',
  example: example('Retries should be harmless.\n'),
  check({ layout: { results: file }, document, results: rows }) {
    if (!document(file) || rows.length > 0) return [];
    const fix = 'Use the columns of read_guide "templates/test-spec/expected-results".';
    return [flag({ file, line: 1 }, 'No table here pairs an input with a result.', fix)];
  },
};

const unknown: SpecRule = {
  id: 'result-unknown',
  severity: 'warning',
  why: 'A filled cell that says UNKNOWN is a missing result, though the table looks complete.',
  example: example(results('a retry | `UNKNOWN` until the bank replies | exact | N/A')),
  check: ({ results: rows }) =>
    rows
      .filter(({ verdict }) => verdict.state === 'missing')
      .map((row) => flag(row, `The expected result of row ${row.key} is unknown.`, ASK)),
};

const vague: SpecRule = {
  id: 'result-not-quantifiable',
  severity: 'warning',
  why: 'A program has to be able to compare the outcome with the result, and say pass or fail.',
  example: example(results('a retry | works correctly | exact | N/A')),
  check: ({ results: rows }) =>
    rows
      .filter(({ verdict }) => verdict.state === 'vague' || verdict.state === 'unclear')
      .map((row) => flag(row, `Row ${row.key} shows no value to compare with: "${clip(row.expected, 60)}".`, ASK)),
};

const comparisonOpen: SpecRule = {
  id: 'result-comparison-missing',
  severity: 'warning',
  why: 'A value alone does not say whether a test wants it exactly, at most, or within a margin.',
  example: example(results('a retry | 12.40 euros | tolerance | N/A')),
  check({ results: rows }) {
    const open = rows.filter(comparisonFault);
    const [first] = open;
    if (!first) return [];
    const faults = open.map((row) => `${row.key} (${comparisonFault(row)})`);
    const fix = 'Ask the person for the method, and for the margin of a tolerance.';
    return [flag(first, `How to compare is left open in ${listOf(faults, 3)}.`, fix)];
  },
};

const reference: SpecRule = {
  id: 'reference-file-invalid',
  severity: 'error',
  why: 'A test cannot compare with a reference file that is absent, or with JSON or CSV that does not parse.',
  example: {
    file: `${RESULTS_FOLDER}/charge.json`,
    bad: '{ "charges": 1, }\n',
    good: '{ "charges": 1 }\n',
    beside: { ...ONE_TEST, [RESULTS_FILE]: results('a retry | the charge | json_diff | expected_results/charge.json') },
  },
  check: (spec) =>
    spec.results.flatMap((row) =>
      referenceFaults(spec, referencesOf(row)).map((fault) =>
        flag(
          row,
          `In row ${row.key}, the reference file ${fault}.`,
          `Put a valid file in ${RESULTS_FOLDER}, or correct the path.`,
        ),
      ),
    ),
};

const unpaired: SpecRule = {
  id: 'input-unpaired',
  severity: 'warning',
  why: 'Input data without an expected result is of no use to a test, and neither is a result without its input.',
  example: example(GOOD, { [SAMPLE_FILE]: '{}\n' }, results('retry.json | 1 charge | exact | N/A')),
  check(spec) {
    const loose = pairingsOf(spec).flatMap(({ row, hasResult, key }) => (row || hasResult ? [] : [key]));
    const absent = spec.results.flatMap((row) => {
      const fix = 'Ask the person for the file, or correct its name.';
      const { absent: names } = spec.data.namedIn(row.input);
      return names.map((name) => flag(row, `The input ${name} of row ${row.key} does not exist.`, fix));
    });
    if (loose.length === 0) return absent;
    const at = { file: spec.layout.results, line: 1 };
    const fix = 'Ask the person what the system must make of each.';
    return [flag(at, `No expected result names ${listOf(loose, 5)}.`, fix), ...absent];
  },
};

export const resultRules = [noRows, unknown, vague, comparisonOpen, reference, unpaired];
