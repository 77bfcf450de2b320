import { expect, test } from 'vitest';
import { connect } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { APPROVE, atPhaseThree, BLACKBOX, INPUTS, MATRIX, SETUP, TESTS } from '../test-spec/support.ts';

const ODD_FILE = `${TESTS}/blackbox-tests 100%, b:c.md`;
const TREE = {
  ...INPUTS,
  [ODD_FILE]: '### FT-P-01: Opens\n**Traces to**: AC-1, \u001B[31m{0} 5%\n**Expected outcome**: HTTP 200\n',
  [MATRIX]: '| AC | Tests | Coverage |\n|---|---|---|\n| AC-2 | FT-P-01 | Covered |\n',
};
const inFolder = (folder: string) =>
  Object.fromEntries(Object.entries(TREE).map(([path, text]) => [`${folder}/${path}`, text]));

test('text is grouped by file, with the line, the rule and the fix, and ends with the figures', () => {
  const project = makeProject(TREE);
  const before = project.snapshot();
  const { status, stdout } = project.cli('check');
  expect([status, project.snapshot()]).toEqual([1, before]);
  expect(stdout.slice(stdout.indexOf(MATRIX))).toContain(
    [
      '  3  error    AC-2 is marked covered, but no scenario traces to it: the "Traces to" of FT-P-01 does not name it.  [coverage-claim-false]',
      '     at       | AC-2 | FT-P-01 | Covered |',
      '     fix      If FT-P-01 tests it, add AC-2 to its "Traces to".',
    ].join('\n'),
  );
  expect(stdout).toMatch(
    /test-spec: criteria 3, restrictions 1, scenarios 1, covered 1, coverage 25, claimed 1\/1\n\d+ errors, \d+ warnings\n$/,
  );
  expect(stdout).not.toContain('\u001B');
});

test('annotations are one line each, escaped, with paths from the repository’s root', () => {
  const project = makeProject({ '.git/HEAD': '', ...inFolder('apps/locker') });
  const { status, stdout } = project.cli('check', 'apps/locker', '--format', 'github');
  const lines = stdout.trimEnd().split('\n');
  expect([status, lines.filter((line) => !/^::(error|warning|notice) /.test(line))]).toEqual([1, []]);
  expect(lines).toHaveLength(project.cli('check', 'apps/locker', '--format', 'json').json().findings.length + 1);
  expect(lines[0]).toMatch(/^::notice title=Gatewright::\d+ errors.*%0Atest-spec: criteria 3/);
  expect(stdout).toContain(
    `::warning file=apps/locker/${TESTS}/blackbox-tests 100%25%2C b%3Ac.md,line=2,title=trace-unresolved::`,
  );
  expect(stdout).toContain('1 of 4 items (25%25)');
});

test('SARIF has a result for each finding, and a described rule for each result', () => {
  const project = makeProject(TREE);
  const { findings } = project.cli('check', '--format', 'json', '--require-approvals').json();
  const {
    version,
    runs: [{ tool, results }],
  } = project.cli('check', '--format', 'sarif', '--require-approvals').json();
  expect(version).toBe('2.1.0');
  expect(
    results.map(({ ruleIndex, level, locations: [{ physicalLocation: at }] }) => [
      tool.driver.rules[ruleIndex].id,
      level,
      decodeURIComponent(at.artifactLocation.uri),
      at.region.startLine,
    ]),
  ).toEqual(findings.map(({ rule, severity, file, line }) => [rule, severity, file, line]));
  for (const rule of tool.driver.rules)
    for (const part of [rule.shortDescription, rule.fullDescription, rule.help]) expect(part.text).toMatch(/\w/);
});

const unapproved = (project) => {
  const { status, json } = project.cli('check', '--require-approvals', '--run', 'test-spec', '--format', 'json');
  const own = json().findings.filter(({ rule }) => /gate/.test(rule));
  return { status, messages: own.map(({ message }) => message) };
};

test('--require-approvals fails on a pending or a stale gate, and passes in between', async () => {
  const { project, agent } = await atPhaseThree();
  expect(project.cli('check').status).toBe(0);
  expect(unapproved(project)).toEqual({ status: 1, messages: ['Gate "data" of test-spec is pending.'] });
  await agent.ok('tests_gate', {}, APPROVE);
  expect(unapproved(project)).toEqual({ status: 0, messages: [] });
  project.edit(BLACKBOX, (text) => text.replace('HTTP 403', 'HTTP 200'));
  expect(unapproved(project).messages).toEqual(
    ['coverage', 'data'].map(
      (gate) => `Gate "${gate}" of test-spec is stale: blackbox-tests.md changed after it was approved.`,
    ),
  );
});

test('--require-approvals fails on work ahead of a gate, on files that nobody adopted, and on the wrong folder', async () => {
  const project = makeProject(INPUTS);
  const agent = await connect(project);
  await agent.ok('tests_start');
  expect(unapproved(project).messages).toEqual([]);
  project.write(`${TESTS}/environment.md`, SETUP.environment);
  expect(unapproved(project).messages).toEqual([
    'Step "setup" of test-spec was written, and gate "inputs" before it was never approved.',
  ]);
  expect(unapproved(makeProject(TREE)).messages).toEqual([
    'No person has confirmed the start of test-spec, or adopted its files.',
  ]);
  expect(makeProject().cli('check', '--require-approvals')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No run was found'),
  });
});
