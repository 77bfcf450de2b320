import { execFile } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { decides } from '../support/client.ts';
import { APPROVE, atPhaseThree, has, INPUTS, RESTRICTIONS, SCENARIOS, scenario, TESTS } from './support.ts';

const RUN_TESTS = './scripts/run-tests.sh';
const RUN_PERFORMANCE = './scripts/run-performance-tests.sh';
const HOSTILE = `it's "a" $(touch pwned) \`touch pwned\` $HOME`;

const SERVER = `require('node:http').createServer((request, reply) => {
  let body = '';
  request.on('data', (part) => (body += part)).on('end', () => {
    if (body) require('node:fs').writeFileSync('body.txt', body);
    reply.statusCode = request.url === '/broken' ? 500 : 200;
    setTimeout(() => reply.end('ok'), 20);
  });
}).listen(process.argv[2], '127.0.0.1');`;

const nodeTest = (body: string) =>
  `const assert = require('node:assert');\nrequire('node:test')('it', async () => { ${body} });\n`;

function needs({ skip }, ...programs: string[]) {
  const absent = programs.find((program) => !has(program));
  if (absent) skip(`${absent} is not installed`);
}

function run(project, program: string, args: string[] = [], env = {}) {
  const options = { cwd: project.root, env: { ...project.env, PYENV_ROOT: process.env.PYENV_ROOT, ...env } };
  return new Promise((resolve) => {
    execFile(program, args, options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, output: stdout + stderr }),
    );
  });
}

async function expectRun(project, command: string[], status: number, words: string | RegExp, env = {}) {
  const ran = await run(project, command[0], command.slice(1), env);
  expect(ran.status, ran.output).toBe(status);
  expect(ran.output).toMatch(words);
}

async function served() {
  const probe = createServer();
  await new Promise((resolve) => probe.listen(0, '127.0.0.1', resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return { start: `node server.js ${port}`, url: `http://127.0.0.1:${port}/` };
}

/** A project whose person has chosen to run the tests on the host. */
async function local(files, scenarios = SCENARIOS) {
  const restrictions = INPUTS[RESTRICTIONS].replace('\n', ' Its doors hang on a serial port.\n');
  const { project, agent } = await atPhaseThree(
    { 'server.js': SERVER, [RESTRICTIONS]: restrictions, ...files },
    scenarios,
  );
  await agent.ok('tests_gate', {}, decides('local'));
  return { project, write: (input = {}) => agent.ok('tests_write_scripts', input) };
}

test('a Node project: 0 when its tests pass, 1 when one fails, and names stay text', async (context) => {
  needs(context, 'curl', 'shellcheck');
  const { project, write } = await local({
    [`${HOSTILE}/package.json`]: '{ "scripts": { "test": "node --test unit.js", "test:e2e": "node --test e2e.js" } }',
    [`${HOSTILE}/unit.js`]: nodeTest('assert.ok(true);'),
    [`${HOSTILE}/e2e.js`]: nodeTest("assert.equal(await (await fetch(process.env.BASE_URL)).text(), 'ok');"),
  });
  const system = await served();
  await write({ ...system, loads: [{ scenario: 'NFT-PERF-01', path: '/{a,b}', body: HOSTILE, requests: 2 }] });
  await expectRun(project, [RUN_TESTS], 0, 'Tests: 2 passed, 0 failed, 0 skipped');
  await expect(fetch(system.url)).rejects.toThrow();
  await expectRun(project, [RUN_PERFORMANCE], 0, 'PASS  NFT-PERF-01');
  expect(project.read('body.txt')).toBe(HOSTILE);

  project.write(`${HOSTILE}/e2e.js`, nodeTest('assert.ok(false);'));
  await expectRun(project, [RUN_TESTS], 1, 'Tests: 1 passed, 1 failed');
  await expectRun(project, [RUN_TESTS, '--unit-only'], 0, 'Tests: 1 passed, 0 failed');
  await expectRun(project, [RUN_TESTS, '--what'], 2, 'Usage:');
  await expectRun(project, ['shellcheck', RUN_TESTS, RUN_PERFORMANCE], 0, /^$/);
  expect(project.list().filter((file) => file.endsWith('pwned'))).toEqual([]);

  await write({ start: 'echo no such module; exit 3' });
  await expectRun(project, [RUN_TESTS], 1, /no such module.*does not answer/s);
});

test('a Python project: 1 with no test, 0 when its tests pass, 1 when one fails', async (context) => {
  needs(context, 'pytest');
  const { project, write } = await local({ 'pyproject.toml': '[tool.pytest.ini_options]\n' });
  await write();
  await expectRun(project, [RUN_TESTS], 1, 'Nothing ran: no test was found.');
  project.write('tests/test_a.py', 'import pytest\ndef test_a(): pass\n@pytest.mark.skip\ndef test_b(): pass\n');
  await expectRun(project, [RUN_TESTS], 0, /No black-box suite.*Tests: 1 passed, 0 failed, 1 skipped/s);
  project.write('tests/blackbox/test_c.py', 'def test_c(): assert 1 == 2\n');
  await expectRun(project, [RUN_TESTS], 1, 'Tests: 1 passed, 1 failed, 1 skipped');
  await expectRun(project, [RUN_TESTS, '--unit-only'], 0, 'Tests: 1 passed, 0 failed');

  project.write('.venv/bin/activate', '');
  project.write('.venv/bin/pytest', '#!/bin/sh\necho "7 passed in 0.1s"\n');
  chmodSync(project.path('.venv/bin/pytest'), 0o755);
  await expectRun(project, [RUN_TESTS, '--unit-only'], 0, 'Tests: 7 passed');
});

test('scripts with nothing to run fail, and say so', async (context) => {
  needs(context, 'shellcheck');
  const { project, write } = await local({});
  expect((await write()).text).toMatch(/No test runner was found.*1 scenario has no load/s);
  expect(project.cli('check').stdout).toContain('NFT-PERF-01 has no load');
  await expectRun(project, [RUN_TESTS], 1, 'Nothing ran');
  await expectRun(project, [RUN_PERFORMANCE], 1, 'nothing to run');
  await expectRun(project, [RUN_PERFORMANCE, '--scenario', 'X-1'], 1, 'Nothing ran');
  await expectRun(project, ['shellcheck', RUN_TESTS, RUN_PERFORMANCE], 0, /^$/);
});

test('a time limit on a command is held against its elapsed time', async () => {
  const timed = [{ metric: 'wall time' }, {}].map((more, n) =>
    scenario('performance', `Case ${n}`, ['AC-3'], { expected: 'under 60 s', ...more }),
  );
  const { project, write } = await local({}, [...timed, ...SCENARIOS.filter(({ kind }) => kind !== 'performance')]);
  const loads = ['NFT-PERF-01', 'NFT-PERF-02'].map((id) => ({ scenario: id, command: 'true' }));
  const { text } = await write({ loads, unit: 'true' });
  expect(text).toContain('runs the unit tests with your `unit` command on the host;');
  expect(text).not.toContain('no load');
  await expectRun(project, [RUN_PERFORMANCE], 0, /(elapsed < 60000: met.*){2}/s);
});

test('a command is repeated for a percentile, and only the end of its output is shown', async () => {
  const timed = scenario('performance', 'Often', ['AC-3'], { expected: 'p95 ≤ 60 s; elapsed < 60 s' });
  const { project, write } = await local({}, [timed, ...SCENARIOS.filter(({ kind }) => kind !== 'performance')]);
  const load = { scenario: 'NFT-PERF-01', command: 'echo run >>runs.txt; seq 1001 1100' };
  expect((await write({ loads: [load] })).text).toContain('One run gives no percentile or mean for NFT-PERF-01.');
  await expectRun(project, [RUN_PERFORMANCE], 1, 'p95 <= 60000: not measured');

  expect((await write({ loads: [{ ...load, requests: 3 }] })).text).not.toContain('One run');
  await expectRun(project, [RUN_PERFORMANCE], 0, /p95 <= 60000: met.*\n +elapsed < 60000: met.*\n1081\n/);
  expect(project.read('runs.txt')).toBe('run\n'.repeat(4));
});

test('a runner that could not run fails, though it says that no test ran', async () => {
  const { project, write } = await local({});
  const exiting = (status) => write({ unit: 'true', blackbox: `echo "no tests ran in 0.01s"; exit ${status}` });
  await exiting(4);
  await expectRun(project, [RUN_TESTS], 1, 'FAIL  black-box');
  await exiting(5);
  await expectRun(project, [RUN_TESTS], 0, 'NONE  black-box');
});

const LOCUSTFILE =
  'from locust import HttpUser, task\nclass One(HttpUser):\n    @task\n    def get(self): self.client.get("/")\n';

test.for([
  { tool: 'curl', files: {}, load: { path: '/', requests: 6, users: 2 } },
  { tool: 'wrk', files: { Makefile: 'load:\n\twrk $(URL)\n' }, load: { path: '/', seconds: 1 } },
  { tool: 'locust', files: { 'locustfile.py': LOCUSTFILE }, load: { script: 'locustfile.py', seconds: 2 } },
])(
  '$tool: the performance script passes and fails on the threshold that the spec has now',
  async ({ tool, files, load }, context) => {
    needs(context, 'curl', tool);
    const { project, write } = await local(files);
    await write({ ...(await served()), loads: [{ scenario: 'NFT-PERF-01', ...load }] });
    await expectRun(
      project,
      [RUN_PERFORMANCE],
      0,
      new RegExp(`with ${tool}.*p95 <= 5000: met.*error_rate <= 1: met, measured 0`, 's'),
    );
    // The server waits 20 ms before each reply.
    project.edit(`${TESTS}/performance-tests.md`, (text) => text.replace('5 s', '10 ms'));
    await expectRun(project, [RUN_PERFORMANCE], 1, 'p95 <= 10: NOT MET');
    if (tool !== 'curl') return;

    await expectRun(project, [RUN_PERFORMANCE, '--threshold', 'NFT-PERF-01:p95<=9s'], 0, 'p95 <= 9000: met');
  },
);

test('a failure in the last moment of a locust run counts', async (context) => {
  needs(context, 'curl', 'locust');
  const failingAtTheEnd = `from locust import HttpUser, constant, task
class One(HttpUser):
    wait_time = constant(9)
    @task
    def idle(self): pass
    def on_stop(self):
        with self.client.get("/", catch_response=True) as reply: reply.failure("late")
`;
  const { project, write } = await local({ 'locustfile.py': failingAtTheEnd });
  await write({ ...(await served()), loads: [{ scenario: 'NFT-PERF-01', script: 'locustfile.py', seconds: 2 }] });
  await expectRun(project, [RUN_PERFORMANCE], 1, 'error_rate <= 1: NOT MET, measured 100');
});

test('pass criteria are read as people write them, and what was not measured does not pass', async (context) => {
  needs(context, 'curl');
  const criteria = {
    'p99 < 1.5 s, throughput ≥ 1,000 req/s and 0 errors': 'p99 < 1500|rps >= 1000|errors <= 0',
    'elapsed time ≤ 1 second, in C# and in TypeScript': 'elapsed <= 1000',
    'Response time under 500ms at p90. At least 50 requests per second': 'p90 < 500|rps >= 50',
    'the 95th percentile is within 2 seconds; success rate ≥ 99.5%': 'p95 <= 2000|success_rate >= 99.5',
    'peak memory ≤ 256 MB': 'peak_memory <= 256',
  };
  const scenarios = Object.keys(criteria).map((expected, n) =>
    scenario('performance', `Case ${n}`, ['AC-3'], { expected }),
  );
  const { project, write } = await local({}, [...scenarios, ...SCENARIOS]);
  const listed = () => run(project, RUN_PERFORMANCE, ['--list']);
  const measuring = (command) => write({ loads: [{ scenario: 'NFT-PERF-05', command }] });
  await measuring('true');
  const blocks = (await listed()).stdout.split(/LIST .*\n/).slice(1, -1);
  expect(blocks.map((block) => block.trim().split(/\n */).join('|'))).toEqual(Object.values(criteria));

  const one = [RUN_PERFORMANCE, '--scenario', 'NFT-PERF-05'];
  await expectRun(project, one, 1, 'peak_memory <= 256: not measured');
  await measuring('echo peak_memory=90');
  await expectRun(project, one, 0, 'met, measured 90');
  await measuring('echo peak_memory=90; exit 1');
  await expectRun(project, one, 1, 'command failed');

  await write({ ...(await served()), loads: [{ scenario: 'NFT-PERF-02', path: '/broken', requests: 2 }] });
  await expectRun(project, [RUN_PERFORMANCE, '--scenario', 'NFT-PERF-02'], 1, '2 requests failed');
});

/** Stands in for the Docker client, and notes what it was asked. */
const DOCKER = `#!/bin/sh
echo "$*" >> calls.txt
case "$*" in
  *' ps '*) echo c1 ;;
  inspect*) echo "$STATE" ;;
  *' run '*) echo '2 passed in 0.1s' ;;
esac
`;

test('for Docker: a valid compose file, and a script that waits, runs and tears down', async (context) => {
  needs(context, 'docker-compose', 'shellcheck');
  const { project, agent } = await atPhaseThree({
    [`${HOSTILE}/pytest.ini`]: '',
    [`${HOSTILE}/tests/e2e/test_a.py`]: '',
    'bin/docker': DOCKER,
  });
  chmodSync(project.path('bin/docker'), 0o755);
  await agent.ok('tests_gate', {}, APPROVE);
  await agent.ok('tests_write_scripts', { start: `serve ${HOSTILE}` });
  const config = async (...files) => {
    const ran = await run(project, 'docker-compose', [
      ...files.flatMap((file) => ['-f', file]),
      '--profile',
      'runners',
      'config',
    ]);
    expect(ran.status, ran.output).toBe(0);
    // `config` prints a literal dollar sign as it is written.
    return parse(ran.stdout.replaceAll('$$', '$')).services;
  };
  const services = await config('docker-compose.test.yml');
  expect(Object.keys(services)).toEqual(['sms-stub', 'system', 'tests-1-pytest']);
  expect([services.system.command.at(-1), services['tests-1-pytest'].entrypoint.at(-1)]).toEqual([
    `serve ${HOSTILE}`,
    HOSTILE,
  ]);
  await expectRun(project, ['shellcheck', RUN_TESTS, RUN_PERFORMANCE], 0, /^$/);

  const PATH = `${project.path('bin')}:${project.env.PATH}`;
  const verbs = () => project.read('calls.txt').match(/(?<=\.yml )\w+/g);
  await expectRun(project, [RUN_TESTS], 0, 'Tests: 4 passed', { PATH, STATE: 'running 0 healthy' });
  expect(verbs()).toEqual(['run', 'up', 'ps', 'run', 'down']);
  await expectRun(project, [RUN_TESTS], 1, 'A service did not come up.', { PATH, STATE: 'running 0 unhealthy' });
  expect(verbs().slice(5)).toEqual(['run', 'up', 'ps', 'logs', 'down']);

  const theirs = 'services:\n  app:\n    image: locker:1\n';
  project.write('docker-compose.test.yml', theirs);
  await agent.ok('tests_write_scripts', { start: '', url: 'http://127.0.0.1:8080' });
  expect(project.read('docker-compose.test.yml')).toBe(theirs);
  expect(Object.keys(await config('docker-compose.test.yml', 'docker-compose.runners.yml'))).toEqual([
    'app',
    'tests-1-pytest',
  ]);
});
