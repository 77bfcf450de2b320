import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { checkReport } from '../../src/engine/reports.ts';
import { colorsIn, resourcesIn } from '../../src/workflows/card/documents/page.ts';
import { storeRules } from '../../src/workflows/card/rules/store.ts';
import { connect, expectWithinBudget } from '../support/client.ts';
import { directly } from '../support/direct.ts';
import { makeProject } from '../support/project.ts';
import { draftOf, judgments, pageOf, publishedOf, REGISTRY, rulesOf } from './support.ts';

// A store as people and other tools write it: tables for metadata, no [F#] marks, and words of their own.

const OLD = 'CARD-2025-03-02-rain-barrels';
const REPORT = '60-RESEARCH/BREAKDOWN-rain-barrels.md';
const metadata = (values) =>
  `| key | value |\n|---|---|\n${Object.entries(values)
    .map(([key, value]) => `| ${key} | ${value} |\n`)
    .join('')}`;
const block = (beat, type, body) => `## Beat ${beat}\n\n\`BLOCK-${type}\`\n\n${body}\n\n---\n\n`;

const BREAKDOWN = `# BREAKDOWN — Rain Barrels

${metadata({ id: 'BREAKDOWN-rain-barrels', type: 'breakdown', topic: 'Collecting roof water', slug: 'rain-barrels', era: 'atlas', owner: 'mira', created: '2025-03-01', updated: '2025-03-02', status: 'active', modes_derived: 'summary', derived_cards: OLD, source_count: 1, confidence: 'high', shelf: 'B2' })}
## 0. Research brief
- **Question.** Is a barrel worth 777 trips to the tap?
## 1. Research log
- Read the log book.
## 2. Executive synthesis
Yes, for three beds.
# The seven beats
## Beat 1 — Hook
- A roof is a reservoir.
## Beat 2 — Evidence
- A wet night gives **1,200 litres**, and a year 1.5 million. [S1]
- Between 20–30% is lost. [S1, low]
## Beat 3 — Mechanism
1. The gutter feeds the barrel,
   through a filter. [S1]
## Beat 4 — Comparison
| Source | Cost |
|---|---|
| Tap | High [S1] |
## Beat 5 — Counter
Algae grow in the light. [S1]
## Beat 6 — Application
- Cover it. [S1]
## Beat 7 — Close
- Catch the rain.
# Research apparatus
## Source register
| key | reliability | source | note |
|---|---|---|---|
| S1 | high (primary) | The allotment’s log book, 2024, page 88 | lent by Mira |
## Key quotes bank
- > "Catch it where it falls, and use it the same week." — the log book, S1
- > "Barrels always pay for themselves." — a paraphrase of S1
## Numbers & data bank
| value | units | what it measures | source | date / population | confidence |
|---|---|---|---|---|---|
| 85 | percent | rain caught | S1 | 2024 | high |
## Contested claims
- None.
## Open questions & gaps
- Frost.
## Confidence assessment
High.
## Card derivation log
### ${OLD} — summary — 2025-03-02
- **Admitted:** the short of it.
`;

const BLOCKS = [
  block(1, 'loft-card', '> **Your roof is a reservoir.**'),
  block(2, 'stat-callout', '**85%**\n\nof the rain is caught.'),
  block(3, 'standard-text', 'The gutter **feeds the barrel** — slowly.'),
  block(6, 'checklist', '- [ ] Cover it'),
  block(7, 'key-takeaway', '**Catch the rain.**'),
].join('');

const card = ({ id = OLD, version = '3.0.0', status = 'draft', blocks = BLOCKS } = {}) =>
  `# Rain Barrels\n\n${metadata({ id, type: 'card', length: 'mini', era: 'atlas', version, frozen_at_version: version, lifecycle: 'stable', owner: 'mira', created: '2025-03-02', status, research_report: REPORT, render: pageOf(id) })}\n${blocks}`;

const INDEX = `# INDEX\n\n## Registry\n\n| id | topic | slug | mode(s) | status | sources | cards derived | created | updated | shelf |\n|---|---|---|---|---|---|---|---|---|---|\n| BREAKDOWN-rain-barrels | Collecting roof water | rain-barrels | summary | active | 1 | ${OLD} | 2025-03-01 | 2025-03-02 | [B2](b2.md) |\n\n## Field notes\n\nOurs.\n`;

const store = (more = {}) => makeProject({ [REPORT]: BREAKDOWN, [REGISTRY]: INDEX, [draftOf(OLD)]: card(), ...more });
const check = (project) => directly(project, (opened) => checkReport(opened));

test.each([
  ['3.0.0', { G7: 'not_applicable', G8: 'not_applicable', G9: 'not_applicable' }, []],
  ['3.1.0', { G7: 'pass', G8: 'fail', G9: 'not_applicable' }, ['card-lead-clause']],
  ['3.4.0', { G8: 'fail', G9: 'pass' }, ['card-lead-clause']],
  ['3.6.0', { G8: 'fail', G9: 'pass' }, ['card-lead-clause', 'card-em-dash']],
])('a card frozen at %s is held to that version’s rules alone', async (version, gates, rules) => {
  const { findings, runs } = await check(store({ [draftOf(OLD)]: card({ version }) }));
  expect(runs[0].figures).toMatchObject({
    blocks: 5,
    gates: { G1: 'pass', G2: 'pass', G4: 'needs_judgment', ...gates },
  });
  expect(findings.map(({ rule }) => rule)).toEqual(rules);
});

test.each([
  ['1200 litres, 1,500,000 a year, 1.5M, 20% and 30 percent, for 3 beds in 2024; see step 4', undefined],
  ['120 litres', '"120"'],
  ['1.5 billion', '"1.5 billion"'],
  ['1,200%', '"1,200%"'],
  ['777 trips, on page 88', '"777", "88"'],
  ['“Catch it where it falls … the same week”', undefined],
  ['"Catch it where it lands"', 'quotes "Catch it where it lands"'],
  ['"Barrels always pay for themselves"', 'quotes "Barrels'],
])('what the breakdown lacks of: %s', async (words, lacking) => {
  const { findings } = await check(store({ [draftOf(OLD)]: card({ blocks: BLOCKS.replace('slowly', words) }) }));
  expect(findings.map(({ message }) => message)).toEqual(lacking ? [expect.stringContaining(lacking)] : []);
});

test.each(storeRules)('$id reports its bad example and accepts its good one', async ({ id, example }) => {
  const found = async (text) =>
    (await check(makeProject({ ...example.beside, [example.file]: text }))).findings.filter(({ rule }) => rule === id);
  expect(await found(example.bad)).not.toEqual([]);
  expect(await found(example.good)).toEqual([]);
});

test.each([' - summary - 2025-03-02', ': summary', ' (Summary)', ' â€” summary'])(
  'an entry of the derivation log may be headed "<id>%s"',
  async (rest) => {
    const { findings } = await check(store({ [REPORT]: BREAKDOWN.replace(' — summary — 2025-03-02', rest) }));
    expect(findings).toEqual([]);
  },
);

test('an emptied breakdown is an error', async () => {
  const { findings } = await check(store({ [REPORT]: '' }));
  expect(findings).toContainEqual(expect.objectContaining({ rule: 'breakdown-complete', file: REPORT }));
});

test('a registry that disagrees with its files is reported, and recounted', async () => {
  const project = store({
    [REGISTRY]: INDEX.replace('| 1 |', '| 4 |'),
    [REPORT]: BREAKDOWN.replace('| summary |', '| |'),
  });
  const agent = await connect(project);
  expect((await agent.ok('check')).data.findings.map(({ message }) => message)).toEqual([
    '`modes_derived` lacks summary.',
    expect.stringContaining('mode(s) is "summary" here and "" there; sources is "4" here and "1" there'),
  ]);
  await agent.ok('card_write_breakdown', { report: 'rain-barrels' });
  expect([project.read(REGISTRY), project.read(REPORT)]).toEqual([INDEX, BREAKDOWN]);
});

test('an older store is worked in as it is, in its own form and encoding', async () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const project = store({ [REPORT]: utf16(BREAKDOWN), '30-CARDS/CARD-broken--draft.md': '---\nid: [\n' });
  const report = () => project.bytes(REPORT).toString('utf16le').slice(1).replaceAll('\r\n', '\n');
  const agent = await connect(project);
  await agent.ok('card_run_gates', { run: OLD, judgments: judgments.filter(({ id }) => id !== 'G8') });
  await agent.ok('card_render', { run: OLD });
  expect([report(), agent.dialogs]).toEqual([BREAKDOWN, []]);

  const { run } = (await agent.ok('card_start', { topic: 'roof water, collecting', mode: 'summary', version: '3' }))
    .data;
  expect(run).toMatch(/^CARD-[\d-]+-rain-barrels$/);
  expect((await agent.ok('card_search_registry', { decision: 'extend' })).text).toContain('Marked 6 cited claims');
  expect(report()).toMatch(/1\. \[F3\] The gutter[\s\S]*\| \[F4\] Tap \|[\s\S]*\n\[F5\] Algae/);
  const source = { ref: 'new', source: 'A frost diary', type: 'diary', reliability: 'low', supports: 'frost' };
  await agent.ok('card_write_breakdown', { sources: [source] });
  expect(report()).toContain('| lent by Mira |\n| S2 | low | A frost diary | — |\n');

  const written = await agent.ok('card_write', {
    markdown: `# Barrels\n\n${BLOCKS.replaceAll('`\n', '`\n<!-- facts: F1 -->\n')}`,
  });
  // The 85% is from the bank, and not from F1.
  expect(rulesOf(written)).toEqual(['card-fact-differs']);
  expect(project.read(draftOf(run))).toMatch(/^# Barrels\n\n\| key \| value \|/);
  expect(project.read(REGISTRY)).toMatch(
    new RegExp(`\\| 2 \\| ${OLD}, ${run} \\|.*\\| \\[B2\\]\\(b2.md\\) \\|\\n\\n## Field notes`),
  );
  expect((await check(project)).findings.map(({ rule }) => rule)).toEqual(['card-fact-differs', 'unreadable-file']);
  expectWithinBudget(agent);
});

test('among hundreds of finished cards, the open one is evident, and results keep to their budgets', async () => {
  const finished = Array.from({ length: 200 }, (_, index) => {
    const id = `CARD-2025-04-01-the-rain-barrels-of-allotment-number-${index}`;
    const text = card({ id, status: 'published' });
    const hash = createHash('sha256').update(text).digest('hex');
    return [
      [publishedOf(id), text],
      [pageOf(id), `<meta name="sc:content_hash" content="${hash}">`],
    ];
  });
  const agent = await connect(store(Object.fromEntries(finished.flat())));
  const { runs, more } = (await agent.ok('status')).data;
  expect([runs[0].id, more]).toEqual([
    OLD,
    expect.stringContaining(`${201 - runs.length} more card runs: all finished.`),
  ]);
  expect((await agent.ok('card_run_gates')).data.run).toBe(OLD);
  expect((await agent.ok('check')).data.more).toContain('more runs');
  expectWithinBudget(agent);
});

test('a colour is told from a gray, and from text that looks like one', () => {
  const gray =
    '<style>#abc, a:hover { color: #1A1a1a; fill: rgb(0 0 0 / 12%); mask: url(#f00) }</style><p>#f00 is red</p>';
  expect(colorsIn(gray)).toEqual([]);
  expect(colorsIn('<style>a{color:#112}</style><path fill="red" style="stroke:hsl(9 50% 50%)"/>')).toEqual([
    '#112',
    'red',
    'hsl(9 50% 50%)',
  ]);
});

test('what a page loads is told from what it holds, links or only mentions', () => {
  const whole =
    '<style>a { mask: url(#m); background: url("data:image/png;base64,AA==") }</style><link rel="canonical" href="https://a.example"><a href="https://a.example">url(https://a.example)</a>';
  expect(resourcesIn(whole)).toEqual([]);
  const loading = `<link href="a.css"><script src="b.js"></script><style>@import 'c.css'; a { src: url(d.woff) }</style>`;
  expect(resourcesIn(loading)).toEqual(['a.css', 'b.js', 'c.css', 'd.woff']);
});
