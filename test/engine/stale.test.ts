import { expect, test } from 'vitest';
import { connect, decides } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import {
  ASSESSMENT,
  advance,
  CRITERIA,
  DRAFT,
  DRAFT_JUDGMENTS,
  draftText,
  FRAME,
  PROBLEM,
  PROBLEM_FILES,
  SOLUTION,
  source,
} from '../support/research.ts';

async function finished() {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'solution gate');
  return { project, agent };
}

const APPROVED = { start: 'approved', criteria: 'approved', solution: 'approved' };

test('an edit makes a gate stale, and undoing it makes it approved; another encoding or line end is no edit', async () => {
  const { project, agent } = await finished();
  const original = project.read(SOLUTION);
  project.write(SOLUTION, original.replace('once', 'twice'));
  expect(await agent.gates()).toEqual({ ...APPROVED, solution: 'stale' });
  project.write(SOLUTION, original);

  const files = project
    .list('_docs')
    .concat(project.list('.gatewright/ledger'))
    .map((file) => [file, project.read(file)]);
  const saves = [
    (text) => text.replaceAll('\n', '\r\n'),
    (text) => `\uFEFF${text.trimEnd()}`,
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  ];
  for (const save of saves) {
    for (const [file, text] of files) project.write(file, save(text));
    expect(await agent.run()).toMatchObject({ next: null });
    expect(await agent.gates()).toEqual(APPROVED);
  }
});

test('generated parts keep an approval valid, but words typed into one do not', async () => {
  const { project, agent } = await finished();
  await agent.ok('research_add_sources', { sources: [source({ title: 'Queue handbook' })] });
  expect(project.read(DRAFT)).toContain('Queue handbook');
  expect(await agent.gates()).toEqual(APPROVED);
  project.edit(SOLUTION, (text) => text.replace('- Source #1', 'Also, drop the database.\n- Source #1'));
  expect((await agent.gates()).solution).toBe('stale');
});

test('a stale gate holds back the next step', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'criteria gate');
  project.edit(CRITERIA, (text) => text.replace('20 ms', '30 ms'));
  expect(await agent.call('research_frame_question', FRAME)).toMatchObject({
    isError: true,
    data: { gate: { id: 'criteria', state: 'stale' }, next: { tool: 'research_gate' } },
  });
});

test('a new criterion costs one answer, after the draft has been mended for it', async () => {
  const { project, agent } = await finished();
  project.edit(CRITERIA, (text) => `${text}- **AC-3.** A forged call gets 401.\n`);
  expect(await agent.run()).toMatchObject({
    gates: [{}, { state: 'stale' }, { state: 'stale' }],
    next: { tool: 'research_write_draft' },
  });

  await agent.ok('research_write_draft', {
    markdown: `${draftText()}- Forge a call (AC-3).\n`,
    judgments: DRAFT_JUDGMENTS,
  });
  await agent.ok('research_gate', {}, decides('approve'));
  expect(agent.dialogs).toHaveLength(4);
  expect(agent.dialogs[3].message).toMatch(
    /^Re-confirm criteria, solution: acceptance_criteria.md, solution_draft01.md changed/,
  );
  expect(await agent.gates()).toEqual(APPROVED);
  expect(project.read(SOLUTION)).toContain('Forge a call');
});

test('a stale gate is re-confirmed with the next due one', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'draft');
  project.edit(PROBLEM, (text) => `${text}It happens weekly.\n`);
  await agent.ok('research_gate', {}, decides('approve'));
  expect(agent.dialogs[2].message.split('\n')[2]).toContain('Also re-confirms criteria: problem.md changed');
  expect(await agent.gates()).toEqual(APPROVED);
});

test('re-confirming keeps the person’s own edit to the solution', async () => {
  const { project, agent } = await finished();
  project.edit(SOLUTION, (text) => `My summary.\n\n${text}`);
  await agent.ok('research_gate', {}, decides('approve'));
  expect(project.read(SOLUTION)).toMatch(/^My summary/);
  expect(await agent.gates()).toEqual(APPROVED);
});

test('one answer re-confirms the stale gates of several runs', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  for (const topic of ['a', 'b']) {
    const run = `research:${topic}`;
    await agent.ok('research_start', { topic });
    await agent.ok('research_gate', { run }, decides('approve'));
    await agent.ok('research_assess_criteria', { ...ASSESSMENT, run });
    await agent.ok('research_gate', { run }, decides('approve'));
  }
  project.edit(PROBLEM, (text) => `${text}More.\n`);
  await agent.ok('research_gate', { run: 'research:b' }, decides('approve'));
  expect(agent.dialogs.at(-1).message).toContain('criteria (research:a)');
  expect([(await agent.gates('research:a')).criteria, (await agent.gates('research:b')).criteria]).toEqual([
    'approved',
    'approved',
  ]);
});

test('when a re-confirmation of several gates is sent back, the revision is due and not the same dialog', async () => {
  const { project, agent } = await finished();
  project.edit(PROBLEM, (text) => `${text}It happens weekly.\n`);
  await agent.call('research_gate', {}, decides('request_changes', 'Say what a week costs.'));
  expect(await agent.run()).toMatchObject({
    gates: [{}, { state: 'stale' }, { state: 'changes_requested' }],
    next: { tool: 'research_write_draft' },
  });
});
