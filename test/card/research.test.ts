import { describe, expect, test } from 'vitest';
import { inferMode } from '../../src/workflows/card/modes.ts';
import { searchReports } from '../../src/workflows/card/store/search.ts';
import { connect, expectWithinBudget } from '../support/client.ts';
import { directly } from '../support/direct.ts';
import { makeProject } from '../support/project.ts';
import { BREAKDOWN, configure, REGISTRY, REPORT, researched, rulesOf, SUMMARY, TOPIC } from './support.ts';

test.each([
  ['TL;DR of tides', 'tides', 'summary'],
  ['give me the gist', 'tides', 'summary'],
  ['Break down tides', 'tides', 'briefing'],
  ['tides', 'tides', 'briefing'],
  ['Explain everything about tides', 'tides', 'deep-dive'],
  ['I want to master tides', 'tides', 'deep-dive'],
  ['a quick reference for tides', 'tides', 'reference'],
  ['tides, I’ll come back to this', 'tides', 'reference'],
  ['Explain quick sort', 'quick sort', 'briefing'],
  ['Summarise reference counting', 'reference counting', 'summary'],
])('"%s" on %s asks for a %s', (request, topic, mode) => {
  expect(inferMode(request, topic)).toBe(mode);
});

test.each([
  ['zombie', 'zombies'],
  ['niche', 'niches'],
  ['beach', 'beaches'],
  ['canoe', 'canoes'],
  ['house', 'houses'],
  ['virus', 'viruses'],
  ['index', 'indices'],
  ['child', 'children'],
])('%s and %s are one topic', async (one, many) => {
  const project = makeProject({ [`60-RESEARCH/BREAKDOWN-${many}.md`]: '# Notes\n' });
  expect(await directly(project, (opened) => searchReports(opened, one))).toMatchObject([{ isSameTopic: true }]);
});

describe('the registry search', () => {
  const rows = [
    'tide-tables | Reading tide tables | active',
    'old-tide-tables | Tide tables | superseded',
    'cache-policies | Cache eviction policies | active',
    'c-pointers | C pointers | active',
    'cpp-pointers | C++ pointers | active',
    'cafe-analysis | Café sales analysis | active',
  ];
  const files = {
    [REGISTRY]: `## Registry\n\n| slug | topic | status |\n|---|---|---|\n${rows.map((row) => `| ${row} |`).join('\n')}\n\n## Status values\n\n| slug | topic |\n|---|---|\n| active | bees |\n`,
    '60-RESEARCH/BREAKDOWN-field-mice.md': '# Mice\n',
  };

  test.each([
    ['TABLE of Tides', ['tide-tables', 'old-tide-tables'], true],
    ['eviction policy for caches', ['cache-policies'], true],
    ['pointers in C++', ['cpp-pointers', 'c-pointers'], true],
    ['analyses of cafe sales', ['cafe-analysis'], true],
    ['the field mouse', ['field-mice'], true],
    ['how sailors make use of tide tables in a storm', ['tide-tables', 'old-tide-tables'], false],
    ['bees', [], undefined],
  ])('"%s" finds %j', async (query, slugs, isSameTopic) => {
    const matches = await directly(makeProject(files), (project) => searchReports(project, query));
    expect([matches.map(({ slug }) => slug), matches[0]?.isSameTopic]).toEqual([slugs, isSameTopic]);
  });
});

test('a start creates the store, confirms in one line, and lets nothing be written before the search', async () => {
  const project = makeProject();
  const agent = await connect(project);
  for (const bad of [{ topic: 'AI' }, { topic: '???' }, { topic: TOPIC, version: '4.0' }])
    expect((await agent.call('card_start', bad)).isError).toBe(true);
  expect((await agent.ok('card_search_registry', { query: 'tides' })).data.total).toBe(0);
  expect(project.list()).toEqual([]);

  configure(project, { version: '3.5', owner: 'mira' });
  const start = { topic: TOPIC, request: 'The gist, from https://theatre.example/log' };
  const { text, data } = await agent.ok('card_start', start);
  expect(text.split('\n')[0]).toBe('Mode → summary; topic → double-booked seats; source posture → user-supplied.');
  expect([data.version, data.next.tool]).toEqual(['3.5.0', 'card_search_registry']);
  expect(project.read(REGISTRY)).toContain('owner: mira');

  const before = project.snapshot();
  expect((await agent.ok('card_start', start)).data.run).toBe(data.run);
  for (const [tool, input] of [
    ['card_write_breakdown', BREAKDOWN],
    ['card_write', { markdown: SUMMARY }],
    ['card_run_gates'],
    ['card_render'],
    ['card_publish'],
  ]) {
    const early = await agent.call(tool, input);
    expect([early.isError, early.data.next.tool], tool).toEqual([true, 'card_search_registry']);
  }
  expect([project.snapshot(), agent.dialogs]).toEqual([before, []]);
  expectWithinBudget(agent);
});

test('a breakdown keeps the good records, names the bad, and takes a repeat or a correction in place', async () => {
  const project = makeProject();
  const agent = await connect(project);
  await agent.ok('card_start', { topic: TOPIC });
  await agent.ok('card_search_registry');
  const source = (ref, more) => ({
    ref,
    source: `Book | ${ref} <b>`,
    type: 'book',
    reliability: 'low',
    supports: 'all',
    ...more,
  });
  const fact = (text, sources, more) => ({ beat: 2, text, sources, confidence: 'low', ...more });
  const first = await agent.ok('card_write_breakdown', {
    sources: [source('S1', { reliability: 'great' }), source('S2')],
    facts: [
      fact('From the rejected book.', ['S1']),
      fact('Unsourced.', []),
      fact('# Kept\n## whole', ['S2']),
      fact('Unrated.', ['S2'], { confidence: undefined }),
    ],
    synthesis: '## Source register\nNot a heading.',
  });
  expect(first.data.rejected).toEqual([
    { of: 'sources', record: 1 },
    ...[1, 2, 4].map((record) => ({ of: 'facts', record })),
  ]);
  expect([first.data.step.state, rulesOf(first)]).toEqual(['open', ['breakdown-complete']]);
  // The second source got the first key, and the fact follows it there.
  expect(project.read(REPORT)).toContain('- [F1] # Kept ## whole [S1, low]');
  expect(project.read(REPORT)).toContain('| S1 | Book \\| S2 \\<b> | book | low | all |');

  expect((await agent.ok('card_write_breakdown', BREAKDOWN)).data.step.state).toBe('done');
  const whole = project.read(REPORT);
  expect((await agent.ok('card_write_breakdown', BREAKDOWN)).text).toContain('sources S2–S5; facts F2–F21');
  expect(project.read(REPORT)).toBe(whole);
  expect(project.read(REGISTRY)).toMatch(/\| double-booked-seats \| — \| active \| 5 \|/);

  await agent.ok('card_write_breakdown', { facts: [fact('Moved.', ['S2', 's3'], { id: 'F1', beat: 5 })] });
  expect(project.read(REPORT)).toMatch(/\[F16\].*\n- \[F1\] Moved\. \[S2\]\[S3, low\]\n\n## Beat 6/);
  expect(project.read(REPORT)).not.toContain('Kept');

  project.edit(REPORT, (text) =>
    text.replace('## Beat 4 — Comparison\n', '$&\n- Typed in,\n  on two lines. [S9]\n- Hearsay.\n'),
  );
  const checked = await agent.ok('card_write_breakdown');
  expect(rulesOf(checked)).toEqual(['breakdown-citation', 'breakdown-claim-uncited']);
  expect(project.read(REPORT)).toContain('- [F22] Typed in,\n  on two lines. [S9]\n- Hearsay.');
  expectWithinBudget(agent);
});

test('extending locks a report against other runs, and a crash leaves nobody locked out', async () => {
  const project = makeProject();
  const agent = await connect(project);
  await researched(agent);
  const { run } = (await agent.ok('card_start', { topic: 'Seats, Double Booked', mode: 'deep-dive' })).data;
  const extending = await agent.ok('card_search_registry', { decision: 'extend' });
  expect(extending.data.next).toMatchObject({ tool: 'card_write_breakdown', guide: 'card/extend' });
  await agent.ok('card_write_breakdown', { run, log: ['Asked the ushers.'], more: true });
  expect(project.read(REPORT) + project.read(REGISTRY)).toMatch(/status: extending[\s\S]*\| extending \|/);

  const other = await connect(project, { era: 'legacy' });
  const second = (await other.ok('card_start', { topic: TOPIC, mode: 'summary' })).data.run;
  const held = await other.call('card_search_registry', { run: second, decision: 'extend' });
  expect([held.isError, held.text]).toEqual([true, expect.stringContaining(`is being extended for ${run}`)]);

  const closed = new Promise((resolve) => {
    agent.client.onclose = resolve;
  });
  agent.kill();
  await closed;
  const taken = await other.ok('card_search_registry', { run: second, decision: 'extend' });
  expect(taken.text).toContain('was left unfinished');
  const fact = { beat: 2, text: 'Ushers move one party a night.', sources: ['S1'], confidence: 'low' };
  expect((await other.ok('card_write_breakdown', { run: second, facts: [fact] })).text).toContain('facts F21');
  expect(project.read(REPORT)).toMatch(/status: active[\s\S]*Asked the ushers/);
  expect((await other.ok('status', { run })).data.runs[0].next.tool).toBe('card_write');
  expectWithinBudget(other);
});

test('starting anew overwrites no report, and can supersede one', async () => {
  const project = makeProject();
  const agent = await connect(project);
  await researched(agent);
  const { run } = (await agent.ok('card_start', { topic: TOPIC, mode: 'reference' })).data;
  expect((await agent.call('card_search_registry', { run, decision: 'reuse', report: '../x' })).isError).toBe(true);
  await agent.ok('card_search_registry', { run, decision: 'new', report: 'double-booked-seats' });
  await agent.ok('card_write_breakdown', { run, ...BREAKDOWN });

  expect(project.read(REPORT)).toContain('status: superseded');
  expect(project.read(REPORT.replace('.md', '-2.md'))).toContain('supersedes: BREAKDOWN-double-booked-seats');
  expect((await agent.ok('card_search_registry', { query: TOPIC })).data.matches).toEqual([
    'double-booked-seats-2',
    'double-booked-seats',
  ]);
  expect(project.cli('check').status).toBe(0);
});
