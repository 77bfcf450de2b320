import type { Step } from '../../engine/workflow.ts';
import { listOf } from '../../markdown/words.ts';
import { idRanges } from '../shared/stretches.ts';
import { failuresOf } from './constraints.ts';
import { beatName } from './documents/breakdown-parts.ts';
import { hasResults } from './documents/gate-results.ts';
import { JUDGMENTS } from './judgments.ts';
import { breakdownPath, pagePath } from './layout.ts';
import { ALL_BEATS, BUDGETS, bandText, TARGETS } from './modes.ts';
import { EXTENDING } from './store/extension.ts';
import { isOut, JUDGED_STEP, type Supercard } from './supercard.ts';

type CardStep = Step<Supercard>;

const isOurs = ({ isStarted, card }: Supercard): boolean => isStarted || !card;
export const isCurrent = ({ status }: Supercard): boolean => status !== 'archived';

export const search: CardStep = {
  kind: 'step',
  id: 'search',
  task: 'look for a report on the topic, before any research',
  tool: 'card_search_registry',
  applies: isOurs,
  guide: () => 'card/search',
  files: () => [],
  isWritten: ({ research, card }) => research !== undefined || card !== undefined,
};

export const breakdown: CardStep = {
  kind: 'step',
  id: 'breakdown',
  task: 'research the topic, and write the breakdown',
  tool: 'card_write_breakdown',
  applies: (supercard) => isOurs(supercard) || supercard.breakdown !== undefined,
  guide: ({ research }) => (research === 'extend' ? 'card/extend' : 'card/breakdown'),
  hints: ({ mode, place }) => [
    ...(mode ? [`A ${mode} calls for ${TARGETS[mode].depth} research.`] : []),
    ...(mode === 'summary' ? [factsNeeded()] : []),
    ...(place.posture === 'user-supplied' ? ['Start from the sources that the person gave.'] : []),
  ],
  files: ({ report, breakdown }) => (report === undefined ? [] : [breakdown?.document.path ?? breakdownPath(report)]),
  isWritten: ({ breakdown, research }) =>
    breakdown !== undefined && !(research === 'extend' && breakdown.status === EXTENDING),
  needs: () => ['search'],
};

/** Light research easily leaves so few facts that one to a block is already too large a share. */
function factsNeeded(): string {
  const { facts, lengths } = TARGETS.summary;
  const { blocks } = BUDGETS[lengths[0]];
  const needed = (kept: number): number => Math.ceil((100 * kept) / facts.most);
  return `Its ${bandText(blocks)} blocks keep at most ${facts.most}% of the facts, so gather about ${needed(blocks.least)}–${needed(blocks.most)}.`;
}

export const card: CardStep = {
  kind: 'step',
  id: 'card',
  task: 'write the card',
  tool: 'card_write',
  guide: () => 'card/write',
  remark: verifyFirst,
  hints: (supercard) => [...targetHints(supercard), ...factHints(supercard)],
  files: ({ path }) => [path],
  isWritten: (supercard) => supercard.card !== undefined,
  needs: () => ['search', 'breakdown'],
};

function verifyFirst({ card, cited, evidence }: Supercard): string | undefined {
  const unopened = cited.filter(({ links }) => links.some((link) => !evidence.at(link))).map(({ name }) => name);
  return !card && unopened.length > 0
    ? `Call verify_sources first: it has not opened ${idRanges(unopened)}.`
    : undefined;
}

function targetHints({ mode, version }: Supercard): string[] {
  if (!mode) return [];
  const { lengths, beats, facts, favours } = TARGETS[mode];
  const { blocks, anchors } = BUDGETS[lengths[0]];
  const told = beats.length === ALL_BEATS.length ? 'all beats' : `beats ${beats.join(', ')}`;
  return [
    `This ${mode}, version ${version}: ${bandText(blocks)} blocks with ${bandText(anchors)} anchors, ${told}, ${bandText(facts)}% of the facts. Favour ${favours}. Template: "templates/card/${lengths[0]}".`,
  ];
}

function factHints({ breakdown }: Supercard): string[] {
  if (!breakdown?.facts.length) return [];
  const counts = ALL_BEATS.map(
    (beat) => `${beatName(beat)} ${breakdown.facts.filter((fact) => fact.beat === beat).length}`,
  );
  return [`${breakdown.document.path} has ${breakdown.facts.length} facts: ${listOf(counts)}.`];
}

export const gates: CardStep = {
  kind: 'step',
  id: JUDGED_STEP,
  task: 'run the gates, and answer their judgments',
  tool: 'card_run_gates',
  applies: isCurrent,
  judgments: JUDGMENTS,
  guide: () => 'card/gates',
  hints: ({ mode }) => (mode ? [`Redundancy in a ${mode}: ${TARGETS[mode].redundancy}.`] : []),
  files: ({ path }) => [path],
  judged: ({ hash }) => hash,
  isWritten: (supercard) =>
    supercard.card !== undefined && hasResults(supercard.card, supercard.hash) && failuresOf(supercard).length === 0,
  needs: (supercard) => (supercard.card ? [] : ['search', 'breakdown', 'card']),
};

export const render: CardStep = {
  kind: 'step',
  id: 'render',
  task: 'render the page, and list it in the gallery',
  tool: 'card_render',
  applies: isCurrent,
  guide: () => 'card/publish',
  files: ({ id }) => [pagePath(id)],
  isWritten: ({ page }) => page !== undefined,
  needs: () => ['search', 'breakdown', 'card', JUDGED_STEP],
};

export const live: CardStep = {
  kind: 'step',
  id: 'live',
  task: 'push the card, and see its page live',
  tool: 'card_publish',
  applies: isCurrent,
  guide: () => 'card/publish',
  files: () => [],
  isWritten: isOut,
};
