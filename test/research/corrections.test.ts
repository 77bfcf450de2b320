import { expect, test } from 'vitest';
import { connect, decides } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import {
  advance,
  conclusion,
  FACTS,
  FRAME,
  fact,
  PROBLEM,
  PROBLEM_FILES,
  SOLUTION,
  SOURCES,
  source,
} from '../support/research.ts';

async function upTo(label) {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, label);
  return { project, agent };
}

const cardOf = (text, id) => text.split(/^## /m).find((card) => card.split('\n')[0].endsWith(`#${id}`));

test('each correction in a batch reaches its own entry, and loses nothing of it', async () => {
  const { project, agent } = await upTo('facts');
  const { data } = await agent.ok('research_add_facts', {
    facts: [
      fact({ statement: 'It costs 45 euros.' }),
      { id: 1, conflicts_with: [2], statement: 'It is free.' },
      { id: 1, location: 'Page 3' },
      { id: 9, location: 'Page 4' },
      { sources: [1], confidence: 'low' },
    ],
  });
  expect(cardOf(project.read(FACTS), 1)).toMatch(/It is free.*Page 3.*Conflicts With\*\*: Fact #2/s);
  expect(cardOf(project.read(FACTS), 2)).not.toMatch(/Page 3|Conflicts/);
  expect(data.rejected.map(({ reason }) => reason)).toEqual([
    'there is no Fact #9 to correct. Leave `id` out to add one.',
    'statement: it is missing.',
  ]);

  project.write(
    SOURCES,
    `| # | Title | Link | Tier | Date | Version | Audience | Match | Summary |
|---|---|---|---|---|---|---|---|---|
| 1 | Manual | https://queue.example/manual | L2 | 2025-03-01 | Queue 4.2 | Shops | Full | Retries |
`,
  );
  await agent.ok('research_add_sources', { sources: [{ id: 1, tier: 'L1' }] });
  expect(cardOf(project.read(SOURCES), 1)).toMatch(/L1.*2025-03-01.*Queue 4.2/s);
});

test('the types and their rationale can each be changed alone', async () => {
  const { project, agent } = await upTo('frame');
  const framing = () => project.read('_docs/00_research/00_question_decomposition.md');
  await agent.ok('research_frame_question', { types: ['trend_analysis', 'decision_support'] });
  expect(framing()).toContain(`Type\n\nTrend Analysis + Decision Support\n\n${FRAME.type_rationale}\n\n## `);
  await agent.ok('research_frame_question', { type_rationale: 'Prices move.' });
  expect(framing()).toContain('Type\n\nDecision Support + Trend Analysis\n\nPrices move.\n\n## ');
});

test('a saved fact is told what it calls for, and its words never read as a citation', async () => {
  const { project, agent } = await upTo('reason');
  await agent.ok('research_add_sources', { sources: [source({ link: PROBLEM, tier: 'L4' })] });
  const { text } = await agent.ok('research_add_facts', {
    facts: [{ id: 1, statement: '2024: the queue got retries.' }, fact({ sources: [2], confidence: 'medium' })],
  });
  expect(text).toContain('The reasoning on "Delivery" has the earlier words');
  const forum = await agent.ok('research_add_facts', {
    facts: [fact({ statement: 'It is slow.', sources: [2], confidence: 'medium' })],
  });
  expect(forum.text).toMatch(/should be of low confidence: #3\./);
  expect(cardOf(project.read(FACTS), 3)).toContain(`[Source #2] \`${PROBLEM}\``);
  expect((await agent.ok('research_reason', { conclusions: [conclusion()] })).data.findings).toEqual([]);
  expect((await agent.ok('research_add_sources')).text).toContain(`Checked ${SOURCES}.`);
});

test('a second round knows of an edit to the solution, and still traces to the assessed draft', async () => {
  const { project, agent } = await upTo('solution gate');
  expect(agent.dialogs[2].message).toContain(
    'R-01 is near ("Hosting costs at most 50 euros a month."): 45 of the 50 euros\nChosen: Queue for Intake',
  );
  project.edit(SOLUTION, (text) => text.replace('Hosted relays', 'My note. Hosted relays'));
  await agent.ok('research_gate', {}, decides('approve'));
  await agent.ok('research_start');
  expect((await agent.ok('research_gate', {}, decides('approve'))).text).toContain(`Read ${SOLUTION} too.`);
  expect((await agent.ok('trace', { id: 'Fact 1' })).data.matches[0].supports).toMatchObject([
    { id: 'solution_draft01.md' },
  ]);
});

test('a corrected link reaches the facts that repeat it', async () => {
  const { project, agent } = await upTo('facts');
  const before = project.read(FACTS);
  await agent.ok('research_add_sources', { sources: [{ id: 1, link: 'https://queue.example/v4/$&' }] });
  expect(project.read(FACTS)).toBe(before.replace('example/manual', () => 'example/v4/$&'));
  expect(project.read(FACTS)).not.toBe(before);
});
