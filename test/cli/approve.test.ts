import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { shellCommand } from '../../src/workspace/shell.ts';
import { connect } from '../support/client.ts';
import { ENTRY, makeProject } from '../support/project.ts';
import { advance, CRITERIA, PROBLEM_FILES } from '../support/research.ts';
import { hasScript, inTerminal } from '../support/terminal.ts';

test('approve refuses without a terminal', async () => {
  const project = makeProject(PROBLEM_FILES);
  await advance(await connect(project), 'start');
  const { status, stderr } = spawnSync(process.execPath, [ENTRY, 'approve', project.root], {
    input: '2\n\n',
    env: project.env,
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('needs a terminal') });
  expect(project.list('.gatewright/ledger')).toEqual([]);
});

test.runIf(hasScript)(
  'a client without elicitation gets through its gates by the command that it is given',
  async () => {
    const project = makeProject(PROBLEM_FILES);
    const agent = await connect(project, { elicitation: false });
    await agent.ok('research_start');
    const { command } = (await agent.ok('research_gate')).data;
    expect(await inTerminal(project, command, [''])).toMatchObject({ screen: expect.stringContaining('Left open') });
    expect(await inTerminal(project, command, ['7', 'approve', ''])).toMatchObject({
      status: 0,
      screen: expect.stringContaining('Type a number from 1 to 2'),
    });
    expect((await agent.ok('research_gate')).data.next.tool).toBe('research_assess_criteria');

    await advance(agent, 'assess', 'assess');
    const withDialogs = await connect(project);
    await withDialogs.call('research_gate');
    const { screen } = await inTerminal(project, command, ['1', 'Keep 20 ms.']);
    expect(screen).toContain(withDialogs.dialogs[0].message.split('\n\napprove:')[0]);
    expect((await withDialogs.ok('research_gate')).text).toContain('The person said: Keep 20 ms.');
    expect(withDialogs.dialogs).toHaveLength(1);

    await agent.ok('ask_user', { question: 'How many \u001b[2Jusers?' });
    const both = await inTerminal(project, command, ['About 40', 'approve_and_apply', 'Fine after all.']);
    expect(both.screen).not.toContain('\u001b[2J');
    expect((await agent.ok('ask_user', { question: 'How many \u001b[2Jusers?' })).data.answer).toBe('About 40');
    expect((await agent.ok('research_gate')).text).toContain('Fine after all.');
    expect(project.read(CRITERIA)).toContain('200 ms');
    expect(project.cli('log').stdout).toContain('in a terminal');
  },
);

test('the command survives any folder name', () => {
  const word = `a b'c"$(echo x)\`y\`;`;
  expect(spawnSync('sh', ['-c', shellCommand(['printf', '%s', word])], { encoding: 'utf8' }).stdout).toBe(word);
});
