import { expect, test } from 'vitest';
import { connect, decides } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { DRAFT, FACTS, fact, PROBLEM_FILES, SOLUTION, SOURCES, source } from '../support/research.ts';

// A tree as a prompt-driven agent leaves it: a table of sources, plain fact lines, no drafts.
const OLD_TREE = {
  ...PROBLEM_FILES,
  [SOURCES]:
    '# Sources\r\n\r\n| # | Tier | Source | What it settles |\r\n|---|---|---|---|\r\n| 1 | L1 | https://queue.example/manual | Delivery. |\r\n| 2 | L3 | https://news.example/a | Prices. |',
  [FACTS]:
    '# Facts\n\n## Fact 1\n\nStatement: It retries.\nSource: #1, #2\nConfidence: high\n\n## Fact 2\n\nStatement: It is cheap.\nSource: #2\nConfidence: high\n',
  [SOLUTION]: '# Solution\n\nUse a queue.\n',
};

test('an old tree is adopted in one dialog with its errors, which stay reported and block nothing', async () => {
  const project = makeProject(OLD_TREE);
  const agent = await connect(project);
  expect((await agent.call('research_add_facts', { facts: [fact()] })).data.gate).toEqual({
    id: 'start',
    state: 'pending',
  });
  await agent.ok('research_gate', {}, decides('approve'));

  expect(agent.dialogs[0].message.split('\n').slice(0, 3)).toEqual([
    'Adopt the existing research files as they are?',
    'Counts as your approval at: criteria, solution. Skips 6 steps without files.',
    'Existing files: 1 open error, 0 warnings; these block nothing. Or choose start_fresh.',
  ]);
  expect(agent.dialogs[0].message).toContain('Fact #2 is rated High');
  expect(await agent.run()).toMatchObject({
    next: null,
    steps: { skipped: expect.arrayContaining(['assess']), done: ['sources', 'facts'] },
  });
  expect(project.cli('check')).toMatchObject({ status: 1, stdout: expect.stringContaining('fact-confidence') });

  expect(
    (await agent.ok('research_add_sources', { sources: [source({ link: 'https://new.example/' })] })).data,
  ).toMatchObject({ ids: [3], updated: [], unchanged: [] });
  expect((await agent.ok('research_add_facts', { facts: [fact({ sources: [3] })] })).data).toMatchObject({
    ids: [3],
    next: null,
  });
  for (const [file, text] of Object.entries(OLD_TREE)) expect(project.read(file).slice(0, text.length)).toBe(text);
  expect(project.read(SOURCES)).not.toMatch(/[^\r]\n/);

  // A new error is not covered by the adoption.
  project.edit(FACTS, (text) => text.replace('Source: #1, #2', 'Source: #1, #9'));
  expect((await agent.run()).next.tool).toBe('research_add_facts');
});

test('a row of the old table is completed by a card, and stays one source', async () => {
  const project = makeProject(OLD_TREE);
  const agent = await connect(project);
  await agent.ok('research_gate', {}, decides('approve'));
  expect((await agent.ok('research_add_sources', { sources: [source()] })).data).toMatchObject({
    ids: [1],
    updated: [1],
    unchanged: [],
  });
  expect((await agent.ok('research_add_sources', { sources: [source()] })).data).toMatchObject({
    ids: [1],
    updated: [],
    unchanged: [1],
  });
  expect((await agent.call('check')).data).toMatchObject({ total: 1, runs: [{ figures: { sources: 2 } }] });
});

test('adopting a draft does not promote it, and early research passes no gate', async () => {
  const { [SOLUTION]: _, ...early } = OLD_TREE;
  const withDraft = await connect(makeProject({ ...early, [DRAFT]: '# Draft\n\nUse a queue.\n' }));
  await withDraft.ok('research_gate', {}, decides('approve'));
  expect(await withDraft.gates()).toEqual({ start: 'approved', criteria: 'approved', solution: 'pending' });

  const agent = await connect(makeProject(early));
  expect((await agent.ok('research_gate', {}, decides('approve'))).data.next.tool).toBe('research_assess_criteria');
  expect((await agent.gates()).criteria).toBe('not_reached');
});

test('runs are found in every layout, and other folders are no topics', async () => {
  const project = makeProject({
    ...PROBLEM_FILES,
    '_docs/00_research/Caching/02_FACT_CARDS.md': OLD_TREE[FACTS],
    '_docs/00_research/raw/notes.md': 'x',
    '_docs/00_research/experiment/main.py': 'x',
    '_standalone/00_research/01_source_registry.md': OLD_TREE[SOURCES],
    '_standalone/idea/00_research/idea/01_source_registry.md': OLD_TREE[SOURCES],
  });
  expect(
    project
      .cli('check', '--format', 'json')
      .json()
      .runs.map(({ id, figures }) => [id, figures.sources, figures.facts]),
  ).toEqual([
    ['research:Caching', 0, 2],
    ['standalone-research', 2, 0],
    ['standalone-research:idea', 2, 0],
  ]);
});
