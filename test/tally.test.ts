import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { CHECKOUT, makeProject } from './support/project.ts';

const file = (status, ...tests) => ({
  status,
  assertionResults: tests.map((one) => ({ fullName: 'a test', status: one })),
});

test.each([
  ['all passed', [file('passed', 'passed', 'passed')], '2 passed, 0 failed', 0],
  ['one failed', [file('failed', 'passed', 'failed')], '1 passed, 1 failed', 1],
  ['one was skipped', [file('passed', 'passed', 'skipped')], '1 passed, 0 failed, 1 skipped', 1],
  ['a file did not load', [file('passed', 'passed'), file('failed')], '1 passed, 1 failed', 1],
  ['there is no report', undefined, '0 passed, 0 failed', 1],
])('the closing line of CI when %s', (_, testResults, closing, code) => {
  const project = makeProject(testResults && { 'report.json': JSON.stringify({ testResults }) });
  const { status, stdout } = spawnSync(
    process.execPath,
    ['--import', 'tsx', 'scripts/tally.ts', project.path('report.json')],
    { cwd: CHECKOUT, encoding: 'utf8' },
  );
  expect([stdout.trimEnd().split('\n').at(-1), status]).toEqual([closing, code]);
});
