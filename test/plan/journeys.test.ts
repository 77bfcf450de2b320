import { expect, test } from 'vitest';
import { BACKUP, DISK_RISK, EPICS, REPORT, RISKS, SPECS } from '../../examples/demo/agent/plan/delivery.ts';
import { SEAT_STORE } from '../../examples/demo/agent/plan/design.ts';
import { connect, decides, ERAS, expectWithinBudget, tokens } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { APPROVE, ARCHITECTURE, CALLS, lastDialog, PLAN, plannedTo, rulesOf, SOLUTION, seatsProject } from './seats.ts';

test.each(ERAS)('a %s client plans to the end with three answers, and without Jira', async (era) => {
  const { project, agent } = await plannedTo('epics', { era });
  expect(rulesOf(await agent.ok('plan_finish', { summary: REPORT.summary }))).toContain('judgment-blocking');
  expect((await agent.ok('plan_finish', REPORT)).data.next).toBeNull();
  expect(agent.dialogs).toHaveLength(3);
  expect(lastDialog(agent)).toContain('0 of 13');

  const report = project.read(`${PLAN}/FINAL_report.md`);
  expect(report).toContain('| Coverage | 6 of 6 criteria (100%) |');
  expect(report).toContain('| The risk assessment is sufficient | Person | Approved |');
  expect(report).toMatch(/\| tester \| risks \| approve \|/);
  expect(project.read(`${PLAN}/epics.md`).match(/(?<=^## )E\d/gm)).toEqual(['E3', 'E2', 'E1', 'E4']);

  const before = project.snapshot();
  for (const step of ['architecture', 'components', 'risks', 'tests', 'e2e', 'epics']) await agent.ok(...CALLS[step]);
  expect(project.snapshot()).toEqual(before);
  expect((await agent.ok('check')).data.runs.find(({ id }) => id === 'plan').figures).toEqual({
    components: 5,
    risks: 2,
    epics: 4,
  });
  expectWithinBudget(agent);
  const { tools } = await agent.client.listTools();
  expect(tokens(tools.filter(({ name }) => name.startsWith('plan_')))).toBeLessThanOrEqual(3000);
});

test('a call ahead of its gate writes nothing, and an edit shuts the gate again', async () => {
  const { project, agent } = await plannedTo('architecture');
  const before = project.snapshot();
  for (const [tool, input] of [
    CALLS.components,
    CALLS.epics,
    ['plan_export_epics', { route: 'csv', project: 'SEAT' }],
    ['plan_finish', REPORT],
  ])
    expect(await agent.call(tool, input)).toMatchObject({
      isError: true,
      text: expect.stringContaining('gate "architecture" is pending'),
    });
  expect(project.snapshot()).toEqual(before);

  await agent.ok('plan_write_architecture', { markdown: `${ARCHITECTURE}\n\`\`\`python\nhold(seats)\n\`\`\`\n` });
  expect(rulesOf(await agent.call('plan_gate', {}, APPROVE))).toEqual(['implementation-code']);
  await agent.ok(...CALLS.architecture);
  await agent.ok('plan_gate', {}, APPROVE);
  project.edit(`${PLAN}/architecture.md`, (text) => text.replace('One systemd', 'Two systemd'));
  expect((await agent.call(...CALLS.components)).text).toContain('gate "architecture" is stale');
});

test('mitigations that edit approved documents cost one answer, and another round gets its own file', async () => {
  const { project, agent } = await plannedTo('componentsGate');
  await agent.ok('plan_write_architecture', { markdown: `${ARCHITECTURE}\n${BACKUP}\n` });
  const edited = await agent.ok('plan_write_components', { components: [{ ...SEAT_STORE, notes: 'See R02.' }] });
  expect(edited.data.next.tool).toBe('plan_assess_risks');
  const assessed = await agent.ok('plan_assess_risks', { risks: [DISK_RISK, RISKS[0], { title: 'No grades' }] });
  expect(assessed.text).toContain('Record 3 was not saved');
  expect(assessed.text).toContain('The mitigation of R02 (High) does not appear in');
  await agent.ok('plan_assess_risks', {
    risks: [{ id: 'R02', title: 'Slow syncs', probability: 'low', impact: 'high' }],
  });

  await agent.ok('plan_gate', {}, decides('another_round', { comment: 'And theft?' }));
  expect(lastDialog(agent)).toMatch(
    /^Is the risk assessment sufficient\? The ARCHITECTURE changed, and mitigates R01\./,
  );
  expect(await agent.gates('plan')).toMatchObject({
    architecture: 'approved',
    components: 'approved',
    risks: 'not_reached',
  });
  expect((await agent.call(...CALLS.tests)).isError).toBe(true);

  const first = project.read(`${PLAN}/risk_mitigations.md`);
  expect(first).toContain('| R02 | Slow syncs | Technical | Low | High | Medium | Each request makes');
  const second = await agent.ok('plan_assess_risks', {
    risks: [{ title: 'Theft', probability: 'high', impact: 'high' }],
  });
  expect(second.text).toContain('R03 is Critical, and has no mitigation.');
  await agent.ok('plan_assess_risks', { risks: [{ title: 'Theft', probability: 'low', impact: 'low' }] });
  expect(project.read(`${PLAN}/risk_mitigations_02.md`)).toContain('| R03 | Theft |');
  expect(project.read(`${PLAN}/risk_mitigations.md`)).toBe(first);
  expect((await agent.ok('plan_gate', {}, APPROVE)).data.next.tool).toBe('plan_write_tests');
  expect(agent.dialogs).toHaveLength(4);

  project.edit(SOLUTION, (text) => `${text}\nAnd a waiting list.\n`);
  expect((await agent.run('plan')).next.tool).toBe('plan_gate');
  expectWithinBudget(agent);
});

test('coverage under 75% blocks, and gaps above it are the person’s to accept', async () => {
  const { project, agent } = await plannedTo('risksGate');
  expect((await agent.call(...CALLS.epics)).text).toContain('step "tests" has to be done first');
  const without = (...ids) =>
    SPECS.map((spec) => ({
      ...spec,
      tests: spec.tests.map((one) => (ids.includes(one.traces[0]) ? { ...one, traces: ['AC-1'] } : one)),
    }));
  const low = await agent.ok('plan_write_tests', { specs: without('AC-3', 'AC-4') });
  expect([low.data.coverage, rulesOf(low)]).toEqual([66, ['plan-coverage']]);
  expect((await agent.call('plan_gate', {}, APPROVE)).isError).toBe(true);

  await agent.ok('plan_write_tests', { specs: without('AC-4') });
  expect((await agent.call(...CALLS.e2e)).text).toContain('gate "coverage" is pending');
  await agent.ok('plan_gate', {}, APPROVE);
  expect(lastDialog(agent)).toMatch(/5 of 6 criteria \(83%\)\. Not covered: AC-4 "\w.{20,}"\./);
  await agent.ok(...CALLS.e2e);

  const split = [{ ...EPICS[0], components: ['HTTP API', 'Access', 'Seat Store'] }, EPICS[1]];
  expect((await agent.ok('plan_write_epics', { epics: split })).text).toContain(
    'wait for each other: E1 Serve the sellers → E2',
  );
  expect((await agent.call('plan_finish', REPORT)).text).toContain('step "epics" has to be done first');

  await agent.ok('plan_write_tests', { specs: without('AC-3', 'AC-4') });
  project.remove('.gatewright');
  await agent.ok('plan_gate', {}, APPROVE);
  expect(lastDialog(agent)).toContain('Counts as your approval at: architecture, components, risks.');
  await agent.call('plan_gate', {}, APPROVE);
  expect(lastDialog(agent)).toContain('Coverage is under 75%, which cannot be accepted.');
  expect((await agent.gates('plan')).coverage).toBe('pending');
});

test('a start needs a solution; over existing work it asks, and starting fresh archives only the plan', async () => {
  const project = seatsProject();
  const agent = await connect(project);
  const solution = project.read(SOLUTION);
  project.remove(SOLUTION);
  expect(rulesOf(await agent.call('plan_start'))).toEqual(['solution-missing']);
  project.write(SOLUTION, solution);
  await agent.ok('plan_start');
  await agent.ok(...CALLS.architecture);
  project.write(`${PLAN}/notes.md`, 'Mine.\n');

  expect((await agent.ok('plan_start')).text).toContain('Skips what is done: architecture.');
  await agent.ok('plan_gate', {}, decides('start_fresh'));
  expect(project.list(PLAN)).toEqual([`${PLAN}/notes.md`]);
  expect(project.list('.gatewright/archive').filter((file) => file.endsWith('architecture.md'))).toHaveLength(1);
  expect((await agent.ok('plan_start', { topic: 'Second Idea' })).data.paths.plan).toBe(`${PLAN}/second-idea`);
});

test('a standalone plan warns of missing inputs, and has no coverage', async () => {
  const project = makeProject({ 'notes/Seat Idea.md': 'Seats are sold twice. One service shall own them.\n' });
  const agent = await connect(project);
  expect((await agent.call('plan_start', { input_file: 'notes/absent.md' })).isError).toBe(true);
  const { data } = await agent.ok('plan_start', { input_file: 'notes/Seat Idea.md' });
  expect(data).toMatchObject({ mode: 'standalone', paths: { plan: '_standalone/seat-idea/plans' } });
  await agent.ok('plan_gate', {}, APPROVE);
  expect(lastDialog(agent)).toContain('Goes on without: acceptance_criteria.md, restrictions.md.');
  for (const [tool, input] of Object.values(CALLS).slice(1)) await agent.ok(tool, input, APPROVE);
  expect((await agent.ok('plan_finish', REPORT)).text).toContain('Coverage: not applicable');
  expect(project.exists('_docs')).toBe(false);
});
