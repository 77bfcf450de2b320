import { count } from '../../../markdown/words.ts';
import { firstPart } from '../documents/block/parts.ts';
import { figureOf } from '../documents/block/shape.ts';
import { plain, wordCount } from '../documents/block/spans.ts';
import type { BlockId } from '../documents/blocks.ts';
import type { Block } from '../documents/card.ts';
import { about, cardRule } from './card-rule.ts';
import { block } from './examples.ts';

// What single types of block owe, beyond their shape.

const LONG_TABLE = 4;
const READ_AS_ROWS: BlockId[] = ['table', 'comparison', 'timeline'];
const ROWS = '| Month | Rain |\n|---|---|\n| May | 60 |\n| June | 50 |\n| July | 40 |\n| August | 45 |';

const ofType = (blocks: readonly Block[], id: BlockId): Block[] => blocks.filter(({ type }) => type.id === id);

export const statSentence = cardRule({
  id: 'card-stat-sentence',
  severity: 'error',
  since: '3.1',
  why: 'G8: a number alone says nothing.',
  example: {
    bad: block('stat-callout', '**120 litres**'),
    good: block('stat-callout', '**120 litres**\n\nThat waters a bed.'),
  },
  check: ({ blocks }) =>
    ofType(blocks, 'stat-callout')
      .filter(({ parts, words }) => figureOf(parts) && words === 0)
      .map((one) => about(one, 'does not say what its number means.', 'Add a sentence under the number.')),
});

export const tableTakeaway = cardRule({
  id: 'card-table-takeaway',
  severity: 'error',
  since: '3.1',
  why: 'G8: a table of four rows or more closes with its verdict.',
  example: { bad: block('table', ROWS), good: block('table', `${ROWS}\n| **Takeaway** | July is driest |`) },
  check: ({ blocks }) =>
    blocks
      .filter(
        ({ type, dataRows, hasTakeaway }) => READ_AS_ROWS.includes(type.id) && dataRows >= LONG_TABLE && !hasTakeaway,
      )
      .map((one) =>
        about(one, `has ${one.dataRows} rows and no takeaway.`, 'End it with `| **Takeaway** | the verdict |`.'),
      ),
});

const attribution = cardRule({
  id: 'card-quote-attribution',
  severity: 'error',
  since: '3.1',
  why: 'A pull-quote says who said it.',
  example: {
    bad: block('pull-quote', '> "Catch it where it falls."'),
    good: block('pull-quote', '> "Catch it where it falls."\n\nThe allotment’s log book'),
  },
  check: ({ blocks }) =>
    ofType(blocks, 'pull-quote')
      .filter(
        ({ words, quotes }) =>
          words === 0 && !quotes.some(({ text }) => /["”»] *(?:[-–—] *)?\p{L}[^"”»]*$/u.test(text)),
      )
      .map((one) => about(one, 'has no attribution.', 'Name the speaker in a paragraph under the quotation.')),
});

const statGrid = cardRule({
  id: 'card-stat-grid',
  severity: 'error',
  since: '3.7',
  why: 'A stat-grid sets two to six numbers side by side, and none above the others.',
  example: { bad: block('stat-grid', '| 12 | roofs |'), good: block('stat-grid', '| 12 | roofs |\n| 20 | barrels |') },
  check: ({ blocks }) =>
    ofType(blocks, 'stat-grid').flatMap((one) => {
      if (one.dataRows < 2 || one.dataRows > 6)
        return [about(one, `has ${count(one.dataRows, 'cell')}.`, 'Give it 2 to 6.')];
      const hasFocus = firstPart(one.parts, 'table')?.rows.some(({ cells }) => cells.flat().some(({ bold }) => bold));
      return hasFocus ? [about(one, 'has a bold cell.', 'Remove the bold, or use a stat-callout.')] : [];
    }),
});

const chartFocus = cardRule({
  id: 'card-chart-focus',
  severity: 'error',
  since: '3.7',
  why: 'A chart makes one point, and its one bold value marks it.',
  example: { bad: block('bar-chart', ROWS), good: block('bar-chart', ROWS.replace('40', '**40**')) },
  check: ({ blocks }) =>
    blocks
      .filter(({ type, emphases, dataRows }) => type.plots && dataRows > 1 && emphases.length === 0)
      .map((one) => about(one, 'has no focal value.', 'Put the value that matters in bold.')),
});

const FLASHCARD = '| Why cover it? | Light feeds algae. |\n';

const flashcards = cardRule({
  id: 'card-flashcards',
  severity: 'error',
  since: '3.8',
  why: 'Five to ten flashcards, each a short question with a one-sentence answer, and no bold.',
  example: { bad: block('flashcard-list', FLASHCARD), good: block('flashcard-list', FLASHCARD.repeat(5)) },
  check: ({ blocks }) =>
    ofType(blocks, 'flashcard-list').flatMap((one) => {
      const rows = firstPart(one.parts, 'table')?.rows ?? [];
      const ofRows = rows.flatMap(({ line, cells }) => {
        const [question = '', answer = ''] = cells.map(plain);
        const isPlain = !cells.flat().some(({ bold }) => bold);
        if (isPlain && wordCount(question) <= 12 && wordCount(answer) <= 20 && !/[.!?] \p{Lu}/u.test(answer)) return [];
        const fix = 'Ask in 12 words, answer in one sentence of 20, and use no bold.';
        return [about(one, 'has a flashcard that is too long, or bold.', fix, line)];
      });
      const isSized = rows.length >= 5 && rows.length <= 10;
      return isSized ? ofRows : [about(one, `has ${count(rows.length, 'flashcard')}.`, 'Give it 5 to 10.'), ...ofRows];
    }),
});

export const blockRules = [statSentence, tableTakeaway, attribution, statGrid, chartFocus, flashcards];
