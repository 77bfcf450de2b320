import { mkdirSync, renameSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RecentReports } from '../../src/server/recent-reports.ts';
import { Files } from '../../src/workspace/files.ts';
import { connect } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { advance, CRITERIA, PROBLEM_FILES } from '../support/research.ts';

const REPORT = { text: 'Fine.', structured: {} };
const SETTLED_MS = 80;

/** Keeps a report that looked at the project in every way, and returns a test of whether it is still given. */
function kept(project, openedAfter = 5000) {
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + openedAfter);
  onTestFinished(() => clock.mockRestore());
  const files = new Files(project.root);
  files.read('docs/a.md');
  files.names('docs');
  files.walk('data');
  files.holds('absent/deep/file.md');
  files.holds('link.md');
  const reports = new RecentReports();
  reports.keep('call', REPORT, { files, today: '2026-06-01' });
  return (now = '2026-06-01T23:59Z') => reports.find('call', new Date(now)) === REPORT;
}

function prepared() {
  const project = makeProject({ 'docs/a.md': 'one', 'data/in/x.csv': '1', 'other/notes.md': 'Unread.' });
  mkdirSync(project.path('data/in/empty'));
  return project;
}

test('a report is given again until the day ends, whatever happens to files that it did not read', () => {
  const project = prepared();
  const isGiven = kept(project);
  project.write('other/more.md', 'Unread too.');
  expect([isGiven(), isGiven('2026-06-02T00:00Z')]).toEqual([true, false]);
});

test.each(
  Object.entries({
    'an edit of the same size that keeps its time': (project) => {
      const { atime, mtime } = statSync(project.path('docs/a.md'));
      project.write('docs/a.md', 'two');
      utimesSync(project.path('docs/a.md'), atime, mtime);
    },
    'a save by rename': (project) => renameSync(project.path('other/notes.md'), project.path('docs/a.md')),
    'a removal': (project) => project.remove('docs/a.md'),
    'a new file in a listed folder': (project) => project.write('docs/b.md', ''),
    'a new file in an empty folder of a walk': (project) => project.write('data/in/empty/y.csv', ''),
    'a file that was absent': (project) => project.write('absent/deep/file.md', ''),
  }),
)('%s ends it', async (_, change) => {
  const project = prepared();
  const isGiven = kept(project);
  await sleep(SETTLED_MS);
  expect(isGiven()).toBe(true);
  change(project);
  expect(isGiven()).toBe(false);
});

test('it is not kept over files that changed a moment before, or over a broken link', () => {
  const project = prepared();
  expect(kept(project, statSync(project.root).ctimeMs - Date.now())()).toBe(false);
  symlinkSync('other/target.md', project.path('link.md'));
  expect(kept(project)()).toBe(false);
});

test('status sees an edit that follows a repeated call', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'criteria gate');
  await sleep(SETTLED_MS);
  expect([await agent.gates(), await agent.gates()]).toMatchObject([
    { criteria: 'approved' },
    { criteria: 'approved' },
  ]);
  project.edit(CRITERIA, (text) => text.replace('0 extra', '1 extra'));
  expect(await agent.gates()).toMatchObject({ criteria: 'stale' });
});
