import { expect, test } from 'vitest';
import { shellCommand } from '../../src/workspace/shell.ts';
import { connect, decides } from '../support/client.ts';
import { ENTRY, makeProject } from '../support/project.ts';
import { advance, CRITERIA, PROBLEM_FILES } from '../support/research.ts';
import { hasScript, inTerminal } from '../support/terminal.ts';

test('status says whose turn it is, within 80 columns and without escape sequences', async () => {
  const project = makeProject(PROBLEM_FILES);
  const status = () => {
    const { stdout } = project.cli('status');
    expect(stdout.split('\n').filter((line) => line.length > 80 || line.includes('\u001B'))).toEqual([]);
    return stdout;
  };
  expect(status()).toContain('No run yet');
  const agent = await connect(project);
  await advance(agent, 'assess');
  expect(status()).toMatch(/^research {2}waits for you\n {2}Steps {2}✓ assess {2}○ frame[\s\S]*● criteria pending/);

  project.write(
    '.gatewright/config.json',
    JSON.stringify({
      people: { ada: '0'.repeat(32) },
      gates: { 'research/criteria': { approvers: ['ada'] } },
    }),
  );
  expect(status()).toMatch(/Waiting for ada: research\nNothing waits for you/);
  project.remove('.gatewright/config.json');

  await agent.ok('research_gate', {}, decides('request_changes', { comment: 'Keep \u001B[2J20 ms.' }));
  await agent.call('ask_user', { question: 'How many users?' });
  expect(status()).toMatch(
    /waits for the agent[\s\S]*criteria changes requested[\s\S]*waits for you\n.*How many users\?/,
  );

  project.edit(CRITERIA, (text) => text.replace('20 ms', '30 ms'));
  await agent.ok('research_gate', {}, decides('approve'));
  project.edit(CRITERIA, (text) => text.replace('30 ms', '40 ms'));
  expect(status()).toMatch(/! criteria stale[\s\S]*Since the last approval\n {2}AC-2/);
});

test.runIf(hasScript)('a terminal gets colour, unless NO_COLOR is set', async () => {
  const project = makeProject(PROBLEM_FILES);
  await advance(await connect(project), 'assess');
  const screen = async (...env: string[]) => {
    const command = shellCommand(['env', 'TERM=xterm', ...env, process.execPath, ENTRY, 'status', project.root]);
    return (await inTerminal(project, command, [])).screen;
  };
  expect(await screen()).toContain('\u001B[1;33mwaits for you');
  expect(await screen('NO_COLOR=1')).toBe(project.cli('status').stdout);
});
