import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { connect, decides } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { advance, PROBLEM_FILES, SOLUTION } from '../support/research.ts';

async function approved() {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'criteria gate');
  return { project, agent, record: project.list('.gatewright/ledger').find((file) => file.includes('criteria')) };
}

test('a record is signed with a key outside the project, and verifies without that key', async () => {
  const { project, record } = await approved();
  expect(JSON.parse(project.read(record))).toMatchObject({
    format: 1,
    gate: 'criteria',
    decision: 'approve',
    who: 'tester',
    route: 'dialog',
    supersedes: [],
  });
  expect(statSync(join(project.env.HOME, '.config/gatewright/signing-key.pem')).mode & 0o077).toBe(0);
  expect(Object.values(project.snapshot()).join()).not.toContain('PRIVATE KEY');

  const clone = makeProject(Object.fromEntries(project.list().map((file) => [file, project.bytes(file)])));
  expect(clone.cli('status').stdout).toContain('criteria approved');
  expect(clone.cli('log').stdout).toMatch(
    /research, round 1, gate criteria: approve\n {2}by tester, in a dialog, key [0-9a-f]{32}/,
  );
});

test('an edited, unsigned, damaged or newer record does not count, and is named', async () => {
  const { project, agent, record } = await approved();
  const original = JSON.parse(project.read(record));
  const forgeries = [
    [JSON.stringify({ ...original, who: 'the boss' }), /edited after it was signed/],
    [JSON.stringify({ ...original, extra: true }), /edited after it was signed/],
    [JSON.stringify({ ...original, signature: undefined }), /not signed/],
    ['{ "format": 1,\n"gate" ', /not valid JSON/],
    [JSON.stringify({ ...original, format: 2 }), /has format 2/],
  ];
  for (const [text, message] of forgeries) {
    project.write(record, text);
    expect((await agent.gates()).criteria).toBe('pending');
    expect((await agent.call('check')).data.findings).toMatchObject([
      { rule: 'ledger-record', file: record, message: expect.stringMatching(message) },
    ]);
  }
  project.write(record, JSON.stringify(Object.fromEntries(Object.entries(original).reverse())));
  expect((await agent.gates()).criteria).toBe('approved');
});

test('with approvers in the config, only their keys count, and another key changes nothing', async () => {
  const { project, agent } = await approved();
  const [{ key }] = project.cli('log', '--format', 'json').json().decisions;
  project.write('.gatewright/config.json', JSON.stringify({ approvers: [key] }));
  await advance(agent, 'draft', 'frame');

  const stranger = await connect(project, { env: { GATEWRIGHT_CONFIG_DIR: join(project.base, 'stranger') } });
  expect(await stranger.call('research_gate', {}, decides('approve'))).toMatchObject({
    isError: true,
    text: expect.stringContaining('not among the approvers'),
  });
  expect(project.exists(SOLUTION)).toBe(false);
  project.write('.gatewright/config.json', JSON.stringify({ approvers: ['0'.repeat(32)] }));
  expect(await agent.gates()).toMatchObject({ start: 'pending', criteria: 'not_reached' });
});

test('a key folder inside the project is refused', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project, { env: { GATEWRIGHT_CONFIG_DIR: project.path('keys') } });
  await agent.ok('research_start');
  expect((await agent.call('research_gate', {}, decides('approve'))).text).toContain('inside the project');
  expect(project.exists('keys')).toBe(false);
});

test('opposed decisions from two branches merge without conflict and leave the gate pending', async () => {
  const project = makeProject(PROBLEM_FILES);
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
      cwd: project.root,
      env: project.env,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const commit = () => [git('add', '-A'), git('commit', '-m', 'step')];
  const agent = await connect(project);
  git('init', '-b', 'main');
  await advance(agent, 'assess');
  commit();
  git('switch', '-c', 'other');
  await agent.ok('research_gate', {}, decides('request_changes', { comment: 'No.' }));
  commit();
  git('switch', 'main');
  expect((await agent.gates()).criteria).toBe('pending');
  await agent.ok('research_gate', {}, decides('approve'));
  commit();

  git('merge', 'other');
  expect(git('ls-files')).not.toContain('.gatewright/local');
  expect((await agent.gates()).criteria).toBe('pending');
  await agent.ok('research_gate', {}, decides('approve'));
  expect((await agent.gates()).criteria).toBe('approved');
});

test('a relaxed rule is named in the first three lines, and a misspelt setting is refused', async () => {
  const project = makeProject({
    ...PROBLEM_FILES,
    '.gatewright/config.json': '{ "rules": { "citation-exists": "off", "hedge": "error" } }',
  });
  const agent = await connect(project);
  await advance(agent, 'criteria gate');
  for (const { message } of agent.dialogs)
    expect(message.split('\n')[2]).toContain('Relaxed in the config: citation-exists (off).');
  for (const config of ['{ "approver": [] }', '{ "rules": { "ledger-record": "off" } }', '{ "strict": "yes" }']) {
    project.write('.gatewright/config.json', config);
    expect(project.cli('check')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('.gatewright/config.json'),
    });
  }
});
