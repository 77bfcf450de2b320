import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { judge } from '../../src/workflows/test-spec/quantifiable.ts';
import { detectLoadTools } from '../../src/workflows/test-spec/scan/load-tools.ts';
import { projectFiles } from '../../src/workflows/test-spec/scan/project-files.ts';
import { detectRunners } from '../../src/workflows/test-spec/scan/runners.ts';
import { assessSuitability } from '../../src/workflows/test-spec/scan/suitability.ts';
import { readSpec } from '../../src/workflows/test-spec/spec.ts';
import { directly } from '../support/direct.ts';
import { makeProject } from '../support/project.ts';
import { RESTRICTIONS, TESTS } from './support.ts';

test.each(
  Object.entries({
    exact: ['3 detections', 'the body is "ok"', 'error `E_FULL`', 'the list is empty', 'Unknown users see 0 rows'],
    tolerance: ['12.4 ± 0.1', 'between 3 and 5'],
    threshold: ['≤ 500ms', 'p95 under 200 ms'],
    pattern: ['matches `^inv_\\d+$`'],
    status: ['HTTP 404', 'exit code 2'],
    file_reference: ['equals expected_01.json'],
    vague: [
      'works correctly',
      'returns a result',
      'Step 2 works as expected for AC-1',
      'handled properly for all 3 inputs',
      'p95 is fast',
    ],
    unclear: ['the door opens'],
    missing: ['', '—', 'N/A', '`UNKNOWN` until May', 'unknown (no sample)', '≤ TBD ms', 'to be determined'],
  }).flatMap(([kind, texts]) => texts.map((text) => [text, kind])),
)('"%s" is %s', (text, kind) => {
  const { state, comparison } = judge(text);
  expect(comparison ?? state).toBe(kind);
});

const factorsOf = (project) =>
  directly(project, (opened) =>
    assessSuitability(opened, readSpec(opened, { id: 'test-spec', place: {}, decisions: [] })).map(
      ({ kind, file, line }) => `${kind} ${file}:${line}`,
    ),
  );

test('each kind of factor is found, with the file that shows it', async () => {
  const project = makeProject({
    'worker/requirements.txt': 'numpy\nonnxruntime-gpu\n',
    'compose.yaml': 'services:\n  app:\n    network_mode: host\n',
    'data/scans.bin': '',
    [RESTRICTIONS]: '- It needs a licence server.\n- A reply takes ≤ 200 µs.\n',
  });
  truncateSync(project.path('data/scans.bin'), 100_000_001);
  expect((await factorsOf(project)).sort()).toEqual([
    'data data/scans.bin:1',
    'hardware worker/requirements.txt:2',
    `host ${RESTRICTIONS}:1`,
    'network compose.yaml:3',
    `performance ${RESTRICTIONS}:2`,
  ]);
});

test('what is denied, rejected, commented out or installed is no factor', async () => {
  const project = makeProject({
    [RESTRICTIONS]: '- It has no server, no GPU requirement, and no host.\n- A VPN is not needed.\n',
    [`${TESTS}/environment.md`]: '**GPU**: none\n',
    '_docs/01_solution/solution.md': '## What was rejected\n\nA CUDA kernel.\n',
    'requirements.txt': '# cupy\n',
    'node_modules/serialport/package.json': '{ "name": "serialport" }',
  });
  expect(await factorsOf(project)).toEqual([]);
});

test('every runner of a mixed repository is found once', async () => {
  const project = makeProject({
    'api/pyproject.toml': '[tool.pytest.ini_options]\n',
    'api/requirements.txt': 'pytest\n',
    'api/tests/e2e/test_a.py': '',
    'web/package.json': '{ "scripts": { "test": "vitest run", "test:e2e": "playwright test" } }',
    'old/package.json': '{ "devDependencies": { "jest": "29" } }',
    'docs/package.json': '{ "scripts": { "test": "echo \\"Error: no test specified\\" && exit 1" } }',
    'core/Cargo.toml': '[workspace]\n',
    'core/a/Cargo.toml': '[package]\n',
    'net/App.sln': '',
    'net/App/App.csproj': '<Project/>',
    'net/App.Tests/App.Tests.csproj': '<PackageReference Include="xunit"/>',
    'net/App.E2E/App.E2E.csproj': '<PackageReference Include="xunit"/>',
    'svc/go.mod': 'go 1.22\n',
    'jvm/pom.xml': '<artifactId>maven-failsafe-plugin</artifactId>',
    'jvm/part/pom.xml': '',
    'app/build.gradle.kts': '',
    'app/settings.gradle.kts': '',
    'app/gradlew': '',
    'api/tests/fixtures/x/package.json': '{ "scripts": { "test": "x" } }',
  });
  const runners = await directly(project, (opened) => detectRunners(projectFiles(opened)));
  expect(
    runners.map(({ name, folder, unit, blackbox }) => [name, folder, unit?.at(-1), blackbox?.command.at(-1)]),
  ).toEqual([
    ['pytest', 'api', '--ignore=tests/e2e', 'tests/e2e'],
    ['dotnet', 'net/App.E2E', undefined, './App.E2E.csproj'],
    ['dotnet', 'net/App.Tests', './App.Tests.csproj', undefined],
    ['cargo', 'core', '--workspace', undefined],
    ['jest', 'old', '/tests/blackbox/', 'tests/blackbox'],
    ['vitest', 'web', 'tests/blackbox/**', 'test:e2e'],
    ['go', 'svc', 'tests/blackbox', './tests/blackbox/...'],
    ['maven', 'jvm', 'test', 'failsafe:verify'],
    ['gradle', 'app', 'test', undefined],
  ]);
});

test('load tools are known by their scripts and by the manifests', async () => {
  const project = makeProject({
    'load/spike.js': "import http from 'k6/http';\n",
    'load/users.py': 'from locust import HttpUser\n',
    'load/ramp.yml': 'config:\n  target: x\nscenarios: []\n',
    'package.json': '{ "scripts": { "bench": "wrk -d1 $URL" } }',
  });
  const { tools, scripts, benchmarks } = await directly(project, (opened) => detectLoadTools(projectFiles(opened)));
  expect([tools, scripts.map(({ tool }) => tool), benchmarks]).toEqual([
    ['k6', 'locust', 'artillery', 'wrk'],
    ['artillery', 'k6', 'locust'],
    ['npm run bench'],
  ]);
});
