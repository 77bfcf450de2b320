import type { Judgment } from '../../engine/workflow.ts';
import type { Research } from './research.ts';
import { isFastMoving } from './timeliness.ts';

// The items of the method's checklists that no rule can decide.

const inFastField = ({ framing }: Research): boolean => isFastMoving(framing?.level);
const owesTimeliness = (research: Research): boolean => inFastField(research) && !research.isLenient;
const comparesProducts = ({ framing }: Research): boolean =>
  framing?.types.some((type) => type === 'concept_comparison' || type === 'decision_support') ?? false;
const inMode =
  (wanted: Research['mode']) =>
  ({ mode }: Research): boolean =>
    mode === wanted;

export const SEARCH_JUDGMENTS: Judgment<Research>[] = [
  {
    id: 'download_page',
    blocking: true,
    applies: inFastField,
    question: 'Did you open each product’s own download or release page for its version and platforms?',
  },
  {
    id: 'protocol_search',
    blocking: true,
    applies: inFastField,
    question: 'Did you search each product with the names of the protocols that it may support?',
  },
  {
    id: 'community_mining',
    blocking: true,
    applies: (research) => inFastField(research) || comparesProducts(research),
    question: 'Did you read the compared products’ most discussed issues, and record what users care about?',
  },
];

export const BASELINE_JUDGMENTS: Judgment<Research>[] = [
  { id: 'baseline_stable', question: 'Is each option’s definition widely accepted, or else verified?' },
  { id: 'baseline_shared', question: 'Will the reader understand each option as you do, with no ambiguity left?' },
];

export const REVIEW_JUDGMENTS: Judgment<Research>[] = [
  { id: 'consistent', question: 'Do the conclusions agree with the fact cards?' },
  { id: 'dimensions_complete', question: 'Is every important dimension covered?' },
  { id: 'no_overreach', question: 'Do the conclusions stay within what the facts show?' },
  { id: 'actionable', question: 'Can each conclusion be acted on or verified?' },
];

export const DRAFT_JUDGMENTS: Judgment<Research>[] = [
  {
    id: 'audience',
    blocking: true,
    unconditional: true,
    question: 'Is everything cited about the group inside the boundary, or marked where it is not?',
  },
  {
    id: 'versions_named',
    blocking: true,
    applies: owesTimeliness,
    question: 'Does each description of a product, API or SDK name its version, and none say "latest" or "currently"?',
  },
  {
    id: 'cross_validated',
    blocking: true,
    unconditional: true,
    applies: owesTimeliness,
    question: 'Does a second source, which does not just repeat the first, confirm each key technical statement?',
  },
  { id: 'citations_faithful', question: 'Can the reader open each source and find the fact at the place given?' },
  { id: 'tools_verified', question: 'Did you verify that each suggested tool exists and works as described?' },
  {
    id: 'meets_criteria',
    against: ({ problem }) => [problem.criteria.path, problem.restrictions.path],
    question: 'Does the solution respect the criteria and restrictions as they now stand?',
  },
  {
    id: 'findings_addressed',
    applies: inMode('assessment'),
    question: 'Does the draft resolve every finding, and read well without the old one?',
  },
  { id: 'easy_to_scan', question: 'Can a decision-maker find the conclusion at a glance?' },
];
