import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadIdentity } from '../../src/workspace/identity.ts';
import { replaceFile } from '../../src/workspace/replace-file.ts';
import { connect, decides } from '../support/client.ts';
import { fault, intercept, stateOf } from '../support/faulty.ts';
import { ENTRY, makeProject } from '../support/project.ts';
import { advance, FACTS, fact, PROBLEM_FILES } from '../support/research.ts';

/** Root ignores permissions, unless it gives up the right to. */
const AS_A_USER =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];
const runs = (command: string[]) => spawnSync(command[0], command.slice(1)).status === 0;

test('a read-only folder gives a clear error, and every file of the call keeps its old content', async ({ skip }) => {
  skip(!runs([...AS_A_USER, 'true']), 'This needs a Unix account other than root, or setpriv.');
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project, { era: 'legacy', command: [...AS_A_USER, process.execPath, ENTRY] });
  await advance(agent, 'assess');
  await agent.call('research_gate');
  const before = stateOf(project.root);

  // Applying the assessment writes to the ledger, the archive and the criteria, and takes the question away.
  for (const folder of ['_docs/00_problem', '.gatewright/ledger', '.gatewright/local/journal']) {
    chmodSync(project.path(folder), 0o555);
    const refused = await agent.call('research_gate', {}, decides('approve_and_apply'));
    chmodSync(project.path(folder), 0o755);
    expect(refused).toMatchObject({
      isError: true,
      text: expect.stringMatching(/Cannot write .*permission is denied/),
    });
    expect(stateOf(project.root)).toEqual(before);
  }
  await agent.ok('research_gate', {}, decides('approve_and_apply'));
  expect(await agent.gates()).toMatchObject({ criteria: 'approved' });
});

test('a write that the system cuts short gives a clear error and the old content', async ({ skip }) => {
  const limited = ['sh', '-c', 'trap "" XFSZ; ulimit -f 64; exec "$@"', 'sh'];
  skip(!runs([...limited, 'true']), 'This needs a Unix shell.');
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project, { era: 'legacy', command: [...limited, process.execPath, ENTRY] });
  await advance(agent, 'facts');
  const before = stateOf(project.root);

  const refused = await agent.call('research_add_facts', { facts: [fact({ statement: 'Long. '.repeat(20_000) })] });
  expect(refused).toMatchObject({
    isError: true,
    text: expect.stringContaining(`Cannot write ${FACTS}: it would pass`),
  });
  expect(stateOf(project.root)).toEqual(before);
  await agent.ok('research_add_facts', { facts: [fact({ statement: 'Short.' })] });
});

test('on a full disk a rendered page stays as it was, and no part of a signing key is left', () => {
  const project = makeProject({ 'page.html': 'old' });
  const config = join(project.base, 'config');
  onTestFinished(
    intercept(project.base, ({ call }) => {
      if (call === 'writeFile') throw fault('ENOSPC');
    }),
  );
  expect(() => replaceFile(project.path('page.html'), 'new')).toThrow('the disk is full');
  expect(project.snapshot()).toEqual({ 'page.html': 'old' });
  expect(() => loadIdentity(project.root, { GATEWRIGHT_CONFIG_DIR: config })).toThrow('the disk is full');
  expect(readdirSync(config)).toEqual([]);
});
