import { describe, expect, test } from 'vitest';
import { readProblem } from '../../src/workflows/problem/problem.ts';
import { grid, sections } from '../../src/workflows/shared/examples.ts';
import { connect, decides, expectWithinBudget } from '../support/client.ts';
import { directly } from '../support/direct.ts';
import { makeProject } from '../support/project.ts';
import {
  APPROVE,
  BLACKBOX,
  CRITERIA,
  checked,
  DATA,
  INPUTS,
  MATRIX,
  RESTRICTIONS,
  RESULTS,
  SETUP,
  TESTS,
} from './support.ts';

const criteria = (count: number) =>
  Array.from({ length: count }, (_, n) => `- AC-${n + 1}: Thing ${n + 1} holds.\n`).join('');
const written = (id: string, traces: string, more = '**Input data**: the code 1111\n**Expected outcome**: HTTP 200') =>
  `### ${id}: A case\n\n**Traces to**: ${traces}\n${more}\n\n`;

/** As prompts leave it: ids only in the matrix, a row for no restriction, a false claim, and a waiver. */
const TREE = {
  ...INPUTS,
  [RESTRICTIONS]: [
    '## Site\n- A locker holds at most 40 parcels.\n- Lockers stand outdoors, between -20 and 45 degrees.',
    '## Rules\n- No launch date is set.\n- A parcel that is not collected in 7 days goes back.\n- Codes are never logged.\n',
  ].join('\n'),
  [BLACKBOX]: [
    written('FT-P-01', 'AC-1, R-01'),
    written('FT-N-01', 'AC-2, R-04, R-05'),
    `## Smoke Tests\n\n${grid('ID | Check | Expected', 'SM-01 | Ping | HTTP 200')}\n\n`,
  ].join(''),
  [`${TESTS}/performance-tests.md`]: written('NFT-PERF-01', 'AC-3', '**Pass criteria**: p95 ≤ 200 ms'),
  [`${TESTS}/security-tests.md`]: written('NFT-SEC-01', 'R-06', '**Pass criteria**: 0 codes in the log'),
  [`${TESTS}/resilience-tests.md`]: 'None apply.\n',
  [`${TESTS}/resource-limit-tests.md`]: 'None apply.\n',
  [`${TESTS}/environment.md`]: `${SETUP.environment}\n## Test Execution\n\n1. **Decision**: docker\n`,
  [`${TESTS}/test-data.md`]: `${SETUP.test_data}\n${sections({
    'Expected Results Mapping': grid(
      'Test Scenario ID | Expected Result | Expected Result Source',
      'FT-P-01 | HTTP 201 | code row 1',
    ),
  })}`,
  [MATRIX]: sections({
    'Acceptance Criteria Coverage': grid(
      'AC ID | Acceptance Criterion | Test IDs | Coverage',
      'AC-1 | Opens | FT-P-01, SM-01 | Covered',
      'AC-2 | Refuses | FT-N-01 | Covered',
      'AC-3 | Fast | NFT-PERF-01 | Covered',
    ),
    'Restrictions Coverage': grid(
      'Restriction ID | Restriction | Test IDs | Coverage',
      'R-01 | 40 parcels a locker | FT-P-01 | Covered',
      'R-02 | Works outdoors | FT-P-01 | Covered',
      'R-03 | No date | — | WAIVED — nothing to test',
      'R-04 | A parcel that is too large goes back | FT-N-01 | Covered',
      'R-05 | A parcel not collected in 7 days goes back | FT-N-01 | Covered',
      'R-06 | Codes are never logged | NFT-SEC-01 | Covered',
    ),
    'Coverage Summary': grid(
      'Category | Total Items | Covered | Coverage',
      '**Total** | 9 | 8 | every row Covered or WAIVED',
    ),
  }),
};

const restrictionIds = (project) =>
  directly(project, (opened) => readProblem(opened).restrictions.items.map(({ id }) => id));

test('the matrix is held against the scenarios', async () => {
  const { figures, findings } = await checked(TREE);
  expect(figures).toEqual({
    criteria: 3,
    restrictions: 5,
    scenarios: 4,
    smoke: 1,
    covered: 6,
    coverage: 75,
    claimed: '8/9',
  });
  expect(
    findings.filter(({ severity }) => severity === 'error').map(({ rule, message }) => `${rule}: ${message}`),
  ).toEqual([
    'trace-dangling: FT-N-01 traces to R-04, which is no criterion and no restriction.',
    'coverage-claim-false: R-02 is marked covered, but no scenario traces to it: the "Traces to" of FT-P-01 does not name it.',
    expect.stringMatching(/^matrix-item-unknown: R-04 /),
    'coverage-total-wrong: For the total the matrix says 9 items, 8 covered. The scenarios trace to 6 of 8 items (75%).',
  ]);
  expect(findings.map(({ message }) => message)).toContain(
    'The mapping expects "HTTP 201" of FT-P-01, and the scenario "HTTP 200".',
  );
});

test.each([
  ['CRLF and a BOM', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['colons inside the bold, on bullets', (text) => text.replace(/^\*\*(.*?)\*\*:/gm, '- **$1:**')],
  ['ids in code', (text) => text.replace(/(?<=\| |: |, )((?:N?FT|AC|R)-[\w-]+)/g, '`$1`')],
])('the figures are the same with %s', async (_, respell) => {
  const files = Object.entries(TREE).map(([path, text]) => [path, path.startsWith(TESTS) ? respell(text) : text]);
  expect((await checked(Object.fromEntries(files))).figures).toEqual((await checked(TREE)).figures);
});

test('a client adopts the tree and carries it to the end, and restrictions keep the matrix’s ids', async () => {
  const research = { '_docs/01_solution/solution_draft01.md': '# Draft\n' };
  const project = makeProject({ ...TREE, ...research, 'package.json': '{ "scripts": { "test": "node --test" } }' });
  const agent = await connect(project);
  await agent.ok('research_gate', {}, APPROVE);
  await agent.ok('tests_start');
  await agent.ok('tests_gate', {}, APPROVE);
  expect(project.list(TESTS).map(project.read)).toEqual(project.list(TESTS).map((file) => TREE[file]));
  await agent.ok('tests_gate', {}, APPROVE);
  expect(agent.dialogs.at(-1).message).toMatch(
    /^Approve 4 test scenarios, which cover 6 of 8 items \(75%\)\? The matrix claims 8\./,
  );
  await agent.ok('tests_validate_data');
  await agent.ok('tests_gate', {}, decides('continue', { 'NFT-PERF-01': 'keep', 'NFT-SEC-01': 'keep' }));
  await agent.ok('tests_gate', {}, APPROVE);
  expect((await agent.ok('tests_write_scripts')).data.next).toBe(null);
  expect(project.cli('check').status).toBe(1);

  await agent.ok('tests_write_scenarios');
  expect(project.read(MATRIX)).toMatch(
    /R-02 .* NOT COVERED.*R-06 \| Codes are never logged.*R-03 \| WAIVED — nothing to test/s,
  );
  expect(project.read(`${TESTS}/test-data.md`)).toContain(
    '| FT-P-01 | the code 1111 | HTTP 200 | exact | code row 1 |',
  );
  project.edit(RESTRICTIONS, (text) => `- Doors are made of steel.\n${text}`);
  expect(await restrictionIds(project)).toEqual(['R-07', 'R-01', 'R-02', 'R-03', 'R-05', 'R-06']);
  expectWithinBudget(agent);
});

test('adoption does not pass a threshold that the scenarios miss, whatever the matrix says', async () => {
  const scripts = { 'scripts/run-tests.sh': 'true\n', 'scripts/run-performance-tests.sh': 'true\n' };
  const agent = await connect(makeProject({ ...TREE, ...scripts, [BLACKBOX]: written('FT-P-01', 'AC-1') }));
  await agent.ok('tests_gate', {}, APPROVE);
  expect(await agent.gates('test-spec')).toEqual({
    start: 'approved',
    inputs: 'approved',
    coverage: 'pending',
    data: 'not_reached',
  });
});

describe('restrictions are named', () => {
  const BULLETS = '- Runs on one server.\n- Keeps logs for 30 days at most.\n- Costs under 50 euros a month.\n';

  test('by a list beside the matrix, in any order', async () => {
    const list = grid(
      'ID | Text',
      'RESTRICT-1 | Runs on one server',
      'RESTRICT-2 | Costs under 50 euros a month',
      'RESTRICT-21 | Keeps logs for 30…',
    );
    const project = makeProject({ [RESTRICTIONS]: BULLETS, [`${TESTS}/restriction-ids.md`]: list });
    expect(await restrictionIds(project)).toEqual(['RESTRICT-1', 'RESTRICT-21', 'RESTRICT-2']);
  });

  test('by a matrix that arrives after the server has numbered them', async () => {
    const project = makeProject({ ...INPUTS, [RESTRICTIONS]: BULLETS });
    const agent = await connect(project);
    await agent.ok('tests_start');
    await agent.ok('tests_analyze_inputs');
    expect(await restrictionIds(project)).toEqual(['R-01', 'R-02', 'R-03']);
    project.write(MATRIX, grid('ID | Restriction | Tests', 'R-01 | One server | —', 'R-02 | Costs under 50 euros | —'));
    expect(await restrictionIds(project)).toEqual(['R-01', 'R-03', 'R-02']);
  });
});

test.each([
  ['AC-4, AC-9; RESTRICT-NET-01', 3, []],
  ['AC-4 (refund path, AC-5 and 7), AC-9', 2, []],
  ['AC-4 | **Status**: READY (see AC-9)', 1, []],
  ['AC-4 **Status**: BLOCKED by AC-9', 1, []],
  ['AC-4 — unlike AC-9', 1, []],
  ['[AC-4](../criteria.md), `ac-09`', 2, []],
  ['AC-1..3, 10', 4, []],
  ['RESTRICT-NET-01, DB-02', 2, []],
  ['\n- AC-1\n- AC-2\n', 2, []],
  ['AC-4, threat notes', 1, ['trace-unresolved']],
  ['RESTRICT (quotas)', 0, ['trace-unresolved']],
  ['AZ-2816 AC-1, AC-2', 0, ['trace-unresolved']],
  ['AC-1, R01', 1, ['trace-unresolved']],
  ['AC-1, AC-11, R-03', 1, ['trace-dangling']],
  ['—', 0, ['scenario-untraced']],
])('"Traces to: %s" covers %i', async (traces, covered, rules) => {
  const { figures, findings } = await checked({
    [CRITERIA]: criteria(10),
    [RESTRICTIONS]: '- RESTRICT-NET-01: No ports.\n- RESTRICT-DB-02: One store.\n',
    [BLACKBOX]: written('FT-P-01', traces),
  });
  expect([figures.covered, findings.map(({ rule }) => rule).filter((rule) => /trace/.test(rule))]).toEqual([
    covered,
    rules,
  ]);
});

test('scenarios are found by their ids, in split files and in tables, and only their traces count', async () => {
  const { figures, of } = await checked({
    [CRITERIA]: criteria(8),
    [BLACKBOX]: `# Index\n\n${grid('Test | Traces to', 'FT-P-01 | AC-1')}\n\n## AC-7: Grouped\n\n\`\`\`\n${written('FT-P-09', 'AC-8')}\`\`\`\n`,
    [`${TESTS}/blackbox-tests-01-doors.md`]: `${written('FT-P-01', 'AC-1', '**Preconditions**: AC-5 holds')}## Gaps\n\nAC-6\n\n### GAP-01: Later\n`,
    [`${TESTS}/blackbox-tests-02-codes.md`]: `## FT-X-130 — New [slow]\nTraces to: AC-2\n\n${written('FT-P-01', 'AC-6')}`,
    [`${TESTS}/security-tests.md`]: grid('ID | Name | Covers | Expected', 'TC-1 | No key | AC-3, AC-4 | HTTP 401'),
  });
  expect(figures).toMatchObject({ scenarios: 3, covered: 4 });
  expect(of('scenario-id-repeated')).toEqual([expect.stringContaining('FT-P-01 is defined a second time')]);
});

test.each([
  ['Covered', true],
  ['✅', true],
  ['Covered (manual only)', true],
  ['Partial', true],
  ['NOT COVERED', false],
  ['UNCOVERED', false],
  ['❌ Covered later', false],
  ['Open (no data)', false],
  ['BLOCKED', false],
])('the status "%s" claims coverage: %s', async (status, claims) => {
  const { of } = await checked({
    [CRITERIA]: criteria(2),
    [BLACKBOX]: written('FT-P-01', 'AC-1'),
    [MATRIX]: `${grid('# | Criterion | Status | Covered by', `1 | AC-2: Thing 2 | ${status} | FT-P-01`)}\n\n## Ownership\n\n${grid('AC | Tests', 'AC-2 | FT-P-01')}`,
  });
  expect(of('coverage-claim-false')).toHaveLength(claims ? 1 : 0);
});

test('ranges, wildcards and junk in a matrix, and what it leaves out', async () => {
  const { of } = await checked({
    [CRITERIA]: criteria(4),
    [`${TESTS}/security-tests.md`]: [61, 62, 64].map((n) => written(`NFT-SEC-${n}`, 'AC-1, AC-2, AC-3')).join(''),
    [`${TESTS}/resilience-tests.md`]: written('NFT-RES-01', 'AC-1'),
    [MATRIX]: `${grid('AC | Test IDs', 'AC-1 | NFT-SEC-61–64', 'AC-2 | NFT-SEC-*', 'AC-3 | 62, NFT-SEC-61, -64, NFT-RES-LIM-01')}\n\nOverall coverage: 4/4 (100%)\n`,
  });
  expect(of('matrix-incomplete')).toEqual([
    'NFT-RES-01 is missing from the matrix.',
    'AC-4 ("Thing 4 holds.") has no row.',
    'The row for AC-3 leaves out NFT-SEC-62, which traces to it.',
  ]);
  expect(of('matrix-cell-unreadable')).toEqual(['In the row for AC-3, "62" is no test id.']);
  expect(of('matrix-test-unknown')).toEqual(['The row for AC-3 names NFT-RES-LIM-01, which no file defines.']);
  expect(of('coverage-total-wrong')).toEqual([expect.stringContaining('says 4 covered, 100%')]);
});

test.each([
  [7, 10, 70, false],
  [163, 233, 69.9, true],
])('%i of %i is %f%, and under the threshold: %s', async (covered, total, coverage, isUnder) => {
  const { figures, of } = await checked({
    [CRITERIA]: criteria(total),
    [BLACKBOX]: written('FT-P-01', `AC-1 through AC-${covered}`),
    [MATRIX]: 'Coverage: 70%\n',
  });
  expect([figures.coverage, of('coverage-low').length, of('coverage-total-wrong').length]).toEqual([
    coverage,
    +isUnder,
    +isUnder,
  ]);
});

test('a result may be a block, a list, a step table or another scenario’s', async () => {
  const outcomes = [
    '**Expected outcome**:\n```json\n{ "ok": true }\n```',
    '**Expected outcome**:\n- Status: 200\n- The door opens',
    `**Steps**:\n\n${grid('Step | Action | Expected', '2b | Send | HTTP 204')}`,
    '**Pass criteria**: as in FT-P-02',
    '**Pass criteria**: as in FT-P-05',
    '**Expected result**: `UNKNOWN` until the vendor replies',
  ];
  const { of } = await checked({
    [CRITERIA]: criteria(1),
    [BLACKBOX]: outcomes.map((text, n) => written(`FT-P-0${n + 1}`, 'AC-1', text)).join(''),
  });
  expect(of('scenario-result-missing').map((message) => message.slice(0, 7))).toEqual(['FT-P-05', 'FT-P-06']);
});

test('reference files are found from input_data, and have to parse', async () => {
  const files = { 'a.csv': '\uFEFFx;y\r\n"1;5";2\r\n;\r\n', 'b.csv': 'x,y\n1,2,3\n', 'c.json': '{', 'd e.json': '[]' };
  const rows = [...Object.keys(files), 'gone.json'].map((name) => `the code 1 | — | \`expected_results/${name}\``);
  const { of } = await checked({
    [BLACKBOX]: '# Tests\n',
    [RESULTS]: grid('Input | Expected Result | Reference File', ...rows, 'GET /a.json | HTTP 200 | N/A'),
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`${DATA}/expected_results/${name}`, text])),
  });
  expect(of('reference-file-invalid')).toEqual([
    expect.stringContaining('b.csv is not valid CSV'),
    expect.stringContaining('c.json is not valid JSON'),
    expect.stringContaining('gone.json does not exist'),
  ]);
  expect([...of('result-unknown'), ...of('input-unpaired')]).toEqual([]);
});

test('scenarios that all point to each other are judged at once', async () => {
  const ids = Array.from({ length: 30 }, (_, n) => `FT-P-${n + 10}`);
  const missingWith = async (last: string) => {
    const web = ids.map((id) => written(id, 'AC-1', `**Pass criteria**: as in ${ids.join(', ')}, FT-P-99`));
    const { of } = await checked({
      [CRITERIA]: criteria(1),
      [BLACKBOX]: web.join('') + written('FT-P-99', 'AC-1', `**Pass criteria**: ${last}`),
    });
    return of('scenario-result-missing');
  };
  expect(await missingWith('HTTP 200')).toEqual([]);
  expect(await missingWith('as in FT-P-10')).toHaveLength(31);
});
