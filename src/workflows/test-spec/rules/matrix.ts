import { applying, repeatsBy } from '../../../base/lists.ts';
import { once } from '../../../base/memo.ts';
import { type Flag, flag } from '../../../engine/findings.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import type { CoverageRow } from '../../problem/coverage-tables.ts';
import type { Item } from '../../problem/items.ts';
import { RESTRICTIONS } from '../../problem/rules.ts';
import { grid } from '../../shared/examples.ts';
import { testsOf } from '../coverage.ts';
import { claimsCovered } from '../documents/matrix.ts';
import type { References } from '../documents/traces.ts';
import type { Spec } from '../spec.ts';
import { MATRIX_FILE, matrix, ONE_TEST, type SpecRule } from './examples.ts';

export const REGENERATE = 'tests_write_scenarios regenerates the matrix.';
const ADD_IT = `Add it. ${REGENERATE}`;

interface Claim extends CoverageRow {
  item: Item;
  named: References;
  tracing: string[];
}

/** The rows about items that exist, each beside what the scenarios say. */
const claimsOf = once((spec: Spec): Claim[] =>
  spec.matrixRows.flatMap((row) => {
    const item = spec.item(row.id ?? '');
    return item ? [{ ...row, item, named: spec.readTests(row.tests), tracing: testsOf(spec, item) }] : [];
  }),
);

const isFalse = (claim: Claim): boolean => claimsCovered(claim) && claim.tracing.length === 0;

const example = (
  bad: string[],
  good = ['AC-1 | FT-P-01 | Covered', 'AC-2 | — | NOT COVERED'],
): SpecRule['example'] => ({
  file: MATRIX_FILE,
  bad: matrix(...bad),
  good: matrix(...good),
  beside: ONE_TEST,
});

/** Why the tests that a row names do not cover its item. */
function whyNot(spec: Spec, ids: string[]): string {
  const scenarios = ids.filter((id) => spec.scenario(id));
  const smoke = ids.filter((id) => !spec.scenario(id));
  return applying(
    scenarios.length > 0 && `the "Traces to" of ${listOf(scenarios, 4)} does not name it`,
    smoke.length > 0 && `${listOf(smoke, 4)} is only a smoke check, with no traces`,
  ).join(', and ');
}

const falseClaim: SpecRule = {
  id: 'coverage-claim-false',
  severity: 'error',
  why: 'An item is covered when a scenario’s own "Traces to" names it. A matrix that says more makes people rely on a test that nobody specified.',
  example: example(['AC-1 | FT-P-01 | Covered', 'AC-2 | FT-P-01 | Covered']),
  check: (spec) =>
    claimsOf(spec)
      .filter(isFalse)
      .map((claim) => {
        const { item, named } = claim;
        const candidate = named.found.find((id) => spec.scenario(id));
        const cause = named.found.length > 0 ? `: ${whyNot(spec, named.found)}` : '';
        const write = candidate
          ? `If ${candidate} tests it, add ${item.id} to its "Traces to". Otherwise write`
          : 'Write';
        const message = `${item.id} is marked covered, but no scenario traces to it${cause}.`;
        return flag(claim, message, `${write} a scenario for it, or mark the row NOT COVERED.`);
      }),
};

const unknownItem: SpecRule = {
  id: 'matrix-item-unknown',
  severity: 'error',
  why: 'The criteria and the restrictions decide which items exist. A row for any other inflates both sides of the count.',
  example: example(['AC-1 | FT-P-01 | Covered', 'AC-7 | FT-P-01 | Covered']),
  check: (spec) =>
    spec.matrixRows
      .filter(({ id }) => id && !spec.item(id))
      .map((row) => {
        const name = row.kind === 'criterion' ? 'acceptance_criteria.md' : 'restrictions.md';
        const words = row.text && ` ("${clip(row.text, 50)}")`;
        return flag(
          row,
          `${row.id}${words} has a row, but is no ${row.kind} of ${name}. It is not counted.`,
          `Delete the row, or add the ${row.kind} to ${name}.`,
        );
      }),
};

const unknownTest: SpecRule = {
  id: 'matrix-test-unknown',
  severity: 'error',
  why: 'A test that no file defines will never be written or run.',
  example: example(['AC-1 | FT-P-01, FT-P-09 | Covered']),
  check: (spec) =>
    spec.matrixRows.flatMap((row) => {
      const { dangling } = spec.readTests(row.tests);
      if (dangling.length === 0) return [];
      const message = `The row for ${row.id ?? 'an item'} names ${listOf(dangling)}, which no file defines.`;
      return [flag(row, message, `Write that scenario, or take it out of the row. ${REGENERATE}`)];
    }),
};

const repeatedRow: SpecRule = {
  id: 'matrix-row-repeated',
  severity: 'error',
  why: 'An item with two rows is counted twice, and the rows can disagree.',
  example: example(['AC-1 | FT-P-01 | Covered', 'AC-1 | FT-P-01 | Covered']),
  check: (spec) =>
    repeatsBy(claimsOf(spec), ({ file, item }) => `${file} ${item.id}`).map((claim) =>
      flag(claim, `${claim.item.id} has a second row.`, 'Merge the two rows.'),
    ),
};

const unbackedLink: SpecRule = {
  id: 'matrix-link-unbacked',
  severity: 'warning',
  why: 'The item has a test, but the matrix lists more of them than trace to it.',
  example: {
    ...example(['AC-1 | FT-P-01, SM-01 | Covered']),
    beside: {
      ...ONE_TEST,
      [MATRIX_FILE.replace('traceability-matrix', 'smoke-tests')]: grid('ID | Check', 'SM-01 | Ping'),
    },
  },
  check: (spec) =>
    claimsOf(spec).flatMap((claim) => {
      const tracing = new Set(claim.tracing);
      const extra = claim.named.found.filter((id) => !tracing.has(id));
      if (extra.length === 0 || claim.tracing.length === 0) return [];
      const message = `The row for ${claim.item.id} lists a test too many: ${whyNot(spec, extra)}.`;
      return [
        flag(claim, message, `Add ${claim.item.id} to that test’s "Traces to", or take the test out of the row.`),
      ];
    }),
};

const omission: SpecRule = {
  id: 'matrix-incomplete',
  severity: 'warning',
  why: 'A matrix that leaves out items, tests or links was not updated with the rest, and hides what is and is not tested.',
  example: example(['AC-1 | — | NOT COVERED']),
  check(spec) {
    const file = spec.layout.matrix;
    if (!spec.document(file) || spec.scenarios.length === 0) return [];
    if (spec.matrixRows.length === 0) {
      const fix = `Give each item a row with its id and a "Test IDs" column. ${REGENERATE}`;
      return [flag({ file, line: 1 }, 'No table here pairs items with tests.', fix)];
    }
    const listed = new Set(spec.matrixRows.flatMap(({ tests }) => spec.readTests(tests).found));
    const unlisted = spec.scenarios.filter(({ id }) => !listed.has(id));
    return [
      ...missingRows(spec),
      ...unlisted.map((one) => flag(one, `${one.id} is missing from the matrix.`, ADD_IT)),
      ...missingLinks(claimsOf(spec), listed),
    ];
  },
};

function missingRows(spec: Spec): Flag[] {
  const withRow = new Set(claimsOf(spec).map(({ item }) => item));
  const lastRows = new Map(spec.matrixRows.map((row) => [row.kind, row]));
  return spec.items
    .filter((item) => !withRow.has(item))
    .map(({ id, text, kind }) => {
      const at = lastRows.get(kind) ?? { file: spec.layout.matrix, line: 1 };
      return flag(at, `${id} ("${clip(text, 50)}") has no row.`, ADD_IT);
    });
}

/** A test that the matrix does not list at all is reported once, and not for each of its items. */
function missingLinks(claims: Claim[], listed: Set<string>): Flag[] {
  const links = new Set(claims.flatMap(({ item, named }) => named.found.map((id) => `${item.id} ${id}`)));
  return claims.flatMap((claim) => {
    const { item, tracing } = claim;
    if (tracing.length > 0 && !claimsCovered(claim)) {
      const message = `${item.id} is not marked covered, though ${listOf(tracing, 4)} traces to it.`;
      return [flag(claim, message, `Correct the row, or the trace. ${REGENERATE}`)];
    }
    const absent = tracing.filter((id) => listed.has(id) && !links.has(`${item.id} ${id}`));
    if (absent.length === 0) return [];
    return [flag(claim, `The row for ${item.id} leaves out ${listOf(absent, 4)}, which traces to it.`, ADD_IT)];
  });
}

const unreadable: SpecRule = {
  id: 'matrix-cell-unreadable',
  severity: 'warning',
  why: 'What is not an id is credited with nothing, and is never guessed at.',
  example: example(['AC-1 | FT-P-01, the retry suite | Covered']),
  check: (spec) =>
    spec.matrixRows.flatMap((row) => {
      if (!row.id) {
        const message = `This row ("${clip(row.text, 50)}") opens with no id of the project, and is not counted.`;
        return [flag(row, message, 'Put the item’s id in the first cell.')];
      }
      const { unresolved } = spec.readTests(row.tests);
      if (unresolved.length === 0 || !claimsCovered(row)) return [];
      const message = `In the row for ${row.id}, "${clip(unresolved.join('; '), 60)}" is no test id.`;
      return [flag(row, message, 'Give whole ids, and put remarks in brackets.')];
    }),
};

const doubtfulName: SpecRule = {
  id: 'item-name-doubtful',
  severity: 'warning',
  why: 'An item without an id takes the one of the matrix row that retells it. Where the words hardly agree, only the order speaks for the pair.',
  example: {
    file: MATRIX_FILE,
    bad: grid('ID | Restriction | Test IDs', 'R-01 | Nothing is kept in a foreign region for long | —'),
    good: grid('ID | Restriction | Test IDs', 'R-01 | Hosting is at most 50 euros | —'),
    beside: { ...ONE_TEST, [RESTRICTIONS]: '- Hosting costs at most 50 euros a month.\n' },
  },
  check: ({ items }) =>
    items.flatMap(({ id, text, doubtful }) => {
      if (!doubtful) return [];
      const message = `${id} is taken for "${clip(text, 70)}", on little more than its place.`;
      return [flag(doubtful, message, 'If that is wrong, write the ids into the criteria or restrictions file.')];
    }),
};

export const matrixRules = [
  falseClaim,
  unknownItem,
  unknownTest,
  repeatedRow,
  unbackedLink,
  omission,
  unreadable,
  doubtfulName,
];
