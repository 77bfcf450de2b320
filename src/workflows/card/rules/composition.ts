import { isInside } from '../../../markdown/query.ts';
import { count } from '../../../markdown/words.ts';
import { unfilledSlots } from '../../shared/sections.ts';
import { stretches } from '../../shared/stretches.ts';
import type { BlockId } from '../documents/blocks.ts';
import { beatName } from '../documents/breakdown-parts.ts';
import type { Block } from '../documents/card.ts';
import { ALL_BEATS } from '../modes.ts';
import { about, cardRule, type Remark } from './card-rule.ts';
import { block, COVER, prose, TERM, TEXT, takeaway } from './examples.ts';

const MOST_BOXES = 3;
const LONGEST_ANCHOR_RUN = 2;
const LONGEST_CONTENT_RUN = 4;

const DIVIDER = '## — Section divider —\n`BLOCK-section-divider`\n\n**How it works:** in three steps.\n';

const isContent = ({ isAnchor, type }: Block): boolean => !isAnchor && type.role !== 'structure';

const readable = cardRule({
  id: 'card-block-shape',
  severity: 'error',
  why: 'A block that lacks the Markdown of its type cannot be drawn as that type.',
  example: { bad: block('checklist', 'Clean the gutter.'), good: block('checklist', '- [ ] Clean the gutter') },
  check: ({ faults }) => faults,
});

const slots = cardRule({
  id: 'card-template-slot',
  severity: 'error',
  why: 'A slot of the template would be printed as it stands.',
  example: { bad: prose('**{{lead}}** Light feeds algae.'), good: TEXT },
  check: ({ document, sections, title }) =>
    unfilledSlots(document).filter(({ line }) => line === title?.line || isInside(sections, line)),
});

const strays = cardRule({
  id: 'card-stray-section',
  severity: 'warning',
  why: 'A section with neither a beat nor a block id does not reach the page.',
  example: { bad: '## Extras\n\nCover the barrel.\n', good: TEXT },
  check: ({ strays }) =>
    strays.map(({ line }) => ({
      line,
      message: 'This section is no block, and is not rendered.',
      fix: 'Head it "## Beat N — Name" with a block id, or move it to the authoring notes.',
    })),
});

const beatOrder = cardRule({
  id: 'card-beat-order',
  severity: 'error',
  why: 'The seven beats always come in their order.',
  example: { bad: TEXT + COVER, good: COVER + TEXT },
  check: ({ blocks }) =>
    blocks.flatMap((one, index) => {
      const before = blocks[index - 1]?.beat ?? 1;
      if (one.type.id === 'section-divider' && one.beat >= before) return [];
      if (!ALL_BEATS.includes(one.beat)) return [about(one, `is in beat ${one.beat}.`, 'The beats run from 1 to 7.')];
      return one.beat < before ? [about(one, `is in beat ${one.beat}, after beat ${before}.`, 'Move it up.')] : [];
    }),
});

export const loftBudget = cardRule({
  id: 'card-loft-budget',
  severity: 'error',
  why: 'G3: the cover and at most two more blocks are boxed.',
  example: { bad: TEXT, good: COVER + TEXT },
  check({ blocks }) {
    const boxed = blocks.filter(({ isElevated }) => isElevated);
    const excess = boxed[MOST_BOXES];
    const remarks: Remark[] = [];
    if (!blocks[0]?.isElevated)
      remarks.push({
        line: blocks[0]?.line ?? 1,
        message: 'The card opens without a hero.',
        fix: 'Open with a loft-card.',
      });
    if (excess)
      remarks.push(
        about(excess, `is box ${MOST_BOXES + 1} of ${boxed.length}.`, `Keep ${MOST_BOXES} loft-cards at most.`),
      );
    return remarks;
  },
});

export const densityRun = cardRule({
  id: 'card-density-run',
  severity: 'error',
  since: '3.1',
  why: 'G7: within a beat, at most two anchors of one type, and four content blocks, follow each other.',
  example: { bad: takeaway().repeat(3), good: takeaway() + TEXT + takeaway() },
  check({ sections }) {
    const inBeat = (together: (a: Block, b: Block) => boolean): Block[][] =>
      stretches(sections, (a, b) => a.beat === b.beat && together(a, b));
    const anchors = inBeat((a, b) => a.isAnchor && b.isAnchor && a.type.id === b.type.id);
    const content = inBeat((a, b) => isContent(a) && isContent(b));
    return [
      ...anchors
        .flatMap((run) => run[LONGEST_ANCHOR_RUN] ?? [])
        .map((one) =>
          about(one, 'is the third such anchor in a row.', 'Put a content block between, or change its type.'),
        ),
      ...content
        .flatMap((run) => run[LONGEST_CONTENT_RUN] ?? [])
        .map((one) =>
          about(one, 'is the fifth content block in a row.', 'Put an anchor, such as a key-takeaway, before it.'),
        ),
    ];
  },
});

export const densityRatio = cardRule({
  id: 'card-density-ratio',
  severity: 'warning',
  since: '3.1',
  why: 'G7: a beat that has both kinds reads best with two to four content blocks for each anchor.',
  example: { bad: takeaway() + TEXT, good: takeaway() + TEXT + TERM },
  check: ({ blocks }) =>
    ALL_BEATS.flatMap((beat): Remark[] => {
      const own = blocks.filter((one) => one.beat === beat);
      const anchors = own.filter(({ isAnchor }) => isAnchor).length;
      const content = own.filter(isContent).length;
      if (anchors === 0 || content === 0 || (content >= 2 * anchors && content <= 4 * anchors)) return [];
      const message = `${beatName(beat)} has ${count(anchors, 'anchor')} to ${count(content, 'content block')}.`;
      return [{ line: own[0]?.line ?? 1, message, fix: 'Aim at one anchor to 2–4, or keep the beat to one kind.' }];
    }),
});

const twins = cardRule({
  id: 'card-adjacent-twins',
  severity: 'warning',
  why: 'Neighbours of one type blur together, and three texts in a row are a wall.',
  example: { bad: TEXT + TEXT, good: TEXT + TERM },
  check: ({ blocks }) =>
    stretches(blocks, (a, b) => a.type.id === b.type.id)
      .filter((run) => run.length > 1)
      .map((run) =>
        about(
          run[0],
          `opens a run of ${run.length} of its type.`,
          'Vary the type, unless they are meant as parallels.',
        ),
      ),
});

const dividers = cardRule({
  id: 'card-divider',
  severity: 'warning',
  why: 'A divider marks a change of beat, and loses its force at every one.',
  example: { bad: TEXT + DIVIDER + TERM, good: COVER + DIVIDER + TERM },
  check({ blocks }) {
    const all = blocks.filter(({ type }) => type.id === 'section-divider');
    const misplaced = all.filter(({ number, beat }) => {
      const [before, after] = [blocks[number - 2], blocks[number]];
      return !before || !after || before.beat === beat;
    });
    const changes = new Set(blocks.map(({ beat }) => beat)).size - 1;
    const last = all.length > 2 && all.length >= changes ? all.at(-1) : undefined;
    return [
      ...misplaced.map((one) => about(one, 'stands at no change of beat.', 'Move it to one, or remove it.')),
      ...(last ? [about(last, 'completes a divider at every beat.', 'Keep those at the larger turns.')] : []),
    ];
  },
});

const EXPECTED: Record<number, { at: 'opens' | 'holds' | 'ends'; types: BlockId[] }> = {
  2: { at: 'opens', types: ['stat-callout', 'numbered-principle'] },
  4: { at: 'holds', types: ['comparison', 'table'] },
  5: { at: 'holds', types: ['pull-quote', 'key-takeaway', 'quote-as-evidence'] },
  6: { at: 'ends', types: ['numbered-principle', 'checklist'] },
  7: { at: 'ends', types: ['key-takeaway', 'pull-quote'] },
};

const beatAnchor = cardRule({
  id: 'card-beat-anchor',
  severity: 'info',
  since: '3.1',
  why: 'Most beats have a block that a reader expects there.',
  example: {
    bad: prose('**Catch the rain.**', 7),
    good: takeaway(7),
  },
  check: ({ blocks }) =>
    ALL_BEATS.flatMap((beat): Remark[] => {
      const own = blocks.filter((one) => one.beat === beat && one.type.role !== 'structure');
      const { at, types } = EXPECTED[beat] ?? {};
      if (!at || !types || !own[0]) return [];
      const candidates = { opens: own.slice(0, 1), holds: own, ends: own.slice(-1) }[at];
      if (candidates.some(({ type }) => types.includes(type.id))) return [];
      const message = `${beatName(beat)} usually ${at}${at === 'holds' ? '' : ' with'} a ${types.join(' or ')}.`;
      return [{ line: own[0].line, message, fix: 'Use one if the content has that shape.' }];
    }),
});

export const compositionRules = [
  readable,
  slots,
  strays,
  beatOrder,
  loftBudget,
  densityRun,
  densityRatio,
  twins,
  dividers,
  beatAnchor,
];
