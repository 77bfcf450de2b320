import { expect, test } from 'vitest';
import { connect, decides, ERAS, expectWithinBudget } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import {
  APPROVE,
  atPhaseThree,
  BLACKBOX,
  CRITERIA,
  DATA,
  INPUTS,
  MAPPED,
  MATRIX,
  RESULTS,
  SCENARIOS,
  SETUP,
  scenario,
  TESTS,
  UNTESTED,
} from './support.ts';

const choices = (agent, field = 'decision') => agent.dialogs.at(-1).requestedSchema.properties[field]?.enum;
const asked = (agent) => agent.dialogs.at(-1).message;
const NO_DATA = { input: undefined, expected: undefined };

test('all six prerequisites are reported at once, with the template, and nothing is written', async () => {
  const project = makeProject({ [CRITERIA]: ' \n' });
  const agent = await connect(project);
  const { isError, data } = await agent.call('tests_start');
  expect([isError, data.findings.length, project.list()]).toEqual([true, 6, [CRITERIA]]);
  const template = /read_guide "(.*?)"/.exec(data.findings.find(({ file }) => file === RESULTS).fix)[1];
  expect((await agent.ok('read_guide', { name: template })).text).toContain('| Input | Input Description |');
  expectWithinBudget(agent);
});

test('thin inputs cannot be approved, and found data gets in only with the person’s consent', async () => {
  const project = makeProject({
    ...INPUTS,
    [RESULTS]: INPUTS[RESULTS].replace('HTTP 403', 'works correctly').replace('HTTP 409', '`UNKNOWN`'),
    'found/wrong codes.json': '["0000"]',
    'found/full.json': '[]',
    '_docs/02_plans/lockers/architecture.md': '# Architecture\n',
  });
  const agent = await connect(project);
  expect((await agent.ok('tests_start')).text).toContain('_docs/02_plans/lockers/architecture.md');
  const counted = await agent.ok('tests_analyze_inputs', {
    inputs: [...MAPPED, { input: 'Codes#9', items: ['AC-1'] }],
  });
  expect(counted.text).toMatch(/2 of 4 items \(50%\)\. No input for AC-2, R-01.*Record 5 was not saved/s);
  expect(project.read(counted.data.table)).toContain(
    '| Codes#2 | the code 9999 | Yes | No | status | AC-2 | the expected result is vague |',
  );

  // The search comes before the person is asked.
  expect([counted.data.next.tool, (await agent.run('test-spec')).next.tool]).toEqual(
    Array(2).fill('tests_analyze_inputs'),
  );
  await agent.call('tests_gate', {}, decides('accept_reduced'));
  expect(agent.dialogs).toEqual([]);
  const judgments = [{ id: 'data_searched', answer: 'yes', reason: 'No public set has locker codes.' }];
  expect((await agent.ok('tests_analyze_inputs', { judgments })).data.next.tool).toBe('tests_gate');
  await agent.call('tests_gate', {}, APPROVE);
  expect(choices(agent)).toEqual(['request_changes', 'accept_reduced']);
  expect((await agent.call('tests_write_environment', SETUP)).isError).toBe(true);

  const supplement = (file, item) => ({
    file,
    origin: 'https://data.example, CC0',
    expected: 'HTTP 403',
    items: [item],
  });
  await agent.ok('tests_analyze_inputs', {
    supplements: [supplement('found/wrong codes.json', 'AC-2'), supplement('found/full.json', 'R-01')],
  });
  expect(project.list(`${DATA}/supplementary`)).toEqual([]);
  await agent.ok('tests_gate', {}, decides('continue', { data_1: 'add', data_2: 'leave_out' }));
  expect(asked(agent)).toContain('2 of 4 items (50%); with all of these it would be 100%.');
  expect(project.list(`${DATA}/supplementary`)).toEqual([`${DATA}/supplementary/wrong codes.json`]);
  await agent.ok('tests_gate', {}, APPROVE);
  expect(asked(agent)).toContain('They exercise 3 of 4 items (75%).');
  expect(await agent.gates('test-spec')).toMatchObject({ inputs: 'approved' });
  expectWithinBudget(agent);
});

test('scenarios get their ids once, a bad one spoils no other, and the step waits for all five files', async () => {
  const project = makeProject(INPUTS);
  const agent = await connect(project);
  await agent.ok('tests_start');
  await agent.ok('tests_analyze_inputs', { inputs: MAPPED });
  await agent.ok('tests_gate', {}, APPROVE);
  await agent.ok('tests_write_environment', SETUP);
  const hostile = scenario('positive', 'A | B <b> # **x**', ['ac-01'], {
    summary: 'One\n### FT-P-09: Forged\n**Traces to**: AC-3',
  });
  const batch = [hostile, scenario('negative', 'Ghost', ['AC-9']), SCENARIOS[1]];
  const first = await agent.ok('tests_write_scenarios', { scenarios: batch, notes: ['Who resets a code?'] });
  expect(first.data).toMatchObject({ ids: ['FT-P-01', 'FT-N-01'], coverage: 50, step: { state: 'open' } });
  expect(first.text).toContain('Record 2 was not saved: "AC-9" is no criterion');

  project.edit(BLACKBOX, (text) => `${text}\n## Notes\n\nMine.\n`.replaceAll('\n', '\r\n'));
  const before = project.snapshot();
  await agent.ok('tests_write_scenarios', { scenarios: batch });
  expect(project.snapshot()).toEqual(before);

  const untested = [...UNTESTED, { item: 'R-01', reason: 'No locker is that large.' }];
  const rest = await agent.ok('tests_write_scenarios', { scenarios: [SCENARIOS[0], SCENARIOS[2]], untested });
  expect(rest.data).toMatchObject({ ids: ['FT-P-02', 'NFT-PERF-01'], step: { state: 'done' } });
  expect(project.list(TESTS)).toHaveLength(8);
  expect(project.read(BLACKBOX)).toMatch(/FT-P-01.*FT-P-02.*## Negative.*FT-N-01.*Mine\.\r\n$/s);
  expect(project.read(MATRIX)).toContain('| Total | 4 | 3 | 1 | 75% |');
  expect(project.read(`${TESTS}/test-data.md`)).toContain('| FT-P-02 | codes.csv | 1 door opens | exact | Codes#1 |');
  await agent.call('tests_gate');
  expect(asked(agent)).toContain(
    'No test for restriction R-01: A locker holds at most 40 parcels. (No locker is that large.)',
  );
  expect(asked(agent)).toContain(
    'Check the expected result of FT-P-01, FT-N-01, NFT-PERF-01: results_report.md is not',
  );

  // A cited row supplies what the record leaves out, and the item that is now covered needs no excuse.
  const cited = scenario('resource_limit', 'A full locker', ['R-01'], { ...NO_DATA, source: 'Codes#4' });
  await agent.ok('tests_write_scenarios', { scenarios: [cited] });
  expect(project.read(`${TESTS}/test-data.md`)).toContain('| a 41st parcel | HTTP 409 | status | Codes#4 |');
  expect(project.read(MATRIX)).not.toContain('No locker is that large.');
  expect((await agent.ok('research_start')).text).toContain('Noted during test-spec: Who resets a code?');
  expectWithinBudget(agent);
});

test.each(ERAS)('%s: provided data is validated until it holds, and a removal reaches every file', async (era) => {
  const lacking = [
    scenario('positive', 'A busy day', ['AC-1'], { input: 'day.json', samples: 3, expected: undefined }),
    scenario('positive', 'A holiday', ['AC-1'], NO_DATA),
  ];
  const { project, agent, validated } = await atPhaseThree({}, [...SCENARIOS, ...lacking], { era });
  expect(validated.data.lacking).toEqual(['FT-P-02', 'FT-P-03']);

  // Neither a plain yes nor an answer that leaves a scenario out decides anything.
  const untouched = project.list(TESTS).map(project.read);
  for (const answer of [APPROVE, decides('continue', { 'FT-P-03': 'remove' })])
    expect((await agent.call('tests_gate', {}, answer)).data.decided).toBe(false);
  expect(project.list(TESTS).map(project.read)).toEqual(untouched);
  expect(choices(agent, 'FT-P-03')).toEqual(['provide', 'remove']);
  expect(agent.dialogs.at(-1).requestedSchema.properties['FT-P-03'].description).toContain('REMOVED');

  const chosen = await agent.ok('tests_gate', {}, decides('continue', { 'FT-P-02': 'provide', 'FT-P-03': 'remove' }));
  expect(chosen.data.next.tool).toBe('tests_validate_data');
  expect(chosen.text).toContain('Awaited from the person, for FT-P-02: day.json does not exist');
  expect(await agent.gates('test-spec')).toMatchObject({ inputs: 'approved', coverage: 'approved' });
  expect(project.list(TESTS).filter((file) => project.read(file).includes('FT-P-03'))).toEqual([MATRIX]);
  expect(project.read(MATRIX)).toContain('| AC-1 | The right code opens 1 door. | FT-P-01, FT-P-02 | Covered |');
  expect(project.read(`${TESTS}/test-data.md`)).toContain('| codes | FT-P-01, FT-P-02 |');
  expect(project.read(project.list('.gatewright/archive').find((file) => file.endsWith(BLACKBOX)))).toContain(
    'A holiday',
  );

  const provide = async (more = {}) =>
    (await agent.ok('tests_validate_data', { provided: [{ scenario: 'FT-P-02', expected: '3 doors open', ...more }] }))
      .text;
  expect(await provide()).toContain('day.json does not exist');
  await agent.ok('tests_gate', {}, decides('continue', { 'FT-P-02': 'provide' }));
  expect(asked(agent)).toContain('Validation failed for FT-P-02.');
  project.write(`${DATA}/day.json`, '[1, 2,');
  expect(await provide()).toContain('day.json is not valid JSON');
  project.write(`${DATA}/day.json`, '[1, 2]');
  expect(await provide()).toContain('it needs 3 samples and has 2');
  project.write(`${DATA}/day.json`, '[1, 2, 3]');
  expect(await provide()).toContain('no quantifiable row of results_report.md');
  project.edit(RESULTS, (text) => `${text}| 5 | night.json | 3 doors open | exact |\n`);
  expect(await provide({ source: 'Codes#5' })).toContain('row Codes#5 cannot be used (night.json does not exist)');
  project.edit(RESULTS, (text) => text.replace('night.json', 'day.json'));
  expect(await provide({ source: 'Codes#5', fault: 'These are no codes.' })).toContain(
    'the agent found: These are no codes.',
  );
  expect(await provide()).toContain('Provided and valid: FT-P-02.');

  const dialogs = agent.dialogs.length;
  await agent.ok('tests_gate', {}, APPROVE);
  expect([agent.dialogs.length - dialogs, await agent.gates('test-spec')]).toEqual([
    1,
    { inputs: 'approved', coverage: 'approved', data: 'approved' },
  ]);
  const added = await agent.ok('tests_write_scenarios', { scenarios: [scenario('positive', 'Another', ['AC-1'])] });
  expect(added.data.ids).toEqual(['FT-P-04']);
  expectWithinBudget(agent);
});

test('many scenarios take a few dialogs, and a spec that falls under 70% is only ever reduced', async () => {
  const lacking = Array.from({ length: 12 }, (_, n) =>
    scenario('negative', `Case ${n}`, [n ? 'AC-2' : 'AC-3'], NO_DATA),
  );
  const { project, agent } = await atPhaseThree({}, [SCENARIOS[0], SCENARIOS[3], ...lacking]);
  const sizes = [];
  const removeAll = ({ requestedSchema: { required } }) => {
    sizes.push(required.length - 1);
    return decides(
      'continue',
      Object.fromEntries(required.filter((id) => id !== 'decision').map((id) => [id, 'remove'])),
    );
  };
  await agent.ok('tests_gate', {}, removeAll);
  await agent.ok('tests_gate', {}, removeAll);
  expect(sizes).toEqual([10, 2]);

  expect((await agent.call('tests_gate', {}, APPROVE)).data.decided).toBe(false);
  expect(asked(agent)).toMatch(
    /^Phase 3 FAILED: the scenarios cover 2 of 4 items \(50%\).*No test for criterion AC-3.*FT-N-01 was removed/s,
  );
  expect((await agent.call('tests_write_scripts')).isError).toBe(true);
  await agent.ok('tests_gate', {}, decides('accept_reduced'));
  expect(project.read(MATRIX)).toContain('**Reduced specification.**');
  expect((await agent.ok('tests_write_scripts')).text).toContain('REDUCED, not passed.');
  expect(project.read('scripts/run-tests.sh')).toContain('The specification is reduced');
  expect(project.cli('check', '--format', 'json').json().runs.at(-1).figures).toMatchObject({
    coverage: 50,
    reduced: true,
  });
  expectWithinBudget(agent);
});

test('a factor that appears late stops the scripts until the person chooses, and the choice is recorded', async () => {
  const { project, agent } = await atPhaseThree();
  await agent.ok('tests_gate', {}, APPROVE);
  expect(project.read(`${TESTS}/environment.md`)).toContain('**Decision**: docker.');

  project.write('requirements.txt', 'pytest\npyserial==3.5\n');
  expect((await agent.call('tests_write_scripts')).data.next.tool).toBe('tests_gate');
  expect(project.exists('scripts')).toBe(false);
  await agent.ok('tests_gate', {}, decides('local'));
  expect(asked(agent)).toContain('Hardware binding: a camera, a sensor or a serial device (requirements.txt:2)');
  expect(choices(agent)).toEqual(['request_changes', 'local', 'docker']);
  expect(project.read(`${TESTS}/environment.md`)).toMatch(
    /## Test Execution.*\*\*Decision\*\*: local, chosen by tester/s,
  );
  const { data } = await agent.ok('tests_write_scripts');
  expect([data.files, data.next]).toEqual([['scripts/run-tests.sh', 'scripts/run-performance-tests.sh'], null]);

  // Starting again asks, and starting fresh archives.
  await agent.ok('tests_start');
  await agent.ok('tests_gate', {}, decides('start_fresh'));
  expect(asked(agent)).toContain('Skips what is done: analysis, setup, scenarios, validation, scripts.');
  expect(project.list(TESTS)).toEqual([]);
  expect(project.list('.gatewright/archive').filter((file) => file.includes(TESTS))).toHaveLength(8);
  expect((await agent.run('test-spec')).next.tool).toBe('tests_analyze_inputs');
});

test('a person’s script is replaced only when they say so, and one that they edited is theirs again', async () => {
  const SCRIPT = 'scripts/run-tests.sh';
  const { project, agent } = await atPhaseThree({ [SCRIPT]: 'make test\n' });
  await agent.ok('tests_gate', {}, APPROVE);
  const answers = (answer) => ({ action: 'accept', content: { answer } });

  expect((await agent.call('tests_write_scripts')).data.next.tool).toBe('tests_write_scripts');
  expect(project.list('scripts').map(project.read)).toEqual(['make test\n']);
  await agent.ok('tests_write_scripts', {}, answers('replace, and archive mine'));
  expect(project.read(SCRIPT)).toContain('set -euo pipefail');
  expect(project.list('.gatewright/archive').map(project.read)).toEqual(['make test\n']);

  const dialogs = agent.dialogs.length;
  await agent.ok('tests_write_scripts', { unit: 'make check' });
  expect([agent.dialogs.length, project.read(SCRIPT)]).toEqual([dialogs, expect.stringContaining('make check')]);
  project.edit(SCRIPT, (text) => `${text}echo mine\n`);
  const kept = await agent.ok('tests_write_scripts', { unit: 'make other' }, answers('keep mine'));
  expect(kept.text).toContain(`The person keeps their own ${SCRIPT}.`);
  expect(project.read(SCRIPT)).toMatch(/make check.*echo mine\n$/s);

  project.write('.gatewright/templates/test-spec/script-shared.md', '```bash\nif then\n```\n');
  const before = project.list('scripts').map(project.read);
  expect((await agent.call('tests_write_scripts')).text).toContain('does not pass bash -n');
  expect(project.list('scripts').map(project.read)).toEqual(before);
});
