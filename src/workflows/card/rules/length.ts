import { count } from '../../../markdown/words.ts';
import { conversionOf } from '../conversion.ts';
import type { Length } from '../documents/blocks.ts';
import { beatName } from '../documents/breakdown-parts.ts';
import type { Card } from '../documents/card.ts';
import { metadataLine, metadataValue } from '../documents/metadata.ts';
import { isFrom } from '../documents/versions.ts';
import { cardName } from '../layout.ts';
import { BUDGETS, bandText, isWithin, LENGTHS, lengthsFor, TARGETS } from '../modes.ts';
import { about, cardRule, type Remark } from './card-rule.ts';
import { block, COVER, TEXT, takeaway } from './examples.ts';

export function lengthOf({ metadata }: Card): Length | undefined {
  return LENGTHS.find((length) => length === metadataValue(metadata, 'length'));
}

const onLength = ({ metadata }: Card, message: string, fix: string): Remark[] => [
  { line: metadataLine(metadata, 'length'), message, fix },
];

const inBeats = (...beats: number[]): string =>
  beats.map((beat) => block('definition', '**Butt:** a barrel.', beat)).join('');

export const lengthBudget = cardRule({
  id: 'card-length',
  severity: 'error',
  why: 'G1: a mini has 5 to 8 blocks, a standard 10 to 14, an xl 18 to 25, and each mode has its length.',
  example: { metadata: { length: 'mini' }, bad: COVER + TEXT, good: COVER + inBeats(2, 3, 6) + takeaway(7) },
  check(card, { id, mode }) {
    const length = lengthOf(card);
    const blocks = card.blocks.length;
    if (!length) return onLength(card, 'The card declares no length to count against.', 'Write mini, standard or xl.');
    const allowed = lengthsFor({ id, mode });
    if (!allowed.includes(length))
      return onLength(
        card,
        `A ${mode} is not ${length}.`,
        `Make it ${allowed.join(' or ')}, or start a card in another mode.`,
      );

    const budget = BUDGETS[length].blocks;
    if (isWithin(blocks, budget)) return [];
    const fix =
      blocks < budget.least
        ? `Add ${count(budget.least - blocks, 'block')} of distinct content.`
        : `Cut ${count(blocks - budget.most, 'block')}${length === 'xl' ? ', or write a series with `part`' : ''}.`;
    return onLength(card, `The card has ${count(blocks, 'block')}, and ${length} takes ${bandText(budget)}.`, fix);
  },
});

const blockFitsLength = cardRule({
  id: 'card-block-length',
  severity: 'warning',
  why: 'Some blocks are too heavy for a mini.',
  example: { metadata: { length: 'mini' }, bad: block('faq', '### Why?\n\n**It saves water.**'), good: TEXT },
  check(card) {
    const length = lengthOf(card);
    return card.blocks
      .filter(({ type }) => length && !type.lengths.includes(length))
      .map((one) =>
        about(one, `is not meant for a ${length} card.`, 'Use a block that read_guide "card/blocks" allows.'),
      );
  },
});

const blockLifecycle = cardRule({
  id: 'card-block-lifecycle',
  severity: 'error',
  why: 'A card uses only the blocks of its own version, and none that was retired by then.',
  example: { metadata: { frozen_at_version: '3.6.0' }, bad: block('asterism-rest', '⁂'), good: TEXT },
  check: ({ sections, version }) =>
    sections.flatMap(({ type: { id, since, lifecycle }, line }): Remark[] => {
      const isEarly = since !== undefined && !isFrom(version, since);
      const isRetired = lifecycle === 'deprecated' && isFrom(version, '3.6');
      return isEarly || isRetired
        ? [{ line, message: `Version ${version} has no ${id}.`, fix: 'Remove the block.' }]
        : [];
    }),
});

const anchorCount = cardRule({
  id: 'card-anchor-count',
  severity: 'warning',
  since: '3.1',
  why: 'Anchors are where the eye lands: 2 or 3 in a mini, 3 to 5 in a standard, 5 to 8 in an xl.',
  example: {
    metadata: { length: 'mini' },
    bad: takeaway(7),
    good: block('numbered-principle', '1. **Raise it.**') + takeaway(7),
  },
  check(card) {
    const length = lengthOf(card);
    const anchors = card.blocks.filter(({ isBudgetedAnchor }) => isBudgetedAnchor).length;
    if (!length || isWithin(anchors, BUDGETS[length].anchors)) return [];
    return onLength(
      card,
      `The card has ${count(anchors, 'anchor')}, and ${length} expects ${bandText(BUDGETS[length].anchors)}.`,
      'Change block types. Anchors are stat-callout, numbered-principle, key-takeaway, pull-quote and a table with a takeaway.',
    );
  },
});

const beatCoverage = cardRule({
  id: 'card-beats',
  severity: 'warning',
  why: 'A summary tells five of the beats, and every other mode all seven.',
  example: { metadata: { mode: 'summary' }, bad: inBeats(1, 2, 7), good: inBeats(1, 2, 3, 6, 7) },
  check(card, supercard) {
    const length = lengthOf(card);
    const mode = supercard.mode ?? (length && (length === 'mini' ? 'summary' : 'briefing'));
    if (!mode) return [];
    const { beats } = conversionOf(supercard);
    const missing = TARGETS[mode].beats.filter((beat) => !beats.includes(beat)).map(beatName);
    const extra = length === 'mini' ? beats.filter((beat) => !TARGETS.summary.beats.includes(beat)).map(beatName) : [];
    const lacks = `No block tells ${missing.join(', ')}.`;
    return [
      ...(missing.length > 0 ? onLength(card, lacks, 'Add one for each, here or in another part.') : []),
      ...(extra.length > 0 ? onLength(card, `A mini leaves out ${extra.join(' and ')}.`, 'Cut those blocks.') : []),
    ];
  },
});

const OWED_BY_A_DEEP_DIVE = [4, 5];

const deepDiveBeats = cardRule({
  id: 'card-deep-dive-beats',
  severity: 'error',
  why: 'A deep-dive must compare, and must give the case against. A series is only warned, since a later part may.',
  example: { metadata: { mode: 'deep-dive' }, bad: inBeats(3, 4, 6), good: inBeats(3, 4, 5, 6) },
  check(card, supercard) {
    if (supercard.mode !== 'deep-dive' || cardName(supercard.id).part !== undefined) return [];
    const { beats } = conversionOf(supercard);
    const missing = OWED_BY_A_DEEP_DIVE.filter((beat) => !beats.includes(beat)).map(beatName);
    return missing.length > 0
      ? onLength(card, `This deep-dive has no ${missing.join(' and no ')}.`, 'Add a block for each.')
      : [];
  },
});

export const lengthRules = [lengthBudget, blockFitsLength, blockLifecycle, anchorCount, beatCoverage, deepDiveBeats];
