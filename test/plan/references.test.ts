import { expect, test } from 'vitest';
import { BACKUP, DISK_RISK, EPICS, SPECS } from '../../examples/demo/agent/plan/delivery.ts';
import { FLOWS, SEAT_STORE } from '../../examples/demo/agent/plan/design.ts';
import { decides, expectWithinBudget } from '../support/client.ts';
import { APPROVE, ARCHITECTURE, CALLS, lastDialog, PLAN, plannedTo } from './seats.ts';

const messagesOf = ({ data }) =>
  data.findings.flatMap(({ rule, message }) => (/^judgment/.test(rule) ? [] : [message]));

test('a test that traces to a restriction alone, or to a risk, is pointed out', async () => {
  const { agent } = await plannedTo('tests');
  const [spec] = SPECS;
  const tracing = (...traces) =>
    agent.ok('plan_write_tests', { specs: [{ ...spec, tests: [{ ...spec.tests[0], traces }, ...spec.tests] }] });
  expect(messagesOf(await tracing('R-01'))).toEqual(['IT-01 traces to R-01, and to no criterion.']);
  expect(messagesOf(await tracing('AC-1', '(R01)'))).toEqual([]);
  expect((await tracing('AC-1', 'R01')).text).toContain('traces to R01, which is a risk');
  expect((await tracing('R01')).text).toContain('traces to no criterion or restriction');
});

test('an accepted risk is told how acceptance works, and is shown to the person as accepted', async () => {
  const { agent } = await plannedTo('componentsGate');
  const assess = (risk) => agent.call('plan_assess_risks', { risks: [{ ...risk, status: 'accepted' }] });
  const graded = { ...DISK_RISK, probability: 'medium', impact: 'high' };
  expect((await assess({ ...graded, components: ['Notifier'] })).text).toContain('The components are HTTP API, ');
  for (const risk of [{ ...graded, mitigation: '' }, graded])
    expect((await assess(risk)).text).toContain('the person accepts it at the risks gate');

  await agent.ok('plan_write_architecture', { markdown: `${ARCHITECTURE}\n${BACKUP}\n` });
  await assess(graded);
  await agent.ok('plan_gate', {}, decides('another_round', { comment: 'And theft?' }));
  expect(lastDialog(agent)).toContain('The ARCHITECTURE changed. A yes ACCEPTS R01,');
  expect(lastDialog(agent)).toContain('R01 High, accepted: ');
  expect(JSON.stringify(agent.dialogs.at(-1))).toContain('This too re-confirms any edited gates');
  expectWithinBudget(agent);
});

test('an epic’s criterion that is only an id is exported with its wording', async () => {
  const { project, agent } = await plannedTo('epics');
  const written = await agent.ok('plan_write_epics', { epics: [{ ...EPICS[0], criteria: ['AC-1', 'AC-2 (IT-01)'] }] });
  expect(messagesOf(written)).toEqual([]);
  const { text } = await agent.ok('plan_export_epics', { route: 'csv', project: 'SEAT' }, APPROVE);
  expect(text).toContain('pass the new `keys`');
  expect(project.read(`${PLAN}/jira_import.csv`)).toMatch(/AC\\?-1: \w.{20,}\n.*AC\\?-2: \w.{20,}IT\\?-01/);
});

test('a start names the criteria, and a flow gets each component’s own spelling', async () => {
  const { project, agent } = await plannedTo('start');
  expect((await agent.ok(...CALLS.start)).text).toContain('acceptance_criteria.md: AC-1');
  const joined = (text) => text.replaceAll('Seat Store', 'SeatStore');
  await agent.ok('plan_write_architecture', {
    markdown: ARCHITECTURE,
    flows: JSON.parse(joined(JSON.stringify(FLOWS))),
  });
  expect(project.read(`${PLAN}/system-flows.md`)).toContain('| Seat Store |');
  expect(project.list(PLAN).filter((file) => /(\||→) SeatStore/.test(project.read(file)))).toEqual([]);

  await agent.ok(...CALLS.architectureGate, APPROVE);
  await agent.ok(...CALLS.components);
  const calls = [{ component: 'Clock', method: 'now', input: 'none', output: 'Time' }];
  await agent.ok('plan_write_components', { components: [{ ...SEAT_STORE, responsibility: 'Keeps seats', calls }] });
  await agent.ok('plan_gate', {}, APPROVE);
  expect(lastDialog(agent)).toContain('Keeps seats. Calls Clock.');

  project.edit(`${PLAN}/system-flows.md`, joined);
  expect(messagesOf({ data: project.cli('check', '--format', 'json').json() })).toContain(
    'This step names "SeatStore", and the component is "Seat Store".',
  );
  expectWithinBudget(agent);
});
