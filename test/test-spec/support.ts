import { spawnSync } from 'node:child_process';
import { checkReport } from '../../src/engine/reports.ts';
import { grid, sections } from '../../src/workflows/shared/examples.ts';
import { connect, decides } from '../support/client.ts';
import { directly } from '../support/direct.ts';
import { makeProject } from '../support/project.ts';

export const TESTS = '_docs/02_document/tests';
export const DATA = '_docs/00_problem/input_data';
export const CRITERIA = '_docs/00_problem/acceptance_criteria.md';
export const RESTRICTIONS = '_docs/00_problem/restrictions.md';
export const RESULTS = `${DATA}/expected_results/results_report.md`;
export const MATRIX = `${TESTS}/traceability-matrix.md`;
export const BLACKBOX = `${TESTS}/blackbox-tests.md`;
export const APPROVE = decides('approve');

/** A parcel locker: three criteria and one restriction. */
export const INPUTS = {
  '_docs/00_problem/problem.md': 'Couriers leave parcels in lockers, and customers collect them with a code.\n',
  [CRITERIA]:
    '- AC-1: The right code opens 1 door.\n- AC-2: A wrong code gets HTTP 403.\n- AC-3: p95 is under 200 ms.\n',
  [RESTRICTIONS]: '- A locker holds at most 40 parcels.\n',
  [`${DATA}/codes.csv`]: 'code,door\n1111,1\n2222,2\n',
  [RESULTS]: `# Results\n\n### Codes\n\n${grid(
    '# | Input | Expected Result | Comparison',
    '1 | `codes.csv` | 1 door opens | exact',
    '2 | the code 9999 | HTTP 403 | status',
    '3 | 100 requests | p95 ≤ 200 ms | threshold',
    '4 | a 41st parcel | HTTP 409 | status',
  )}\n`,
  '_docs/01_solution/solution.md': '# Solution\n\nOne HTTP service. It needs no GPU.\n',
};

export const MAPPED = ['AC-1', 'AC-2', 'AC-3', 'R-01'].map((id, index) => ({
  input: `Codes#${index + 1}`,
  items: [id],
}));

export const SETUP = {
  environment: sections({
    Overview: 'The locker service.',
    Services: grid('Service | Image | Purpose', 'SMS stub | wiremock/wiremock:3.9.1 | Takes the messages'),
    'Consumer Application': 'A test program.',
    'CI/CD Integration': 'On every push.',
    Reporting: 'JUnit XML.',
  }),
  test_data: sections({
    'Seed Data Sets': grid('Data Set | Used by Tests', 'codes | FT-P-01 through FT-P-03'),
    'Data Isolation Strategy': 'A locker for each test.',
    'External Dependency Mocks': grid('External Service | Mock', 'SMS | WireMock'),
    'Data Validation Rules': 'Codes have four digits.',
  }),
};

export const scenario = (kind: string, title: string, traces: string[], more = {}) => ({
  kind,
  title,
  traces,
  summary: 'It holds.',
  input: 'the code 1111',
  steps: [{ action: 'Send it', response: 'A reply' }],
  expected: 'HTTP 200',
  ...more,
});

export const SCENARIOS = [
  scenario('positive', 'Right code', ['AC-1'], { input: 'codes.csv', expected: '1 door opens', source: 'Codes#1' }),
  scenario('negative', 'Wrong code', ['AC-2'], { expected: 'HTTP 403' }),
  scenario('performance', 'Quick replies', ['AC-3'], { expected: 'p95 ≤ 5 s; error rate ≤ 1%' }),
  scenario('resource_limit', 'A full locker', ['R-01'], { expected: 'HTTP 409' }),
];

export const UNTESTED = ['performance', 'resilience', 'security', 'resource_limit'].map((item) => ({
  item,
  reason: 'Nothing asks for one.',
}));

/** A client on a project that has been taken as far as the first call of Phase 3. */
export async function atPhaseThree(files = {}, scenarios = SCENARIOS, options = {}) {
  const project = makeProject({ ...INPUTS, ...files });
  const agent = await connect(project, options);
  await agent.ok('tests_start');
  await agent.ok('tests_analyze_inputs', { inputs: MAPPED });
  await agent.ok('tests_gate', {}, APPROVE);
  await agent.ok('tests_write_environment', SETUP);
  await agent.ok('tests_write_scenarios', { scenarios, untested: UNTESTED });
  await agent.ok('tests_gate', {}, APPROVE);
  const validated = await agent.ok('tests_validate_data');
  return { project, agent, validated };
}

/** What `check` says of the test specification in these files. */
export async function checked(files) {
  const { findings, runs } = await directly(makeProject(files), (project) => checkReport(project, 'test-spec'));
  const of = (rule: string) => findings.filter((finding) => finding.rule === rule).map(({ message }) => message);
  return { findings, of, figures: runs[0].figures };
}

export const has = (program: string) => spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0;
