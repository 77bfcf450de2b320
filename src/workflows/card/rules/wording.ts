import { repeatsBy } from '../../../base/lists.ts';
import { clip, count, fold } from '../../../markdown/words.ts';
import { wordCount } from '../documents/block/spans.ts';
import { BEATS, beatLabel, type Card } from '../documents/card.ts';
import { isFrom } from '../documents/versions.ts';
import { about, cardRule, type Remark, saidIn } from './card-rule.ts';
import { block, COVER, prose, TEXT } from './examples.ts';

const LONGEST_TITLE = 8;
const LONGEST_LABEL = 4;

export const SCAFFOLDING = /\bBeat [1-8]\b|\bBLOCK-[a-z][\w-]*/;
const BRIDGES =
  /\b(section \d+|beat \d+|next up|now we move to|in the following section|let['’]s look at|we['’]ll cover|as mentioned above|as we['’]ll see)\b/i;
const CHIPS = /^(?:\p{Lu}[^·]{0,29} · ){2,}\p{Lu}[^·]{0,29}$/u;

const text = (body: string): string => prose(`**Cover the barrel.** ${body}`);
const labelled = (label: string): string => block('definition', '**Butt:** a barrel.', 3, label);

/** One remark for each passage that a reader would see and that matches. */
function shown({ title, sections }: Card, pattern: RegExp, why: string, fix: string): Remark[] {
  const passages = sections.flatMap(saidIn);
  return [...(title ? [title] : []), ...passages].flatMap(({ line, text }) => {
    const found = pattern.exec(text)?.[0];
    return found ? [{ line, message: `"${clip(found, 50)}" ${why}`, fix }] : [];
  });
}

export const scaffolding = cardRule({
  id: 'card-scaffolding',
  severity: 'error',
  why: 'I4: a reader never sees a beat’s number or a block’s id.',
  example: { bad: text('See Beat 2.'), good: TEXT },
  check: (card) => shown(card, SCAFFOLDING, 'would show on the page.', 'Name the content, not its place.'),
});

const bridges = cardRule({
  id: 'card-bridge-phrase',
  severity: 'error',
  since: '3.4',
  why: 'A reader may enter at any block, so a transition names content and never a position.',
  example: { bad: text('As mentioned above, light feeds algae.'), good: TEXT },
  check: (card) => shown(card, BRIDGES, 'points at a position.', 'Name the content, or cut the phrase.'),
});

const chips = cardRule({
  id: 'card-chip-strip',
  severity: 'error',
  since: '3.1',
  why: 'A strip of tags is decoration.',
  example: { bad: labelled('Water · Garden · Roofs'), good: labelled('Garden water') },
  check: (card) => shown(card, CHIPS, 'is a strip of chips.', 'Keep one, or write a sentence.'),
});

const dashes = cardRule({
  id: 'card-em-dash',
  severity: 'error',
  since: '3.6',
  why: 'The page has no em dash and no asterism.',
  example: { bad: text('Light — even a little — feeds algae.'), good: TEXT },
  check: (card) => shown(card, /—|⁂|\* \* \*/, 'may not show on the page.', 'Use a colon, a comma or a full stop.'),
});

const capitals = cardRule({
  id: 'card-capitals',
  severity: 'warning',
  since: '3.1',
  why: 'More than four words in capitals are hard to read.',
  example: { bad: text('NEVER DRINK FROM THE BARREL.'), good: TEXT },
  check: (card) =>
    shown(card, /(?<!\p{L})(?:\p{Lu}{2,} ){4,}\p{Lu}{2,}/u, 'is a run of capitals.', 'Use sentence case.'),
});

const titled = cardRule({
  id: 'card-title',
  severity: 'error',
  why: 'The title heads the cover and the gallery’s entry.',
  example: { bad: COVER, good: `# Rain Barrels\n${COVER}` },
  check: ({ title }) =>
    title?.text ? [] : [{ line: 1, message: 'The card has no title.', fix: 'Put a `# Title` line above the blocks.' }],
});

const cover = cardRule({
  id: 'card-cover',
  severity: 'warning',
  since: '3.1',
  why: 'The cover holds a short title, a dek of a sentence or two and the hook. From 3.7 it may have a label.',
  example: { bad: `# A barrel under a gutter can water a bed all summer.\n${COVER}`, good: `# Rain Barrels\n${COVER}` },
  check({ title, version, blocks: [hero] }) {
    const remarks: Remark[] = [];
    if (title && (wordCount(title.text) > LONGEST_TITLE || title.text.endsWith('.')))
      remarks.push({
        line: title.line,
        message: 'The title is a sentence, or too long.',
        fix: 'Aim at 5 words, and 8 at most.',
      });
    if (hero?.subhead && hero.subhead.text.split(/[.!?] /).length > 2)
      remarks.push(about(hero, 'has a long dek.', 'Keep to 2 sentences.', hero.subhead.line));
    if (hero?.label && !hero.label.isRemark && !isFrom(version, '3.7'))
      remarks.push(about(hero, 'has a label, which a cover takes only from 3.7.', 'Remove it.', hero.label.line));
    return remarks;
  },
});

const labels = cardRule({
  id: 'card-label',
  severity: 'warning',
  why: 'A label is for the reader: from 3.1 at most four words, and from 3.6.1 neither a beat’s name nor a repeat.',
  example: { bad: labelled('*my favourite part*'), good: labelled('Garden water') },
  check({ blocks, version }) {
    const repeats = new Set(repeatsBy(blocks, ({ label }) => fold(label?.text ?? '')));
    return blocks.flatMap((one) => {
      const { label } = one;
      if (!label) return [];
      const remark = (says: string, fix: string): Remark[] => [about(one, says, fix, label.line)];
      if (label.isRemark)
        return remark('has a remark as its label, which is not shown.', 'Move it to the authoring notes.');
      const length = wordCount(label.text);
      if (isFrom(version, '3.1') && length > LONGEST_LABEL)
        return remark(`has a label of ${count(length, 'word')}.`, `Keep to ${LONGEST_LABEL}.`);
      const isTaken =
        repeats.has(one) || [...BEATS, one.subhead?.text].some((name) => fold(name ?? '') === fold(label.text));
      return isFrom(version, '3.6.1') && isTaken
        ? remark(
            'has a label that repeats a beat’s name, its subhead or another label.',
            'Name this block’s own content.',
          )
        : [];
    });
  },
});

const hiddenLabels = cardRule({
  id: 'card-label-hidden',
  severity: 'info',
  why: 'Up to 3.2, a beat’s first block shows the beat’s name, so a label there reaches no reader.',
  example: { bad: COVER + labelled('Garden water'), good: COVER + TEXT + labelled('Garden water') },
  check: (card) =>
    card.blocks.slice(1).flatMap((one) => {
      const shown = beatLabel(card, one);
      if (!shown || !one.label || one.label.isRemark) return [];
      return [
        about(
          one,
          `shows "${shown}" in place of its label.`,
          'Make the label a `### ` subhead, or remove it.',
          one.label.line,
        ),
      ];
    }),
});

export const wordingRules = [scaffolding, bridges, chips, dashes, capitals, titled, cover, labels, hiddenLabels];
