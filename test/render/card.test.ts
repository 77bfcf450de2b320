import { expect, test } from 'vitest';
import { amountOf } from '../../src/workflows/card/documents/block/amount.ts';
import { BLOCKS } from '../../src/workflows/card/documents/blocks.ts';
import { block, cardOf, cardText } from './cards.ts';

const only = async (id, body) => (await cardOf(cardText([block(id, body)]))).sections[0];

test('the library has 39 blocks, and each example reads as its block with one emphasis at most', async () => {
  const card = await cardOf(cardText(BLOCKS.map(({ id, example }) => block(id, example))));
  expect(card.sections.map(({ type }) => type.id)).toEqual(BLOCKS.map(({ id }) => id));
  expect(BLOCKS).toHaveLength(39);
  expect(BLOCKS.filter(({ lifecycle }) => lifecycle === 'core')).toHaveLength(10);
  expect(card.faults).toEqual([]);
  expect(card.blocks.filter(({ emphases }) => emphases.length > 1)).toEqual([]);
});

test('dividers count; sources, notes, stray sections and headings in code do not', async () => {
  const card = await cardOf(
    cardText([
      '## Beat 1 - Hook\n`BLOCK-hook` · *for me*\nHERO-CARD: **Rain**\n> A **hook**.\n\n**Lede.** More.\n',
      '## — Section divider — Mechanism —\n\n`BLOCK-section-divider`\n\n**How:** so.\n',
      block('code', '**Look.**\n\n```\n## Beat 9 — No\n```', 3),
      '## Checklist\n\n- [ ] left over\n',
      '## Sources\n\n- A log\n\nSee `60-RESEARCH/BREAKDOWN-x.md`.\n',
      '## Authoring notes\n\n- **a** **b**\n',
    ]),
  );
  expect(card.sections.map(({ number, beat, type }) => [number, beat, type.id])).toEqual([
    [1, 1, 'loft-card'],
    [2, 3, 'section-divider'],
    [3, 3, 'code'],
    [0, 8, 'footnote-source'],
  ]);
  expect(card.blocks[0].passages.map(({ text }) => text)).toEqual(['A hook.', 'More.']);
  expect(card.sections[3].passages.map(({ text }) => text)).toEqual(['Sources', 'A log']);
  expect(card.strays.map(({ text }) => text)).toEqual(['Checklist']);
  expect(card.document.lines[card.notes.line - 1]).toBe('## Authoring notes');
});

test.each([
  ['standard-text', '**One run\nover *two* lines.** Then **more**.', ['One run over two lines.', 'more']],
  ['definition', '**Term:** a **thing**.', ['thing']],
  ['process-flow', '1. **A:** x\n2. **B**: y **z**', ['z']],
  ['comparison', '| | A |\n|-|-|\n| **x** | **y** |\n| **Takeaway** | z |', ['x · y']],
])('emphasis in %s leaves structure out', async (id, body, expected) => {
  expect((await only(id, body)).emphases.map(({ text }) => text)).toEqual(expected);
});

test('facts are read from comments and markers, and are no part of the text', async () => {
  const { facts, prose, words, sentences } = await only(
    'standard-text',
    '<!-- facts: F1, F4-F6 -->\n**Rain is soft** [F2]. Use `[F9]` [F1][F3].',
  );
  expect(facts).toEqual(['F1', 'F4', 'F5', 'F6', 'F2', 'F3']);
  expect([prose, words, sentences]).toEqual(['Rain is soft. Use [F9].', 5, 2]);
});

test('a formula and dollar signs stay as they were written', async () => {
  const { passages, parts } = await only('equation', 'From $5 to $9, $$x$$.\n\n```\na\n· b\n– c\n```');
  expect([passages[0].text, parts[1].text]).toEqual(['From $5 to $9, $$x$$.', 'a\n· b\n– c']);
});

test('rows without a header are a table', async () => {
  const { parts, dataRows } = await only('stat-grid', 'Before:\n| 1 | a \\| b |\n| 2 | c |\nAfter.');
  expect(parts.map(({ kind, line }) => [kind, line])).toEqual([
    ['paragraph', 11],
    ['table', 12],
    ['paragraph', 14],
  ]);
  expect(parts[1].rows[0].cells[1]).toEqual([{ text: 'a | b' }]);
  expect(dataRows).toBe(2);
});

test.each([
  ['pie-chart', 'Text.', 9, 'not in the block library'],
  ['bar-chart', 'Text.', 9, 'has no table rows'],
  ['bar-chart', '| a | b |\n|-|-|\n| x | 1 |\n| y | many |\n| z | n/a |', 14, 'cannot plot "many"'],
  ['slope-chart', '| a | b |\n|-|-|\n| x | 1 |', 11, '1 column of values'],
  ['waffle', '| a | b |\n|-|-|\n| x | −1 |', 13, 'negative'],
  ['standard-text', 'Text.\n\n`BLOCK-faq`\n\nMore.', 13, 'opens no block'],
  ['bar-chart', '| a | b |\n|-|-|\n| x | 1 | 2 |', 11, '2 columns of values'],
  ['code', '```\nopen', 11, 'never closed'],
  ['standard-text', 'Text.\n\n<!-- open', 13, 'never closed'],
])('a %s that cannot be read is reported and kept: %j', async (id, body, line, message) => {
  const card = await cardOf(cardText([block(id, body)]));
  expect(card.faults).toMatchObject([{ line, message: expect.stringContaining(message) }]);
  expect(card.blocks).toHaveLength(1);
});

test.each([
  ['1,200', 1200],
  ['−3.5%', -3.5],
  ['-$40', -40],
  ['$1.2M', 1.2e6],
  ['5 km', 5],
  ['0,125', 0.125],
  ['1.200,5', 1200.5],
  ['12 000 L', 12000],
  ['10–20', 10],
  ['~.5', 0.5],
  ['2e3', 2000],
  ['none', undefined],
])('%s is plotted as %s', (text, amount) => {
  expect(amountOf(text)).toBe(amount);
});
