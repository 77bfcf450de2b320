import { expect, test } from 'vitest';
import { checkReport } from '../../src/engine/reports.ts';
import {
  BREAKDOWN_FILE,
  block,
  CARD_FILE,
  frontMatter,
  NAMES_REPORT,
} from '../../src/workflows/card/rules/examples.ts';
import { MAX_CARD_QUOTATIONS } from '../../src/workspace/limits.ts';
import { directly } from '../support/direct.ts';
import { makeProject } from '../support/project.ts';

/** What a card that says one thing is told, over a breakdown that states another. */
async function unsupported(stated: string, said: string) {
  const project = makeProject({
    [BREAKDOWN_FILE]: `## Beat 2 — Evidence\n- [F1] ${stated} [S1]\n`,
    [CARD_FILE]: frontMatter(NAMES_REPORT) + block('standard-text', said),
  });
  const { findings } = await directly(project, checkReport);
  return findings.filter(({ rule }) => /^card-\w+-unsupported$/.test(rule)).map(({ message }) => message);
}

test.each([
  ['Sales rose 5%.', 'Sales: -5%.', '-5%'],
  ['Sales rose 5%.', 'Sales (−5%).', '−5%'],
  ['The margin was $40.', 'A margin of -$40.', '-$40'],
  ['The margin was -5%.', 'A margin of 5%.', '5%'],
  ['It takes 3-5 days.', 'It takes -5 days.', '-5'],
])('a sign counts: "%s" does not support "%s"', async (stated, said, numeral) => {
  expect(await unsupported(stated, said)).toEqual([expect.stringContaining(`has "${numeral}",`)]);
});

test.each([
  ['The margin was -5%.', 'A margin of −5%.'],
  ['Sales fell by 5%.', 'Sales: -5%.'],
  ['Sales: -5%.', 'Sales dropped 5%.'],
  ['It is exact to ±2 degrees.', 'From -2 to +2 degrees.'],
  ['It takes 3 to 5 days.', 'It takes 3-5 days, 3–5 days, 3 - 5 days or 3 -5 days.'],
  ['It takes 3-5 days.', 'It takes 5 days.'],
  ['Between 5% and 10%.', 'It is 5%-10%.'],
  ['It has 5 parts.', 'The parts—5 of them—and their names –5 too– are a top-5 list.'],
])('ranges, dashes and words of decline pass: "%s" supports "%s"', async (stated, said) => {
  expect(await unsupported(stated, said)).toEqual([]);
});

test('a card’s quotations are checked up to their limit, and refused past it', async () => {
  const stated = 'Catch it where it falls.';
  const quoting = (times: number): string => `${`"${stated}" `.repeat(times - 1)}"Catch it where it lands."`;
  expect(await unsupported(stated, quoting(MAX_CARD_QUOTATIONS))).toEqual([expect.stringContaining('it lands')]);
  expect(await unsupported(stated, quoting(MAX_CARD_QUOTATIONS + 1))).toEqual([
    'The card has more than 500 quotations, so none was checked.',
  ]);
});
