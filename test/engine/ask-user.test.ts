import { describe, expect, test } from 'vitest';
import { connect, ERAS } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { advance, PROBLEM_FILES } from '../support/research.ts';

const QUESTION = { question: 'Which database?', choices: ['Postgres', 'SQLite'] };
const says = (answer: unknown, more = {}) => ({ action: 'accept', content: { answer, ...more } });

describe.each(ERAS)('with a %s client', (era) => {
  test('an answer is recorded and returned, and not asked for twice', async () => {
    const project = makeProject();
    const agent = await connect(project, { era });
    expect((await agent.ok('ask_user', QUESTION, says('MySQL'))).data).toMatchObject({
      answered: false,
      command: expect.stringContaining('approve'),
    });
    expect((await agent.call('status')).data.questions).toEqual(['Which database?']);

    expect((await agent.ok('ask_user', QUESTION, says('SQLite', { comment: 'For now.' }))).data).toMatchObject({
      answer: 'SQLite',
      comment: 'For now.',
    });
    expect((await agent.ok('ask_user', QUESTION)).data.answer).toBe('SQLite');
    expect(agent.dialogs).toHaveLength(2);
    expect((await agent.ok('ask_user', { ...QUESTION, ask_again: true }, says('Postgres'))).data.answer).toBe(
      'Postgres',
    );
    expect((await agent.ok('ask_user', { question: 'How many users?' }, says('  '))).data.answered).toBe(false);
    expect(project.cli('log').stdout).toMatch(/"Which database\?": SQLite\n( {2}.*\n)+ {2}superseded/);
  });
});

test('an answer of "approve" to a question passes no gate', async () => {
  const agent = await connect(makeProject(PROBLEM_FILES));
  await advance(agent, 'assess');
  await agent.ok(
    'ask_user',
    { question: 'Approve the criteria?', choices: ['request_changes', 'approve'] },
    says('approve'),
  );
  expect(agent.dialogs.at(-1).message).toMatch(/^The agent asks: /);
  expect((await agent.gates()).criteria).toBe('pending');
});

test('a question put anew does not return the old answer while it waits', async () => {
  const agent = await connect(makeProject());
  await agent.ok('ask_user', QUESTION, says('SQLite'));
  await agent.ok('ask_user', { ...QUESTION, ask_again: true });
  expect((await agent.ok('ask_user', QUESTION)).data.answered).toBe(false);
});
