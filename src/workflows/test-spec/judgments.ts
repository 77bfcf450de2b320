import type { Judgment } from '../../engine/workflow.ts';
import { chosenEntries, PROVIDE } from './checklist.ts';
import { THRESHOLD } from './coverage.ts';
import { inputCoverage } from './pairing.ts';
import type { Spec } from './spec.ts';

// The items of the method's checklists that no rule can decide.

/** The search comes before the person is asked. Once they have answered, what else to look for is theirs to say. */
function owesSearch(spec: Spec): boolean {
  const { analysis, decisions } = spec;
  if (!analysis || analysis.supplements.length > 0 || decisions.some(({ gate }) => gate === 'inputs')) return false;
  return !inputCoverage(spec).passes;
}

const hasProvided = (spec: Spec): boolean => chosenEntries(spec, PROVIDE).length > 0;

export const ANALYSIS_JUDGMENTS: Judgment<Spec>[] = [
  {
    id: 'strategy_covered',
    applies: ({ analysis, round }) => analysis !== undefined || !round?.adopted?.skipped.includes('analysis'),
    question: 'Do the inputs serve the solution’s testing strategy and the restrictions’ edge cases?',
  },
  {
    id: 'data_searched',
    blocking: true,
    applies: owesSearch,
    question: `The inputs are under ${THRESHOLD}%. Did you search for more, and find nothing for \`supplements\`? Without a way to search, answer not_applicable.`,
  },
];

export const SETUP_JUDGMENTS: Judgment<Spec>[] = [
  {
    id: 'fits_constraints',
    against: ({ problem }) => [problem.restrictions.path],
    question: 'Does the environment respect the project’s restrictions?',
  },
  { id: 'mocks_complete', question: 'Does every outside service that the system calls have a mock?' },
];

export const SCENARIO_JUDGMENTS: Judgment<Spec>[] = [
  {
    id: 'no_conflict',
    against: ({ problem }) => [problem.criteria.path],
    question: 'Is every scenario true to the criteria, and possible within the restrictions? If not, ask the person.',
  },
];

export const PROVIDED_JUDGMENTS: Judgment<Spec>[] = [
  {
    id: 'data_fits',
    applies: hasProvided,
    question: 'Does the provided data have the format and ranges that its scenario describes?',
  },
  {
    id: 'result_complete',
    applies: hasProvided,
    question: 'Does each provided result cover every output that its test checks?',
  },
  {
    id: 'result_consistent',
    applies: hasProvided,
    question: 'Does each provided result agree with the items that it traces to?',
  },
];
