import { configured, type Finding, isError } from '../../engine/findings.ts';
import { clip, count } from '../../markdown/words.ts';
import { isFrom } from './documents/versions.ts';
import { statSentence, tableTakeaway } from './rules/blocks.ts';
import { densityRatio, densityRun, loftBudget } from './rules/composition.ts';
import type { CardRule } from './rules/examples.ts';
import { lengthBudget } from './rules/length.ts';
import { frozenVersion, genealogy } from './rules/metadata.ts';
import { pageFresh, pageGrayscale, pageListed, pagePresent, pageScaffolding, pageTypefaces } from './rules/page.ts';
import { leadClause, plainProse, proseLength, readability, singleEmphasis, textLength } from './rules/prose.ts';
import { scaffolding } from './rules/wording.ts';
import type { Supercard } from './supercard.ts';

/** One of the format's gates (G) or invariants (I). These are checks; the gate that a person passes is `publish`. */
interface Constraint {
  id: string;
  name: string;
  since?: string;
  /** The part that is counted. */
  rules?: CardRule[];
  /** The part that only the author can answer. */
  question?: string;
  /** Set where there is nothing to check until there is a page. */
  onPage?: boolean;
}

export const FRESHNESS = 'G10';

export const CONSTRAINTS: Constraint[] = [
  { id: 'G1', name: 'Length budget', rules: [lengthBudget] },
  { id: 'G2', name: 'Single emphasis', rules: [singleEmphasis] },
  { id: 'G3', name: 'Loft budget', rules: [loftBudget] },
  { id: 'G4', name: 'Redundancy filter', question: 'Does every block add something that no other says?' },
  {
    id: 'G5',
    name: 'Screenshot test',
    question:
      'Does each block, the cover too, hold one whole idea, open without leaning on another, and earn its space?',
  },
  { id: 'G6', name: 'Frozen at a version', rules: [frozenVersion] },
  { id: 'G7', name: 'Density budget', since: '3.1', rules: [densityRun, densityRatio] },
  {
    id: 'G8',
    name: 'Scannability',
    since: '3.1',
    rules: [
      leadClause,
      singleEmphasis,
      textLength,
      densityRun,
      scaffolding,
      statSentence,
      tableTakeaway,
      plainProse,
      proseLength,
    ],
    question:
      'Do the title and the bold phrases alone give the thesis, and are italics kept to titles and foreign words?',
  },
  { id: 'G9', name: 'Readability', since: '3.4', rules: [readability] },
  { id: FRESHNESS, name: 'Render freshness', rules: [pagePresent, pageFresh, pageListed], onPage: true },
  { id: 'I1', name: 'Screenshot autonomy', question: 'Would any cropped screenful make sense to a stranger?' },
  { id: 'I2', name: 'Strict grayscale', rules: [pageGrayscale], onPage: true },
  { id: 'I3', name: 'Typefaces', rules: [pageTypefaces], onPage: true },
  { id: 'I4', name: 'No beat numbers or block ids', rules: [scaffolding, pageScaffolding] },
  { id: 'I5', name: 'One grammar for all lengths' },
  { id: 'I6', name: 'Genealogy', rules: [genealogy, frozenVersion] },
  { id: 'I7', name: 'No production detail', since: '3.3', rules: [scaffolding, pageScaffolding] },
  { id: 'I8', name: 'Plain language', since: '3.4', rules: [readability] },
];

export const appliesTo = ({ since }: Constraint, { version }: Supercard): boolean => !since || isFrom(version, since);

export type Result = 'pass' | 'fail' | 'needs_judgment' | 'not_applicable';

export interface Verdict {
  id: string;
  name: string;
  result: Result;
  /** Who vouches for the result, and why. */
  note: string;
  /** Whether a part of it is the agent's word. */
  isJudged: boolean;
}

export function verdictsOf(supercard: Supercard): Verdict[] {
  return CONSTRAINTS.map((constraint) => {
    const [result, note] = judge(constraint, supercard);
    return { id: constraint.id, name: constraint.name, result, note, isJudged: constraint.question !== undefined };
  });
}

/** The counted faults of a card by itself, each under the gates and invariants that it fails. */
export function failuresOf(supercard: Supercard): Finding[] {
  const ofCard = CONSTRAINTS.filter((constraint) => !constraint.onPage && appliesTo(constraint, supercard));
  return [...new Set(ofCard.flatMap(({ rules = [] }) => rules))].flatMap((rule) => {
    const failed = ofCard.flatMap(({ id, rules }) => (rules?.includes(rule) ? id : [])).join(', ');
    return findingsBy([rule], { ...supercard, page: undefined })
      .filter(isError)
      .map((found) => ({ ...found, message: `Fails ${failed}: ${found.message}` }));
  });
}

function findingsBy(rules: readonly CardRule[], supercard: Supercard): Finding[] {
  return rules.flatMap((rule) => configured(supercard.severities, rule, () => rule.check(supercard)));
}

function judge(constraint: Constraint, supercard: Supercard): [Result, note: string] {
  const { id, since, rules = [], question, onPage } = constraint;
  if (!supercard.card) return ['not_applicable', 'No card yet.'];
  if (!appliesTo(constraint, supercard)) return ['not_applicable', `From version ${since}.`];

  if (onPage && supercard.status === 'archived') return ['not_applicable', 'The card is archived.'];
  const findings = findingsBy(rules, supercard);
  const [error, ...moreErrors] = findings.filter(isError);
  if (error)
    return ['fail', `Counted: ${error.message}${moreErrors.length > 0 ? ` And ${moreErrors.length} more.` : ''}`];
  if (onPage && !supercard.page) return ['not_applicable', 'No page yet.'];
  if (rules.length === 0 && !question) return ['pass', 'By construction.'];

  const counted = rules.length > 0 ? [countedNote(rules, findings.length, supercard)] : [];
  const noted = (...more: string[]): string => [...counted, ...more].join(' ');
  if (!question) return ['pass', noted()];
  const answer = supercard.answers.find((one) => one.id === id);
  if (!answer) return ['needs_judgment', noted('The agent has not answered.')];
  return [answer.answer === 'yes' ? 'pass' : 'fail', noted(`The agent says: ${clip(answer.reason, 300)}`)];
}

function countedNote(rules: readonly CardRule[], warnings: number, { severities }: Supercard): string {
  const isRelaxed = rules.some(({ id, severity }) => severity === 'error' && (severities[id] ?? severity) !== severity);
  const clauses = [
    'Counted',
    warnings > 0 && `with ${count(warnings, 'warning')}`,
    isRelaxed && 'under a rule that the config relaxes',
  ];
  return `${clauses.filter(Boolean).join(', ')}.`;
}

/** As opposed to an invariant. */
export const isGate = ({ id }: Verdict): boolean => id.startsWith('G');

export function resultsOf(verdicts: readonly Verdict[]): Record<string, Result> {
  return Object.fromEntries(verdicts.map(({ id, result }) => [id, result]));
}

const RESULT_WORDS: Record<Result, string> = {
  fail: 'Failed',
  needs_judgment: 'Waiting for a judgment',
  pass: 'Passed',
  not_applicable: 'Not applicable',
};

/** "Failed: G1. Waiting for a judgment: G4, G5. Passed: …" */
export function verdictsText(verdicts: readonly Verdict[]): string {
  return Object.entries(RESULT_WORDS)
    .flatMap(([result, words]) => {
      const ids = verdicts.filter((one) => one.result === result).map(({ id }) => id);
      return ids.length > 0 ? [`${words}: ${ids.join(', ')}.`] : [];
    })
    .join(' ');
}
