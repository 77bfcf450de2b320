import { expect, test } from 'vitest';
import { FLOWS, OTHER_COMPONENTS, SEAT_STORE } from '../../examples/demo/agent/plan/design.ts';
import { connect, expectWithinBudget } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { APPROVE, errorsOf, lastDialog, PLAN, plannedTo, SOLUTION } from './seats.ts';

const STORE = `${PLAN}/components/05_seat_store`;

test('each fault of the graph is named, and an update keeps a person’s notes', async () => {
  const { project, agent } = await plannedTo('components');
  project.edit(`${STORE}/description.md`, (text) =>
    `${text}\n## From the review\n\nAsk Ada.\n`.replaceAll('\n', '\r\n'),
  );
  const faults = async (...components) =>
    errorsOf(await agent.ok('plan_write_components', { components })).map(({ message }) => message);
  const calling = (component, method, input, output) => ({
    ...SEAT_STORE,
    calls: [{ component, method, input, output }],
  });

  expect(await faults(calling('HTTP API', 'POST /holds', 'SeatRequest', 'HoldId'))).toEqual([
    'A dependency cycle: HTTP API → Reservations → Seat Store → HTTP API.',
  ]);
  expect(await faults(calling('Clock', 'today', 'none', 'Time'))).toEqual([
    'Seat Store calls Clock.today, but it offers now.',
  ]);
  expect(await faults(calling('Clock', 'now', 'none', 'Time[]'))).toEqual([
    'Seat Store calls Clock.now as none → Time[], but it is none → Time.',
  ]);
  const spare = (name) => ({ name, responsibility: 'Waits.', interfaces: [] });
  expect(await faults(SEAT_STORE, spare('C# client'), spare('C++ client'))).toEqual([
    'No flow uses C# client.',
    'No flow uses C++ client.',
  ]);
  expect(project.read(`${STORE}/description.md`)).toMatch(
    /one sync \(R01\)\.\r\n\r\n## From the review\r\n\r\nAsk Ada\.\r\n$/,
  );
  expect(project.read(`${STORE}/description.md`)).not.toMatch(/[^\r]\n/);
  expectWithinBudget(agent);
});

test('renaming and dropping leave nothing dangling, and lose nothing', async () => {
  const { project, agent } = await plannedTo('epics');
  project.write(`${STORE}/sketch.png`, 'pixels');
  project.edit(`${PLAN}/architecture.md`, (text) => `${text}\nOnly the Seat Store touches the disk.\n`);
  const tests = project.read(`${STORE}/tests.md`);
  const renamed = await agent.ok('plan_write_components', { rename: [{ from: 'Seat Store', to: 'Ledger | v2' }] });
  expect(errorsOf(renamed)).toEqual([]);
  expect(renamed.text).toContain('"Seat Store" is still in the text at architecture.md:');
  expect(project.exists(STORE)).toBe(false);
  expect(project.read(`${PLAN}/components/05_ledger_v2/sketch.png`)).toBe('pixels');
  expect(project.read(`${PLAN}/components/05_ledger_v2/tests.md`)).toBe(tests.replace('Seat Store', 'Ledger \\| v2'));
  expect(project.list(PLAN).filter((file) => /seat.store/i.test(project.read(file)))).toEqual([
    `${PLAN}/architecture.md`,
  ]);

  const before = project.snapshot();
  expect((await agent.call('plan_write_components', { drop: ['Access'] })).text).toContain(
    'Access is still used at system-flows.md:',
  );
  expect(project.snapshot()).toEqual(before);
  await agent.ok('plan_write_architecture', { drop_flows: [FLOWS[2].name] });
  expect(errorsOf(await agent.ok('plan_write_components', { drop: [OTHER_COMPONENTS[3].name] }))).toEqual([]);
  expect(project.list(PLAN).filter((file) => /sweeper|clear_old/i.test(file + project.read(file)))).toEqual([]);
  expect(project.list('.gatewright/archive').filter((file) => file.includes('04_expiry_sweeper'))).toHaveLength(2);

  await agent.ok('plan_gate', {}, APPROVE);
  expect(lastDialog(agent)).toMatch(/^Re-confirm architecture, components, risks/);
  expect((await agent.run('plan')).next.tool).toBe('plan_finish');
});

test('a plan that another tool wrote is counted, checked and adopted as it is', async () => {
  const folder = '_docs/02_document';
  const project = makeProject({
    '_docs/00_problem/problem.md': 'Mail is lost.\n',
    [SOLUTION]: 'A relay.\n',
    [`${folder}/tests/environment.md`]: '# Test Environment\n',
    [`${folder}/system-flows.md`]:
      '# Flows\n\n## Flow F1: Send\n\n```mermaid\nsequenceDiagram\n  Spool->>Mail relay: next\n```\n',
    [`${folder}/components/02_mail-relay/description.md`]:
      '# Mail relay\n\n## 1. Overview\n\n**Purpose**: Sends mail.\n**Upstream dependencies**: 03b, the network\n',
    [`${folder}/components/03b_spool/description.md`]:
      '# Spool\n\n## 1. Overview\n\n**Purpose**: Keeps mail.\n\n**Must be implemented after**: the mail relay\n',
    [`${folder}/risk_mitigations.md`]:
      '| ID | Risk | P | I | Score | Mitigation |\n|--|--|--|--|--|--|\n| R01 | Loss | M | M | High* | Retry |\n| R02 | Spam | L | Med | L | — |\n\n### R01: Mail is lost\n\n| Risk ID | Document |\n|--|--|\n| R01 | x.md |\n',
    [`${folder}/epics.md`]:
      '| Order | Key | Epic | Effort | Depends on |\n|--|--|--|--|--|\n| 1 | [ML-1](https://jira.example/ML-1) | Spool | M / 5 | — |\n| 1 | ML-2 | Mail relay | 3-5 | the other one |\n',
  });
  const before = project.snapshot();
  const { findings, runs } = project.cli('check', '--format', 'json').json();
  expect(runs.find(({ id }) => id === 'plan').figures).toEqual({ components: 2, risks: 2, epics: 2 });
  expect(
    findings
      .filter(({ file }) => /02_document\/(?!tests)/.test(file))
      .map(({ rule }) => rule)
      .sort(),
  ).toEqual([
    'dependency-cycle',
    'dependency-unresolved',
    'epic-cycle',
    'epic-dependency-unresolved',
    'flows-missing',
    'risk-score',
    'risk-title-differs',
  ]);

  const agent = await connect(project);
  expect((await agent.ok('plan_start')).data).toMatchObject({ proposal: 'adopt', paths: { plan: folder } });
  expect((await agent.ok('plan_gate', {}, APPROVE)).data.next.tool).toBe('plan_finish');
  expect(project.snapshot()).toMatchObject(before);
});
