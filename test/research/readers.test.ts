import { expect, test } from 'vitest';
import { readDate } from '../../src/workflows/evidence/dates.ts';
import { citations, citedInField } from '../../src/workflows/research/documents/citations.ts';
import { readFacts } from '../../src/workflows/research/documents/facts.ts';
import { readSources } from '../../src/workflows/research/documents/sources.ts';
import { publisherOf } from '../../src/workflows/research/support.ts';
import { timeliness } from '../../src/workflows/research/timeliness.ts';
import { withModules } from '../../src/workspace/on-demand.ts';
import { parse } from '../support/parse.ts';
import { makeProject } from '../support/project.ts';
import { PROBLEM_FILES } from '../support/research.ts';

test.each([
  ['Fact #4, #5 and #7 (Source #2)', [4, 5, 7]],
  ['Facts 1-3; [Fact #9]', [1, 2, 3, 9]],
  ['Fact #4, 200 requests later', [4]],
  ['in fact 4 of them, see issue #12', []],
])('the facts cited in "%s"', (text, expected) => {
  expect(citations(text, 'fact')).toEqual(expected);
});

test.each([
  ['#1, #2', [1, 2]],
  ['3, 4', [3, 4]],
  ['[Source #4] https://a.example/x#12, [Source #6]', [4, 6]],
  ['2024 annual report', []],
  ['GitHub issue #88', []],
  ['inferred from Fact #3, #4', []],
])('the sources in the field "%s"', (text, expected) => {
  expect(citedInField(text, 'source')).toEqual(expected);
});

test.each([
  ['cards', '## Source #7\n- **Link**: https://a.example/x\n- **Tier**: L2'],
  [
    'cards in capitals, the colon inside the bold',
    '### SOURCE 7: A page\n**URL:** <https://a.example/x>\n**TIER:** l2',
  ],
  ['a table in another order', 'Title\n\n| Link | ID | Tier |\n|-|-|-|\n| [x](https://a.example/x) | S7 | L2/L3 |'],
  ['a numbered list', '7. [A page](https://a.example/x), L2'],
])('a source is read from %s', (_, text) => {
  expect(readSources(parse(text))).toMatchObject({
    sources: [{ id: 7, links: ['https://a.example/x'], tier: 'L2' }],
    unreadable: [],
  });
});

test.each([
  ['plain lines', '## Fact 4\n\nStatement: It\nretries.\nSource: #1, #2\nConfidence: medium for Node. High for .NET.'],
  [
    'a card with an emoji',
    '## Fact #4\n- **Statement**: It retries.\n- **Source**: [Source #1], [Source #2]\n- **Confidence**: ⚠️',
  ],
  ['a table', '| # | Fact | Sources | Confidence |\n|-|-|-|-|\n| 4 | It retries. | 1, 2 | Med |'],
  ['a bullet', '- **F4** It retries. (#1, #2) Med'],
])('a fact is read from %s', (_, text) => {
  const statement = expect.stringMatching(/^It retries\./);
  expect(readFacts(parse(text))).toMatchObject({
    facts: [{ id: 4, statement, sources: [1, 2], confidence: 'medium' }],
    unreadable: [],
  });
});

test('a bullet among facts that cannot be read is reported, not dropped', () => {
  const { facts, unreadable } = readFacts(parse('- It retries. (#1) High\n- It is cheap.\n- It scales. (#2) Low'));
  expect(facts.map(({ id, confidence }) => [id, confidence])).toEqual([
    [1, 'high'],
    [2, undefined],
    [3, 'low'],
  ]);
  expect(unreadable).toEqual([]);
});

test('a registry may be a folder whose index points at reports with their own numbers', () => {
  const report = (tier: string) =>
    `# Report\n\n## Sources\n\n| # | Link | Tier |\n|-|-|-|\n| S1 | https://${tier}.example/ | ${tier} |\n\n## Facts\n\n- It works. (S1) High\n`;
  const index = '# Index\n\n- [Queues](../raw/queues.md)\n- [Forums](../raw/forums.md)\n';
  const project = makeProject({
    ...PROBLEM_FILES,
    '_docs/00_research/01_source_registry/index.md': index,
    '_docs/00_research/02_fact_cards/index.md': index,
    '_docs/00_research/raw/queues.md': report('L1'),
    '_docs/00_research/raw/forums.md': report('L4'),
  });
  expect(project.cli('check', '--format', 'json').json()).toMatchObject({
    findings: [{ rule: 'fact-confidence', file: '_docs/00_research/raw/forums.md', line: 11 }],
    runs: [{ figures: { sources: 2, facts: 2 } }],
  });
});

test.each([
  ['2026-02-28', 'critical', 'valid'],
  ['2026-02-27', 'critical', 'outdated'],
  ['Feb 2026', 'critical', 'needs_verification'],
  ['3 September 2025', 'high', 'valid'],
  ['August 30, 2025', 'high', 'outdated'],
  ['2020', 'medium', 'needs_verification'],
  ['1999', 'low', 'valid'],
  ['2026-02-30', 'high', 'needs_verification'],
])('on 2026-08-31, a source of %s at the %s level is %s', (date, level, expected) => {
  expect(timeliness(readDate(date), level, '2026-08-31')).toBe(expected);
});

test('publishers differ by domain, and by account on a shared host', async () => {
  const links = [
    'https://docs.a.co.uk/',
    'https://a.co.uk/x',
    'https://b.co.uk/',
    'https://github.com/a/x',
    'https://github.com/A/y',
    'https://github.com/b/x',
    'https://a.github.io/',
  ];
  expect(await withModules(() => [...new Set(links.map((link) => publisherOf({ id: 1, links: [link] })))])).toEqual([
    'a.co.uk',
    'b.co.uk',
    'github.com/a',
    'github.com/b',
    'a.github.io',
  ]);
});
