import { repeatsBy } from '../../base/lists.ts';
import { type Finding, finding, flag, type Rule, type RuleDescription } from '../../engine/findings.ts';
import type { Document } from '../../markdown/document.ts';
import { isInside } from '../../markdown/query.ts';
import { clip } from '../../markdown/words.ts';
import { isSetAside } from './entries.ts';
import { idKey } from './ids.ts';
import { isFilledIn, itemFiles, PROBLEM_FOLDER, type Problem } from './problem.ts';

type ProblemRule = Rule<{ problem: Problem }>;

export const PROBLEM = `${PROBLEM_FOLDER}/problem.md`;
export const CRITERIA = `${PROBLEM_FOLDER}/acceptance_criteria.md`;
export const RESTRICTIONS = `${PROBLEM_FOLDER}/restrictions.md`;

function lack(document: Document | undefined): string {
  if (!document) return 'missing';
  return document.text.trim() ? 'empty but for a comment' : 'empty';
}

const problemMissing: ProblemRule = {
  id: 'problem-missing',
  severity: 'error',
  why: 'Every later document answers the problem statement, so nothing can be checked without one.',
  example: { file: PROBLEM, bad: '\n', good: 'Customers are charged twice when a webhook is retried.\n' },
  check: ({ problem: { statement } }) =>
    isFilledIn(statement.document)
      ? []
      : [
          flag(
            { file: statement.path, line: 1 },
            `The problem statement is ${lack(statement.document)}.`,
            'Ask the person to describe the problem in this file.',
          ),
        ],
};

export const inputMissing: RuleDescription = {
  id: 'input-missing',
  severity: 'warning',
  why: 'A run can start without criteria, restrictions or input data only if the person knows. With `strict` in the config, it cannot.',
  example: { file: RESTRICTIONS, bad: null, good: '- Hosting costs at most 50 euros a month.\n' },
};

/** What a start lacks of the problem's files. */
export function missingInputs(problem: Problem, { strict = false, lacksData = false }): Finding[] {
  const files = itemFiles(problem).flatMap(({ path, document }) =>
    isFilledIn(document) ? [] : [{ file: path, state: lack(document) }],
  );
  const data = lacksData ? [{ file: `${problem.folder}/input_data`, state: 'missing or empty' }] : [];
  const fix = strict
    ? 'Ask the person for it: `strict` in the config requires it.'
    : 'Ask the person what they have. They may choose to go on without it.';
  return [
    ...problemMissing.check({ problem }).map((found) => finding(problemMissing, found)),
    ...[...files, ...data].map(({ file, state }) =>
      finding(
        strict ? { ...inputMissing, severity: 'error' } : inputMissing,
        flag({ file, line: 1 }, `${file} is ${state}.`, fix),
      ),
    ),
  ];
}

const itemIdRepeated: ProblemRule = {
  id: 'item-id-repeated',
  severity: 'error',
  why: 'A test that traces to an id with two meanings covers nobody knows which.',
  example: {
    file: CRITERIA,
    bad: '- AC-1: A retry charges nothing.\n- AC-01: A reply takes under 200 ms.\n',
    good: '- AC-1: A retry charges nothing.\n- AC-2: A reply takes under 200 ms.\n',
  },
  check: ({ problem }) =>
    itemFiles(problem)
      .flatMap(({ items }) => repeatsBy(items, ({ id }) => idKey(id)))
      .map((item) => flag(item, `${item.id} is defined a second time.`, 'Give this item an id that is free.')),
};

const itemsNotFound: ProblemRule = {
  id: 'items-not-found',
  severity: 'warning',
  why: 'Prose is not read as criteria or restrictions, so none of it would be checked.',
  example: {
    file: CRITERIA,
    bad: '## Speed\n\nReplies should take under 200 ms, and retries charge nothing.\n',
    good: '## Speed\n\n- A reply takes under 200 ms.\n- A retry charges nothing.\n',
  },
  check: ({ problem }) =>
    itemFiles(problem)
      .filter(({ document, items }) => isFilledIn(document) && items.length === 0)
      .map(({ path, kind }) =>
        flag({ file: path, line: 1 }, `No ${kind} was found in this file.`, 'Write one in each bullet or table row.'),
      ),
};

const REQUIREMENT =
  /\b(must|shall|should|never|(needs?|has|have) to|at (most|least))\b|([<>≤≥]=?|up to|under|within) ?\d|\d ?(%|ms\b)/i;

const proseNotItem: ProblemRule = {
  id: 'prose-not-item',
  severity: 'warning',
  why: 'A requirement that stands in a paragraph has no id, so nothing is checked against it.',
  example: {
    file: CRITERIA,
    bad: '- A retry charges nothing.\n\nSpeed: a reply takes at most 200 ms.\n',
    good: '- A retry charges nothing.\n- A reply takes at most 200 ms.\n',
  },
  check: ({ problem }) =>
    itemFiles(problem).flatMap(({ document, items, kind, path }) => {
      const [first] = items;
      if (!document || !first) return [];
      // What comes before the first item is an introduction.
      return document.prose
        .filter(({ line, text, depth }) => line > first.line && depth === 0 && REQUIREMENT.test(text))
        .filter((one) => !isInside(items, one.line) && !isSetAside(document, one, kind))
        .map(({ line, text }) =>
          flag(
            { file: path, line },
            `"${clip(text, 60)}" reads like a ${kind}, and is not counted as one.`,
            'Ask the person to make it a bullet.',
          ),
        );
    }),
};

export const problemRules = [problemMissing, itemIdRepeated, itemsNotFound, proseNotItem];
