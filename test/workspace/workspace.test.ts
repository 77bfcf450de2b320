import { mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findRoot } from '../../src/workspace/root.ts';
import { transact } from '../../src/workspace/transaction.ts';
import { connect } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { ASSESSMENT, advance, PROBLEM_FILES } from '../support/research.ts';

test('the root is the flag, else CLAUDE_PROJECT_DIR, else the nearest marked folder above the working directory', () => {
  const [project, other] = [makeProject({ '_docs/a/b.md': '' }), makeProject()];
  const cwd = project.path('_docs/a');
  expect(findRoot({ env: {}, cwd })).toBe(project.root);
  expect(findRoot({ env: { CLAUDE_PROJECT_DIR: other.root }, cwd })).toBe(other.root);
  expect(findRoot({ named: '.', env: { CLAUDE_PROJECT_DIR: other.root }, cwd })).toBe(cwd);
  expect(() => findRoot({ env: {}, cwd: '/' })).toThrow(/not a project.*--root/);
  expect(project.cli('check', project.env.HOME)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('home folder'),
  });
  expect(project.cli('check', 'nowhere')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is not a folder'),
  });
});

test('nothing outside the root is read or written, by dots, absolute paths or links', async () => {
  const project = makeProject(PROBLEM_FILES);
  const outside = join(project.base, 'outside');
  mkdirSync(outside);
  writeFileSync(join(outside, 'secret.md'), 'SECRET\n');
  symlinkSync(join(outside, 'secret.md'), project.path('link.md'));
  symlinkSync(outside, project.path('linked'));
  const agent = await connect(project);

  for (const input_file of [
    '../outside/secret.md',
    join(outside, 'secret.md'),
    'link.md',
    'linked/secret.md',
    'a\0b',
  ]) {
    expect(await agent.call('research_start', { input_file })).toMatchObject({
      isError: true,
      text: expect.stringMatching(/outside the project|out of the project/),
    });
  }
  await advance(agent, 'start gate');
  symlinkSync(outside, project.path('_docs/00_research'));
  expect((await agent.call('research_assess_criteria', ASSESSMENT)).isError).toBe(true);
  project.remove('_docs/00_research');
  mkdirSync(project.path('_docs/00_research'));
  symlinkSync(join(outside, 'new.md'), project.path('_docs/00_research/00_ac_assessment.md'));
  expect((await agent.call('research_assess_criteria', ASSESSMENT)).text).toContain('leads nowhere');

  expect(readdirSync(outside)).toEqual(['secret.md']);
  expect(JSON.stringify(agent.results)).not.toContain('SECRET');
});

test('a run with a file that cannot be read does not take the others down', () => {
  const project = makeProject({
    ...PROBLEM_FILES,
    '_docs/00_research/a/02_fact_cards.md': Buffer.from([1, 2, 0, 4, 5]),
    '_docs/00_research/b/02_fact_cards.md': '# Facts\n',
  });
  symlinkSync(project.base, project.path('_docs/00_research/elsewhere'));
  const { findings, runs } = project.cli('check', '--format', 'json').json();
  expect(findings).toMatchObject([{ rule: 'unreadable-file', file: '_docs/00_research/a/02_fact_cards.md' }]);
  expect(runs.find(({ id }) => id === 'research:b').figures.facts).toBe(0);
});

test('what an editor saves during an operation is not overwritten', async () => {
  const project = makeProject({ 'a.md': 'one\n' });
  let tries = 0;
  await transact(project.root, (files) => {
    const text = files.read('a.md').toString();
    if (tries++ === 0) project.write('a.md', 'one\ntwo\n');
    files.write('a.md', Buffer.from(`${text}three\n`));
  });
  expect(project.read('a.md')).toBe('one\ntwo\nthree\n');
});
