import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { looserLimit, valuesDiffer } from '../../src/workflows/test-spec/figures.ts';
import { decides } from '../support/client.ts';
import { APPROVE, atPhaseThree, checked, INPUTS, SCENARIOS, scenario, TESTS } from './support.ts';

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

  project.edit(ENVIRONMENT, (text) => text.replace(/Tests must run.*/, '').replace(': local,', ': docker,'));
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
