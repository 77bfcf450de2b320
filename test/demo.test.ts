import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resultBudget } from '../bench/budgets.ts';
import { ACTS } from '../examples/demo/acts/index.ts';
import { LeftOpen } from '../examples/demo/demo.ts';
import { prepareOutput } from '../examples/demo/output-folder.ts';
import { play } from '../examples/demo/play.ts';
import { Screen } from '../examples/demo/screen.ts';
import { git } from '../examples/demo/site.ts';
import { resultTokens } from '../examples/demo/usage.ts';
import { CHECKOUT, makeProject } from './support/project.ts';

/** As npm runs it, for a command that was typed beside the project's folder. */
function runDemo(project) {
  return spawnSync(process.execPath, ['--import', 'tsx', 'examples/demo/main.ts', '--out', 'project'], {
    cwd: CHECKOUT,
    env: { ...project.env, INIT_CWD: project.base },
    encoding: 'utf8',
  });
}

function playWith(project, answer) {
  prepareOutput(project.root);
  const screen = new Screen({ write() {} });
  return play({ root: project.root, screen, person: { name: 'tester', isScripted: false, answer } });
}

test('the demo tells its story, and leaves a clean, approved project', () => {
  const project = makeProject();
  // The demo's folder may lie inside the user's own repository.
  git(project.base, 'init');
  const { status, stdout, stderr } = runDemo(project);
  expect(status, stdout + stderr).toBe(0);
  expect(git(project.base, 'rev-list', '--all') + git(project.base, 'ls-files')).toBe('');
  expect(git(project.path('.site.git'), 'log', '--format=%s')).toMatch(
    /^Publish CARD-.*-summary\nPublish CARD-.*-seats$/,
  );

  const printed = stdout.replace(/[\s│]+/g, ' ');
  for (const words of [
    'The answers at the gates are scripted.',
    'Refused, and nothing was written: gate "criteria" is pending.',
    'Fact #9 is cited and does not exist.',
    'The testing strategy does not cover AC-5.',
    'Approve solution_draft01.md as the solution?',
    'The person asked for changes at gate "solution".',
    'The person approved gate "solution".',
    'Block 2 (stat-callout) has "22%", which the breakdown has no source for.',
    'REMOVED for lack of data or an expected result: FT-P-03.',
    'Provided and valid: NFT-SEC-03.',
    'Both scripts pass bash -n.',
    'Failing gates: G2 (Single emphasis), G8 (Scannability).',
    'Reusing 60-RESEARCH/BREAKDOWN-double-booked-seats.md: no new research is needed.',
    'double-booked-seats.html serves this card.',
    'double-booked-seats-summary.html serves this card.',
    'Source #6 is gone (HTTP 404)',
    'Fact #7 quotes words that its source does not have.',
    'AC-2 was changed. On it rest: draft solution_draft01.md; component HTTP API, Expiry Sweeper; test HTTP API/IT-01, Expiry Sweeper/IT-01; epic E2, E1; scenario FT-N-01.',
    'answer again in `judgments` of plan_write_tests.',
    '1 more finding: call check.',
  ])
    expect(printed).toContain(words);

  expect(project.read('_docs/00_problem/acceptance_criteria.md')).toContain('**AC-4.** At 50 requests a second');
  expect(project.read('_docs/01_solution/solution.md')).toContain('`synchronous = FULL` (Fact #6)');
  expect(project.read('_docs/01_solution/tech_stack.md')).toMatch(
    /better-sqlite3 \| 5 \| 5 \| 4 \| 4 \| 5 \| 3 \| 26 /,
  );
  for (const file of ACTS.flatMap(({ worthReading }) => Object.keys(worthReading)))
    expect(project.exists(file), file).toBe(true);

  const check = project.cli('check', '--format', 'json');
  expect([check.status, check.json().findings.filter(({ severity }) => severity !== 'info')]).toEqual([0, []]);
  const { runs } = project.cli('status', '--format', 'json').json();
  expect(runs.filter(({ next }) => next)).toEqual([]);
  expect(new Set(runs.map(({ workflow }) => workflow))).toEqual(
    new Set(ACTS.map(({ workflow }) => workflow).filter((id) => id !== 'shared')),
  );

  expect(project.cli('log').stdout).toContain('demo (scripted answer)');
  expect(readdirSync(project.env.HOME)).toEqual([]);
});

test('it reaches its end when every dialog is sent back first, and every result is within its budget', async () => {
  const project = makeProject();
  const sentBack = new Set();
  const byWorkflow = await playWith(project, async ({ message, requestedSchema }, scripted) => {
    const [question] = message.split('\n');
    const objects = 'decision' in requestedSchema.properties && !sentBack.has(question);
    sentBack.add(question);
    return { action: 'accept', content: objects ? { ...scripted, decision: 'request_changes' } : scripted };
  });

  expect(project.cli('check').status).toBe(0);
  for (const exchange of Object.values(byWorkflow).flat())
    expect(resultTokens(exchange), exchange.text).toBeLessThanOrEqual(resultBudget(exchange.tool));
});

test('it stops at a gate that gets no answer', async () => {
  const project = makeProject();
  await expect(playWith(project, async () => ({ action: 'cancel' }))).rejects.toThrow(LeftOpen);
  expect(project.exists('_docs/00_research')).toBe(false);
});

test('it refuses a folder that holds someone’s files', () => {
  const project = makeProject({ 'notes.md': 'Mine.\n' });
  const { status, stderr } = runDemo(project);
  expect([status, project.snapshot()]).toEqual([1, { 'notes.md': 'Mine.\n' }]);
  expect(stderr).toContain(`${project.root} is not empty`);
});

test('it replaces an earlier demo’s folder, and never a copy of one', () => {
  const project = makeProject();
  prepareOutput(project.root);
  const fresh = project.snapshot();
  project.write('_docs/01_solution/solution.md', 'From the last run.\n');
  const copy = join(project.base, 'mine');
  cpSync(project.root, copy, { recursive: true });

  prepareOutput(project.root);
  expect(project.snapshot()).toEqual(fresh);
  expect(() => prepareOutput(copy)).toThrow('no earlier demo wrote it');
});
