import { expect, test } from 'vitest';
import { connect, decides, expectWithinBudget } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { advance, CRITERIA, DRAFT, FACTS, fact, PROBLEM_FILES, source } from '../support/research.ts';

async function finished() {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'solution gate');
  return { project, agent };
}

const ids = (list) => list.map(({ id }) => id);

test('an id in any usual spelling gives what it rests on and what rests on it, with files and lines', async () => {
  const { project, agent } = await finished();
  const traced = async (id: string) => (await agent.ok('trace', { id })).data.matches;
  const [match] = await traced('Fact #1');
  expect(match).toMatchObject({
    file: FACTS,
    line: 3,
    restsOn: [{ id: 'Source #1' }],
    supports: [{ id: 'Delivery' }, { file: DRAFT }],
  });
  expect(project.cli('trace', 'fact 1', '--format', 'json').json().matches).toMatchObject([
    { id: 'Fact #1', supports: [{}, {}] },
  ]);
  expect((await traced('S1'))[0].supports).toMatchObject([
    { id: 'Fact #1' },
    { id: 'Delivery', via: 'Fact #1' },
    { via: 'Fact #1' },
  ]);

  const spellings = {
    f1: ['Fact #1'],
    '[Source #01]': ['Source #1'],
    '#1': ['Source #1', 'Fact #1'],
    'ac-02': ['AC-2'],
    AC2: ['AC-2'],
    r1: ['R-01'],
    delivery: ['Delivery'],
  };
  for (const [typed, expected] of Object.entries(spellings)) expect(ids(await traced(typed))).toEqual(expected);
  expect(await agent.call('trace', { id: 'AC-20' })).toMatchObject({
    isError: true,
    text: expect.stringMatching(/Nothing has the id "AC-20".*"AC-1"/),
  });
  expect(project.cli('trace', 'Fact 1', project.root, '--format', 'mermaid').stdout).toContain(
    'n2["Source #35;1"]\n  n2 --> n1',
  );
});

test('without an id it lists the loose ends, and a long list is cut for an agent and whole in a terminal', async () => {
  const { project, agent } = await finished();
  await agent.ok('research_add_sources', { sources: [source({ link: 'https://unused.example/' })] });
  project.edit(FACTS, (text) => `${text}\n## Fact #2\n- Statement: Everyone knows.\n- Confidence: Low\n`);
  project.edit(CRITERIA, (text) => `${text}- AC-3: New.\n`);
  const { data } = await agent.ok('trace');
  expect([ids(data.restsOnNothing), ids(data.uncovered)]).toEqual([['Fact #2'], ['AC-3', 'Source #2']]);
  expect(project.cli('trace', project.root).stdout).toContain(`criterion AC-3 (${CRITERIA}:5): New.`);

  await agent.ok('research_add_facts', {
    facts: Array.from({ length: 40 }, (_, index) =>
      fact({ statement: `The queue has a property that is numbered ${index}.` }),
    ),
  });
  expect((await agent.ok('trace', { id: 'Source 1' })).text).toMatch(/\d+ more/);
  expect(project.cli('trace', 'S1', '--format', 'json').json().matches[0].supports).toHaveLength(43);
  expectWithinBudget(agent);
});

test('status and the dialog name the items that changed, and what rests on them', async () => {
  const { project, agent } = await finished();
  project.edit(CRITERIA, (text) => text.replace('20 ms', '30 ms'));
  const impact = 'AC-2 was changed. On it rest: draft solution_draft01.md.';
  expect(await agent.call('status')).toMatchObject({
    data: { impact: [impact] },
    text: expect.stringContaining(impact),
  });
  await agent.ok('research_gate', {}, decides('approve'));
  expect(agent.dialogs.at(-1).message.split('\n')[0]).toContain('changed since you approved (AC-2)');
  expect(agent.dialogs.at(-1).message.split('\n')[1]).toBe(
    impact.replace(
      'changed.',
      'changed. It said "A reply takes under 20 ms.", and now says "A reply takes under 30 ms."',
    ),
  );
  expect((await agent.call('status')).data.impact).toBeUndefined();

  project.edit(CRITERIA, (text) => text.replace(/- \*\*AC-1.*/, '- AC-3: New.'));
  expect((await agent.call('status')).data.impact).toEqual([
    'AC-3 was added.',
    'AC-1 was removed. On it rest: draft solution_draft01.md.',
  ]);
});

test('inserting and reordering unnumbered criteria moves no scenario to another criterion', async () => {
  const [once, fast] = ['- A retry charges nothing.\n', '- A reply takes under 200 ms.\n'];
  const scenario = (id: string, item: string) =>
    `### ${id}: A test\n**Traces to**: ${item}\n**Expected outcome**: status 200\n\n`;
  const project = makeProject({
    ...PROBLEM_FILES,
    [CRITERIA]: once + fast,
    '_docs/02_document/tests/blackbox-tests.md': scenario('FT-P-01', 'AC-1') + scenario('FT-P-02', 'AC-2'),
  });
  const agent = await connect(project);
  await agent.ok('tests_gate', {}, decides('approve'));
  project.write(CRITERIA, `- A forged call gets 401.\n${fast}${once}`);

  const basis = async (id: string) => (await agent.ok('trace', { id })).data.matches[0].restsOn;
  expect(await basis('ft-p-1')).toMatchObject([{ id: 'AC-1', text: 'A retry charges nothing.', line: 3 }]);
  expect(await basis('FT-P-02')).toMatchObject([{ id: 'AC-2', text: 'A reply takes under 200 ms.', line: 2 }]);
  expect(ids((await agent.ok('trace')).data.uncovered)).toContain('AC-3');
});
