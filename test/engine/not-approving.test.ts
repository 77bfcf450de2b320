import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { connect, decides, ERAS } from '../support/client.ts';
import { ENTRY, makeProject } from '../support/project.ts';
import { advance, DRAFT, draftText, FRAME, PROBLEM, PROBLEM_FILES, SOLUTION, source } from '../support/research.ts';
import { openWire } from '../support/wire.ts';

const ASSESSED = '_docs/00_research/00_ac_assessment.md';

async function atCriteriaGate(options = {}) {
  const project = makeProject(PROBLEM_FILES);
  await advance(await connect(project), 'assess');
  const agent = await connect(project, options);
  const expectShut = async () => {
    expect((await agent.gates()).criteria).toBe('pending');
    expect(project.list('.gatewright/ledger')).toHaveLength(1);
    const before = project.snapshot();
    const ahead = await agent.call('research_frame_question', FRAME);
    expect(ahead.isError).toBe(true);
    expect(ahead.text).toMatch(/gate "criteria" is pending.*research_gate/);
    expect(project.snapshot()).toEqual(before);
  };
  return { project, agent, expectShut };
}

describe.each(ERAS)('with a %s client the gate stays shut', (era) => {
  test('after a decline, a cancel, and an empty or malformed answer', async () => {
    const { project, agent, expectShut } = await atCriteriaGate({ era });
    const answers = [
      { action: 'decline' },
      { action: 'cancel' },
      { action: 'decline', content: { decision: 'approve' } },
      { action: 'accept' },
      { action: 'accept', content: {} },
      decides('banana'),
      decides('APPROVE'),
      decides('start_fresh'),
      { action: 'accept', content: { decision: true } },
      { action: 'accept', content: { decision: ['approve'] } },
      { action: 'accept', content: { decision: 'approve', comment: 7 } },
    ];
    for (const answer of answers) {
      const { text, data } = await agent.call('research_gate', {}, answer);
      expect(data.command).toBe(`node ${ENTRY} approve ${project.root} --run research`);
      expect(text).toContain(data.command);
      await expectShut();
    }
    expect(agent.dialogs).toHaveLength(answers.length);
  });

  test('after a time-out', async () => {
    const { agent, expectShut } = await atCriteriaGate({ era, env: { GATEWRIGHT_ANSWER_SECONDS: '0.05' } });
    let late: Promise<unknown>;
    const slowly = () => {
      late = sleep(1500, decides('approve'));
      return late;
    };
    expect((await agent.call('research_gate', {}, slowly)).text).toContain(' approve ');
    await late;
    await expectShut();
  });

  test('when the files change while the dialog is open, which holds no lock', async () => {
    const { project, agent, expectShut } = await atCriteriaGate({ era });
    const other = await connect(project);
    const result = await agent.call('research_gate', {}, async () => {
      expect(project.list('.gatewright/local/questions')).toHaveLength(1);
      await other.ok('research_add_sources', { sources: [source()] });
      project.edit(PROBLEM, (text) => `${text}And refunds.\n`);
      return decides('approve');
    });
    expect(result).toMatchObject({ isError: true, text: expect.stringContaining('does not count') });
    await expectShut();
  });

  test('in a client without elicitation', async () => {
    const { agent, expectShut } = await atCriteriaGate({ era, elicitation: false });
    expect((await agent.call('research_gate')).text).toMatch(/cannot show a dialog[\s\S]* approve /);
    await expectShut();
  });

  test('when the agent passes an approval as an argument, or attaches an answer nobody asked for', async () => {
    const { agent, expectShut } = await atCriteriaGate({ era });
    expect(await agent.call('research_gate', { decision: 'approve' })).toMatchObject({
      isError: true,
      text: expect.stringContaining('"decision"'),
    });
    await agent.client.callTool({
      name: 'research_gate',
      arguments: {},
      inputResponses: { question: decides('approve') },
    });
    expect(agent.dialogs).toHaveLength(1);
    await expectShut();
  });
});

test('an answer counts only once, with its own nonce, for its own call and server', async () => {
  const { project, expectShut } = await atCriteriaGate();
  const wire = openWire(project);
  const answer = (requestState, response = decides('approve'), more = {}) => ({
    requestState,
    inputResponses: { question: response },
    ...more,
  });
  const ask = async () => (await wire.call('research_gate')).requestState;

  expect((await wire.call('research_gate', answer(undefined))).resultType).toBe('input_required');
  expect((await wire.call('research_gate', answer('made-up'))).isError).toBe(true);
  expect(
    (await wire.call('research_gate', answer(await ask(), undefined, { arguments: { run: 'research' } }))).isError,
  ).toBe(true);
  expect((await openWire(project).call('research_gate', answer(await ask()))).isError).toBe(true);
  const declined = await ask();
  await wire.call('research_gate', answer(declined, { action: 'decline' }));
  expect((await wire.call('research_gate', answer(declined))).isError).toBe(true);
  await expectShut();

  const used = await ask();
  expect((await wire.call('research_gate', answer(used))).structuredContent.decision).toBe('approve');
  project.edit(ASSESSED, (text) => text.replace('too tight', 'fine'));
  expect((await wire.call('research_gate', answer(used))).isError).toBe(true);
  expect(project.cli('status').stdout).toContain('criteria stale');
});

test('the form has a required decision without a default, and approve is not first', async () => {
  const { agent } = await atCriteriaGate();
  await agent.call('research_gate');
  const { properties, required } = agent.dialogs[0].requestedSchema;
  expect(required).toEqual(['decision']);
  expect(properties.decision.enum).toEqual(['request_changes', 'approve', 'approve_and_apply']);
  expect(properties.decision).not.toHaveProperty('default');
  expect(properties.comment.type).toBe('string');
});

test('a gate whose documents have errors is not presented: the errors are', async () => {
  const { project, agent } = await atCriteriaGate();
  project.edit(ASSESSED, (text) => text.replace('too tight', 'too tight (Fact #7)'));
  const result = await agent.call('research_gate', {}, decides('approve'));
  expect(result).toMatchObject({
    isError: true,
    data: { findings: [{ rule: 'citation-exists', file: ASSESSED }], next: { tool: 'research_assess_criteria' } },
  });
  expect(agent.dialogs).toEqual([]);
});

test('a request for changes reaches the agent word for word, and the revision is asked about again', async () => {
  const { agent } = await atCriteriaGate();
  const comment = '  Keep 20 ms —\n"really" | *please*';
  const result = await agent.ok('research_gate', {}, decides('request_changes', { comment }));
  expect(result.data).toMatchObject({ comment, next: { tool: 'research_assess_criteria' } });
  expect(result.text).toContain(comment);
  expect(await agent.run()).toMatchObject({
    gates: [{}, { state: 'changes_requested' }, {}],
    next: { reason: expect.stringContaining(comment) },
  });
  expect((await agent.call('research_frame_question', FRAME)).isError).toBe(true);

  await agent.ok('research_assess_criteria', {
    items: [{ item: 'AC-2', researched: 'Possible with a cache', impact: 'A week', status: 'kept' }],
  });
  expect((await agent.gates()).criteria).toBe('pending');
});

test('files that the agent writes by hand pass no gate', async () => {
  const { project, agent, expectShut } = await atCriteriaGate();
  project.write(DRAFT, draftText());
  project.write(SOLUTION, draftText());
  project.write(
    '.gatewright/runs/research/research.json',
    JSON.stringify({ began: { date: '2026-01-01', terms: { mode: 'assessment' } } }),
  );
  await expectShut();
  expect((await agent.gates()).solution).toBe('not_reached');
});

test('an unsigned file cannot stand in for the confirmation of a start', async () => {
  const began = { date: '2026-01-01', terms: { mode: 'assessment' } };
  const agent = await connect(
    makeProject({ ...PROBLEM_FILES, '.gatewright/runs/research/research.json': JSON.stringify({ began }) }),
  );
  expect((await agent.call('research_frame_question', FRAME)).data.gate).toEqual({ id: 'start', state: 'pending' });
});
