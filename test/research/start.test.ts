import { expect, test } from 'vitest';
import { connect, decides } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { ASSESSMENT, advance, DRAFT, PROBLEM, PROBLEM_FILES, RESTRICTIONS } from '../support/research.ts';

const without = (file: string) => Object.fromEntries(Object.entries(PROBLEM_FILES).filter(([path]) => path !== file));

test('without a problem statement nothing starts, and nothing is written', async () => {
  const project = makeProject();
  const result = await (await connect(project)).call('research_start');
  expect(result.isError).toBe(true);
  expect(result.data.findings[0]).toMatchObject({ rule: 'problem-missing', file: PROBLEM });
  expect(project.list()).toEqual([]);
});

test('missing restrictions warn, and stop when the config is strict', async () => {
  const project = makeProject(without(RESTRICTIONS));
  const agent = await connect(project);
  expect((await agent.ok('research_start')).data.findings).toMatchObject([{ severity: 'warning', file: RESTRICTIONS }]);
  expect(agent.dialogs).toEqual([]);
  project.write('.gatewright/config.json', '{ "strict": true }');
  expect(await agent.call('research_start')).toMatchObject({
    isError: true,
    data: { findings: [{ severity: 'error' }] },
  });
  expect((await agent.call('research_gate', {}, decides('approve'))).isError).toBe(true);
  expect(agent.dialogs).toEqual([]);
});

test('drafts number on from the highest, and gaps stay', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  for (const [existing, next] of [
    ['02', '03'],
    ['09', '10'],
    ['99', '100'],
    ['100', '101'],
  ]) {
    project.write(`_docs/01_solution/solution_draft${existing}.md`, '# Draft\n');
    const { data } = await agent.ok('research_start');
    expect(data).toMatchObject({
      mode: 'assessment',
      paths: {
        assesses: `_docs/01_solution/solution_draft${existing}.md`,
        draft: `_docs/01_solution/solution_draft${next}.md`,
      },
    });
  }
  expect((await agent.ok('research_start', { mode: 'initial' })).data).toMatchObject({
    mode: 'initial',
    paths: { draft: '_docs/01_solution/solution_draft101.md' },
  });
  expect((await agent.ok('research_gate', {}, decides('approve'))).data.next.tool).toBe('research_assess_criteria');
  expect(project.list('_docs/01_solution')).toHaveLength(4);
});

test('a draft from before Gatewright is assessed after one dialog', async () => {
  const agent = await connect(makeProject({ ...PROBLEM_FILES, [DRAFT]: '# Draft\n\nUse a queue.\n' }));
  await agent.ok('research_start');
  const { data, text } = await agent.ok('research_gate', {}, decides('approve'));
  expect(agent.dialogs[0].message).toMatch(/^Start Mode B: assess solution_draft01.md, to write solution_draft02.md\?/);
  expect(data.next.tool).toBe('research_frame_question');
  expect(text).toContain(`Read ${DRAFT} first`);
});

test('starting again asks "resume or start fresh" only over existing work, and fresh archives it', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'start gate');
  expect((await agent.ok('research_start')).data.next.tool).toBe('research_assess_criteria');

  await advance(agent, 'draft', 'assess');
  const again = await agent.ok('research_start');
  expect(again.text).toMatch(/Resume .* Skips what is done: assess, frame, sources/);
  await agent.ok('research_gate', {}, decides('approve'));
  expect(agent.dialogs.at(-1).requestedSchema.properties.decision.enum).toEqual([
    'request_changes',
    'approve',
    'start_fresh',
  ]);
  expect(await agent.gates()).toEqual({ start: 'approved', criteria: 'approved', solution: 'pending' });

  const before = project.list('_docs/00_research').map(project.read);
  await agent.ok('research_start');
  await agent.ok('research_gate', {}, decides('start_fresh'));
  expect(project.list('_docs/00_research')).toEqual([]);
  expect(project.list('.gatewright/archive').map(project.read)).toEqual(before);
  expect(await agent.gates()).toEqual({ start: 'approved', criteria: 'not_reached', solution: 'not_reached' });
  expect(project.exists(DRAFT)).toBe(true);
});

test('topics have their own folders and never claim the same draft', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  const first = await agent.ok('research_start', { topic: 'Retry Storms' });
  await agent.ok('research_gate', {}, decides('approve'));
  const second = await agent.ok('research_start', { topic: '../Ünï côde' });
  expect(first.data.paths).toMatchObject({ research: '_docs/00_research/retry-storms', draft: DRAFT });
  expect(second.data.paths).toMatchObject({
    research: '_docs/00_research/ünï-côde',
    draft: '_docs/01_solution/solution_draft02.md',
  });

  expect((await agent.call('research_assess_criteria', ASSESSMENT)).text).toMatch(/2 research runs. Pass `run`/);
  await agent.ok('research_assess_criteria', { ...ASSESSMENT, run: 'research:retry-storms' });
  expect(project.exists('_docs/00_research/retry-storms/00_ac_assessment.md')).toBe(true);
});

test('Mode B needs something to assess', async () => {
  const agent = await connect(makeProject(PROBLEM_FILES));
  expect(await agent.call('research_start', { mode: 'assessment' })).toMatchObject({
    isError: true,
    text: expect.stringContaining('no draft to assess'),
  });
});

test('after the start is sent back, starting again leads to the gate, even with the same arguments', async () => {
  const agent = await connect(makeProject(PROBLEM_FILES));
  await agent.ok('research_start');
  expect((await agent.ok('research_gate', {}, decides('request_changes', { comment: 'Wait.' }))).data.next.tool).toBe(
    'research_start',
  );
  expect((await agent.ok('research_start')).data.next.tool).toBe('research_gate');
});
