import { clip, count, listOf } from '../../../markdown/words.ts';
import { wordCount } from '../documents/block/spans.ts';
import type { Block } from '../documents/card.ts';
import { type Readability, readabilityOf } from '../readability.ts';
import { about, cardRule, type Remark } from './card-rule.ts';
import { prose, TEXT } from './examples.ts';

const LEAD = { least: 2, most: 6 };
const HARDEST_GRADE = 9;
const LEAST_EASE = 60;
const LONGEST_MEAN_SENTENCE = 20;
const HARD_SHARE = 0.3;

const sentences = (amount: number): string => prose(`**Cover the barrel.**${' Light feeds algae.'.repeat(amount - 1)}`);
const LONG = 'so that you can fill a can from it when the days get hot and the bed is dry and the tap is far';

export const singleEmphasis = cardRule({
  id: 'card-single-emphasis',
  severity: 'error',
  why: 'G2: a block has one emphasis. Item labels, a defined term and the word "Takeaway" are structure, and do not count.',
  example: { bad: prose('**Cover the barrel.** Light feeds **algae**.'), good: TEXT },
  check: ({ blocks }) =>
    blocks.flatMap((one) => {
      const { emphases, type } = one;
      const phrases = emphases.map(({ text }) => `"${clip(text, 24)}"`);
      if (emphases[1])
        return [
          about(one, `has ${emphases.length} emphases: ${listOf(phrases, 3)}.`, 'Keep one in bold.', emphases[1].line),
        ];
      return emphases.length === 0 && type.isProse
        ? [about(one, 'has no emphasis.', 'Put its one key phrase in bold.')]
        : [];
    }),
});

export const leadClause = cardRule({
  id: 'card-lead-clause',
  severity: 'error',
  since: '3.1',
  why: 'G8: prose opens with a bold clause of two to six words, so that it can be scanned.',
  example: { bad: prose('Light feeds algae, so **cover the barrel**.'), good: TEXT },
  check: ({ blocks }) =>
    blocks.flatMap((one) => {
      const length = wordCount(one.lead ?? '');
      if (!one.type.isProse || (length >= LEAD.least && length <= LEAD.most)) return [];
      const says = one.lead ? `opens with a bold clause of ${count(length, 'word')}.` : 'does not open in bold.';
      return [
        about(one, says, `Open with ${LEAD.least} to ${LEAD.most} bold words that name a thing or give an order.`),
      ];
    }),
});

const size = (one: Block): string => `has ${count(one.words, 'word')} in ${count(one.sentences, 'sentence')}.`;
const isTooLong = (one: Block): boolean => one.type.id === 'standard-text' && (one.words > 75 || one.sentences > 4);

export const textLength = cardRule({
  id: 'card-text-length',
  severity: 'error',
  since: '3.1',
  why: 'G8: a standard-text has at most 75 words and four sentences.',
  example: { bad: sentences(5), good: sentences(4) },
  check: ({ blocks }) =>
    blocks.filter(isTooLong).map((one) => about(one, size(one), 'Cut it to 75 words and 4 sentences, or split it.')),
});

export const proseLength = cardRule({
  id: 'card-prose-length',
  severity: 'warning',
  since: '3.4',
  why: 'G8: prose reads best within 60 words and three sentences.',
  example: { bad: sentences(4), good: sentences(3) },
  check: ({ blocks }) =>
    blocks
      .filter((one) => one.type.isProse && !isTooLong(one) && (one.words > 60 || one.sentences > 3))
      .map((one) => about(one, size(one), 'Aim at 60 words and 3 sentences.')),
});

type Score = Readability & { remark: Remark };

function scores(blocks: readonly Block[]): Score[] {
  return blocks.flatMap((one) => {
    const score = readabilityOf(one);
    const says = `reads at grade ${score?.grade} and ease ${score?.ease}, with ${score?.wordsPerSentence} words a sentence.`;
    return score ? [{ ...score, remark: about(one, says, 'Use shorter words and shorter sentences.') }] : [];
  });
}

function unreadable(blocks: readonly Block[]): Score[] {
  const scored = scores(blocks);
  const hard = scored.filter(({ grade }) => grade > HARDEST_GRADE);
  const isHardOverall = hard.length > HARD_SHARE * blocks.filter(({ type }) => type.isProse).length;
  return scored.filter((score) => score.ease < LEAST_EASE || (isHardOverall && score.grade > HARDEST_GRADE));
}

export const readability = cardRule({
  id: 'card-readability',
  severity: 'error',
  since: '3.4',
  why: 'G9 and I8: no prose has a reading ease under 60, and at most 30% of it is above grade 9.',
  example: {
    bad: prose(
      `**Opaque containers matter.** ${'Illumination encourages considerable biological contamination. '.repeat(4)}`,
    ),
    good: prose(`**Fill it now.** Do it ${LONG}.`),
  },
  check: ({ blocks }) => unreadable(blocks).map(({ remark }) => remark),
});

export const plainProse = cardRule({
  id: 'card-plain-prose',
  severity: 'warning',
  since: '3.4',
  why: 'G8: each piece of prose aims at grade 9, and at 20 words a sentence.',
  example: { bad: prose(`**Fill it now** ${LONG}.`), good: prose(`**Fill it now.** Do it ${LONG}.`) },
  check({ blocks }) {
    const failing = new Set(unreadable(blocks).map(({ remark }) => remark.line));
    return scores(blocks)
      .filter(({ grade, wordsPerSentence }) => grade > HARDEST_GRADE || wordsPerSentence > LONGEST_MEAN_SENTENCE)
      .map(({ remark }) => remark)
      .filter(({ line }) => !failing.has(line));
  },
});

export const proseRules = [singleEmphasis, leadClause, textLength, proseLength, readability, plainProse];
