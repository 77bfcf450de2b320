import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { looserLimit, valuesDiffer } from '../../src/workflows/test-spec/amounts.ts';
import { decides } from '../support/client.ts';
import {
  APPROVE,
  atPhaseThree,
  BLACKBOX,
  checked,
  DATA,
  INPUTS,
  RESULTS,
  SCENARIOS,
  scenario,
  TESTS,
} from './support.ts';

const ENVIRONMENT = `${TESTS}/environment.md`;

test.each([
  ['Bo,900.00', 'Bo,950.00', true],
  ['2 doors open', '1 door opens', true],
  ['balance -5', 'balance 5', true],
  ['prints Bo,950 and exit code 0', 'Bo,950.00', false],
  ['total 1,000', 'total 1000', false],
  ['HTTP 200 with 3 items', 'HTTP 200, total 5', false],
])('"%s" contradicts "%s": %s', (stated, required, differs) => {
  expect(valuesDiffer(stated, required)).toBe(differs);
});

test.each([
  ['under 2 s', '1000 rows in under 500ms', true],
  ['≥ 50 rps', 'at least 100 req/s', true],
  ['≤ 0.5 s', 'under 500ms', false],
  ['p99 < 2 s', 'p95 < 200 ms', false],
  ['writes within 2 s', 'reads under 200 ms, writes under 2 s', false],
])('"%s" is looser than "%s": %s', (stated, required, isLooser) => {
  expect(looserLimit(stated, required) !== undefined).toBe(isLooser);
});

test('every slot of the environment’s template is reported, and a link is not', async () => {
  const template = readFileSync('resources/templates/test-spec/test-environment.md', 'utf8');
  const { of } = await checked({ ...INPUTS, [ENVIRONMENT]: `${template}\n[the guide](guide.md)\n` });
  expect(of('setup-placeholder')).toHaveLength(template.match(/\[/g).length);
});

test.each([
  ['an edited decision', (text) => text.replace('**Decision**: docker', '**Decision**: local')],
  ['a remark', (text) => text.replace('The locker service.', 'No containers: it is one command.')],
  ['a sentence', (text) => text.replace('The locker service.', 'None. Tests must run locally, without Docker.')],
])('local execution, asked for by %s and chosen by the person, holds', async (_, edit) => {
  const { project, agent } = await atPhaseThree({ 'pytest.ini': '[pytest]\n' });
  project.edit(ENVIRONMENT, edit);
  await agent.ok('tests_gate', {}, APPROVE);
  await agent.call('tests_write_scripts');
  await agent.ok('tests_gate', {}, decides('local'));
  expect((await agent.ok('tests_write_scripts')).text).toContain('with pytest on the host');
  expect(project.read(ENVIRONMENT)).toContain('**Decision**: local, chosen by tester');
  expect(await agent.gates('test-spec')).toMatchObject({ environment: 'approved' });

  project.edit(ENVIRONMENT, (text) =>
    text.replace(/Tests must run.*|No containers.*/, '').replace(': local,', ': docker,'),
  );
  await agent.call('tests_gate', {}, APPROVE);
  expect((await agent.call('tests_write_scripts')).isError).toBe(true);
  await agent.ok('tests_gate', {}, decides('docker'));
  expect(agent.dialogs.at(-1).message).toContain('Nothing speaks against Docker any more.');
  expect((await agent.ok('tests_write_scripts')).text).toContain('with pytest in Docker');
});

test('a suite that loses its only scenario says why it is empty', async () => {
  const lacking = scenario('resilience', 'A power cut', ['AC-1'], { input: undefined });
  const { project, agent } = await atPhaseThree({}, [...SCENARIOS, lacking]);
  await agent.ok('tests_gate', {}, decides('continue', { 'NFT-RES-01': 'remove' }));
  expect(project.read(`${TESTS}/resilience-tests.md`)).toContain('No scenario of this kind: all were removed');
  expect(await agent.gates('test-spec')).toMatchObject({ coverage: 'approved' });
});

const written = (fields) =>
  `### FT-P-01: One\n\n**Traces to**: AC-1\n${Object.entries({ 'Expected outcome': 'HTTP 200', ...fields })
    .map(([label, text]) => `**${label}**: ${text}\n`)
    .join('')}`;

test.each([
  ['the film utf16.srt, shifted', ['FT-P-01: utf16.srt does not exist.']],
  ['cues/first.vtt', ['FT-P-01: cues/first.vtt does not exist.']],
  ['two.srt', []],
  ['the host example.org, and user.name', []],
])('a file in a format or a folder of the project’s own has to exist: %s', async (input, expected) => {
  const files = { ...INPUTS, [`${DATA}/cues/two.srt`]: '1\n', [BLACKBOX]: written({ 'Input data': input }) };
  expect((await checked(files)).of('scenario-data-missing')).toEqual(expected);
});

test('a reference file has to exist, whatever its format', async () => {
  const results = `${INPUTS[RESULTS]}| 5 | a label | equals expected_results/label.zpl | file_reference |\n`;
  const { of } = await checked({ ...INPUTS, [RESULTS]: results, [BLACKBOX]: written({}) });
  expect(of('reference-file-invalid')).toEqual([expect.stringContaining('label.zpl does not exist')]);
});

test('a result that differs from its source is reported once', async () => {
  const { findings } = await checked({ ...INPUTS, [BLACKBOX]: written({ 'Result source': 'Codes#2' }) });
  const about = findings.filter(({ message }) => message.includes('HTTP 403'));
  expect(about.map(({ rule }) => rule)).toEqual(['result-contradicted']);
});

test('a lone name that is no file goes to the person, and a provided row fills in what was unknown', async () => {
  const doubtful = scenario('positive', 'A label', ['AC-1'], { input: 'label.zpl' });
  const open = scenario('positive', 'A wrong code', ['AC-2'], { input: undefined, expected: undefined });
  const { project, agent, validated } = await atPhaseThree({}, [...SCENARIOS, doubtful, open]);
  expect(validated.text).toContain('FT-P-02: label.zpl is no file in input_data.');
  await agent.ok('tests_gate', {}, decides('continue', { 'FT-P-02': 'keep', 'FT-P-03': 'provide' }));
  const { text } = await agent.ok('tests_validate_data', { provided: [{ scenario: 'FT-P-03', source: 'Codes#2' }] });
  expect(text).toContain('Provided and valid: FT-P-03.');
  expect(project.read(`${TESTS}/test-data.md`)).toContain('| FT-P-03 | the code 9999 | HTTP 403 | status | Codes#2 |');
  await agent.ok('tests_gate', {}, APPROVE);
  expect(agent.dialogs.at(-1).message).toContain('The tests will run in Docker.');
});
