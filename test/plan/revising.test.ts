import { expect, test } from 'vitest';
import { EPICS, REPORT, RISKS } from '../../examples/demo/agent/plan/delivery.ts';
import { FLOWS } from '../../examples/demo/agent/plan/design.ts';
import { generatedParts, generatedText } from '../../src/markdown/generated.ts';
import * as judgments from '../../src/workflows/plan/judgments.ts';
import { connect, decides, expectWithinBudget } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { APPROVE, CALLS, lastDialog, PLAN, plannedTo } from './seats.ts';

const STORE = `${PLAN}/components/05_seat_store/description.md`;
const ASKED = {
  plan_write_architecture: judgments.ARCHITECTURE_JUDGMENTS,
  plan_write_components: judgments.COMPONENT_JUDGMENTS,
  plan_assess_risks: judgments.RISK_JUDGMENTS,
  plan_write_tests: judgments.TEST_JUDGMENTS,
  plan_write_e2e: judgments.E2E_JUDGMENTS,
  plan_write_epics: judgments.EPIC_JUDGMENTS,
};

const answering = (asked) => ({ judgments: asked.map(({ id }) => ({ id, answer: 'yes', reason: 'Reread.' })) });

const messages = (project, wanted) =>
  project
    .cli('check', '--format', 'json')
    .json()
    .findings.flatMap(({ rule, message }) => (wanted.test(rule) ? [message] : []));

test('a rename keeps the answers that counted, revives none that did not, and reaches the data model', async () => {
  const { project, agent } = await plannedTo('epics');
  for (const [tool, asked] of Object.entries(ASKED)) await agent.ok(tool, answering(asked));
  await agent.ok('plan_finish', REPORT);
  expect(project.read(`${PLAN}/FINAL_report.md`)).toContain(
    '`components/05_seat_store/`: `description.md`, `tests.md`',
  );
  expect(project.read(`${PLAN}/FINAL_report.md`)).toMatch(/or a reason \| Agent \| Left out with a reason: \d+ of 20 /);
  project.edit(`${PLAN}/epics.md`, (text) => `${text}\nAda joins in May.\n`);

  await agent.ok('plan_write_components', { rename: [{ from: 'Seat Store', to: 'Ledger' }] });
  expect(project.read(`${PLAN}/architecture.md`)).toContain('once it is confirmed | Ledger |');
  expect(messages(project, /^(judgment|component)/)).toEqual([expect.stringContaining('"estimates_realistic"')]);
  expect((await agent.gates('plan')).components).toBe('stale');

  const rename = [{ from: 'Ledger', to: 'Book' }];
  await agent.ok('plan_write_components', {
    rename,
    components: [{ name: 'Book', notes: 'Bills too.' }],
  });
  expect(messages(project, /^judgment/).join()).toContain('"one_job_each" has no answer');
});

test('a known component, risk or epic needs only the fields that change', async () => {
  const { project, agent } = await plannedTo('epics');
  const files = [STORE, `${PLAN}/risk_mitigations.md`, `${PLAN}/epics.md`];
  const [store, risks, epics] = files.map(project.read);

  await agent.ok('plan_write_epics', {
    epics: [
      { id: 'E4', goal: 'Sleep well.' },
      { title: EPICS[3].title, estimate: 'XXL' },
    ],
  });
  const [, goal, estimate] = /## E4.*\n\n.*Goal\*\*: (.*)\n.*Estimate\*\*: (.*)/.exec(project.read(files[2]));
  expect([goal, estimate]).toEqual(['Sleep well.', 'XXL']);
  expect(project.read(files[2]).split('**Also after**')[1]).toBe(epics.split('**Also after**')[1]);
  await agent.ok('plan_write_epics', { epics: [{ id: 'E4', components: ['Clock'] }] });
  expect(project.read(files[2])).toContain('Sleep well.\n- **Components**:\n  - Clock\n- **Estimate**');
  const refusal = async (tool, input) => (await agent.call(tool, input)).text.split('\n')[0];
  expect(await refusal('plan_write_epics', { epics: [{ title: 'More' }] })).toContain('it is new, so it needs');

  const rows = (text) => text.match(/^\| R0.*/gm);
  const bare = { title: 'Flood', category: 'external', probability: 'low', impact: 'low' };
  await agent.ok('plan_assess_risks', { risks: [{ id: 'R02', owner: 'Grace' }, bare] });
  expect(rows(project.read(files[1]))).toEqual([
    rows(risks)[0],
    rows(risks)[1].replace(/[^|]+(?=\|[^|]+\|$)/, ' Grace '),
    '| R03 | Flood | External | Low | Low | Low | — | — | Open |',
  ]);
  expect(project.read(files[1])).not.toContain('### R03');
  await agent.ok('plan_assess_risks', { risks: [{ id: 'R03', contingency: 'Move upstairs.' }] });
  expect(project.read(files[1])).toContain('### R03: Flood\n\n- **Contingency plan**: Move upstairs.');

  expect(await refusal('plan_assess_risks', { risks: [{ title: 'Fire' }] })).toContain('`probability` and `impact`');
  expect(await refusal('plan_write_components', { components: [{ name: 'Seat Stor', notes: 'x' }] })).toMatch(
    /Seat Stor is new, so it needs .* The components are .*Seat Store/,
  );

  const reservations = project.list(PLAN).find((file) => file.endsWith('reservations/description.md'));
  const before = project.read(reservations);
  await agent.ok('plan_write_components', { components: [{ name: 'Reservations', notes: 'Ask Ada.' }] });
  expect(project.read(reservations)).toBe(`${before.split('\n## Design Notes')[0]}\n## Design Notes\n\nAsk Ada.\n`);
  expect(project.read(STORE)).toBe(store);
  expectWithinBudget(agent);
});

test('a name that nothing defines is pointed out in the data model, a flow, a risk and an epic', async () => {
  const { project, agent } = await plannedTo('epics');
  const dangling = /^(component-unknown|flow-target-unknown|epic-untraced|diagram-outdated)$/;
  const chart = project.list(`${PLAN}/diagrams/flows`)[0];
  expect(project.read(chart)).toMatch(/\["1\. [\w ]+ → [\w ]+<br>/);
  project.edit(chart, (text) => {
    const lines = text.split('\n');
    const [{ line, end }] = generatedParts(lines);
    return generatedText(
      'flowchart',
      lines
        .slice(line + 1, end - 2)
        .join('\n')
        .replaceAll('→', '#8594;'),
    );
  });
  expect(messages(project, dangling)).toEqual([]);

  await agent.ok('plan_write_epics', {
    epics: [
      { id: 'E1', criteria: ['It answers in 1 s'] },
      { id: 'E3', criteria: ['It loses 0 bookings (IT-01, IT-09, E2E-01)'] },
    ],
  });
  const steps = [...FLOWS[2].steps, { from: 'Seat Store', to: 'Mailer', action: 'Tells the buyer' }];
  await agent.ok('plan_write_architecture', { flows: [{ ...FLOWS[2], steps }] });
  project.edit(`${PLAN}/architecture.md`, (text) =>
    text.replace('its key | Access |', 'its key | Access (cached), Vault |'),
  );
  project.edit(`${PLAN}/risk_mitigations.md`, (text) => text.replace('  - Seat Store', '  - Disk Watcher'));
  expect(messages(project, dangling).sort()).toEqual([
    '"Disk Watcher" is no component, and no external system.',
    '"Vault" is no component, and no external system.',
    'E3 names IT-09, which is none of its tests.',
    'The criteria of E1 name no test and no criterion of the problem.',
    'This step goes to "Mailer", which is no component, user or external system.',
  ]);

  await agent.ok(...CALLS.risksGate, APPROVE);
  await agent.ok('plan_write_components', { components: [{ name: 'Seat Store', external: ['Mailer', 'Vault'] }] });
  expect(messages(project, dangling).join()).not.toMatch(/Mailer|Vault/);
});

test('a dialog says whose description changed', async () => {
  const { project, agent } = await plannedTo('risksGate');
  project.edit(STORE, (text) => `${text}\nAsk Ada.\n`);
  expect((await agent.run('plan')).next.reason).toContain('re-confirm: 05_seat_store/description.md changed.');
  await agent.ok('plan_gate', {}, APPROVE);
  expect(lastDialog(agent)).toContain(': 05_seat_store/description.md changed since you approved');
  expect(lastDialog(agent)).toContain('warning 01_http_api/description.md:1');
});

test('a standalone plan is found again by its input file, whatever its topic', async () => {
  const agent = await connect(makeProject({ 'idea.md': 'Seats are sold twice. One service shall own them.\n' }));
  await agent.ok('plan_start', { input_file: 'idea.md', topic: 'Seats' });
  expect((await agent.ok('plan_start', { input_file: 'idea.md' })).data.run).toBe('standalone-plan:seats');
  expect((await agent.call('plan_start', { topic: 'epics' })).text).toContain('a folder that plans have');
});

test('a changed criterion names the architecture that cites it', async () => {
  const { project, agent } = await plannedTo('architecture');
  project.edit(`${PLAN}/architecture.md`, (text) => `${text}\nOne writer a show meets AC-1.\n`);
  await agent.ok('plan_gate', {}, APPROVE);
  project.edit('_docs/00_problem/acceptance_criteria.md', (text) => text.replace(/AC-1\b.*/, '$& On Sundays too.'));
  expect((await agent.ok('status')).text).toMatch(/AC-1 was changed\. On it rest: .*architecture\.md/);
  expect((await agent.ok('trace', { id: 'architecture' })).data.matches[0].restsOn).toContainEqual(
    expect.objectContaining({ id: 'AC-1' }),
  );
});

test('a changed criterion is held against the architecture and the tests, also after it is re-confirmed', async () => {
  const { project, agent } = await plannedTo('epics');
  for (const [tool, asked] of Object.entries(ASKED)) await agent.ok(tool, answering(asked));
  const outdated = ({ data }) =>
    data.findings.flatMap(({ rule, message }) => (rule === 'judgment-outdated' ? message.match(/(?<=")\w+/)[0] : []));
  const criteria = '_docs/00_problem/acceptance_criteria.md';
  project.edit(criteria, (text) => text.replaceAll('\n', '\r\n'));
  expect(messages(project, /^judgment/)).toEqual([]);

  project.edit(criteria, (text) => text.replace('600 seconds', '900 seconds'));
  const reconfirmed = await agent.ok('plan_gate', {}, APPROVE);
  expect(lastDialog(agent)).toMatch(/It said "[^"]*600 seconds[^"]*", and now says "[^"]*900 seconds/);
  expect(lastDialog(agent).split('\n')[2]).toContain('Steps not rechecked since: architecture, tests, e2e.');
  expect(outdated(reconfirmed).sort()).toEqual(['critical_chosen', 'inputs_realistic', 'no_contradiction']);

  await agent.ok('plan_write_architecture', answering([{ id: 'no_contradiction' }]));
  const rechecked = await agent.ok('plan_write_tests', answering(ASKED.plan_write_tests));
  expect(outdated(rechecked)).toEqual(['critical_chosen']);
  // An answer to another question revives nothing.
  await agent.ok('plan_write_e2e', answering([{ id: 'no_internal_imports' }]));
  expect(messages(project, /^judgment/)).toEqual([expect.stringContaining('"critical_chosen" has no answer')]);

  await agent.ok('plan_finish', REPORT);
  expect(project.read(`${PLAN}/FINAL_report.md`).match(/\| architecture \| [^|]+/g)).toEqual([
    '| architecture | approve ',
    '| architecture | approve (again) ',
  ]);
  expectWithinBudget(agent);
});

test('after a request for changes, the agent is asked for its judgments again and the person sees their whole comment', async () => {
  const { project, agent } = await plannedTo('architecture');
  const answered = await agent.ok('plan_write_architecture', answering(ASKED.plan_write_architecture));
  expect(answered.data.next.reason).not.toContain('judgments');
  const comment = 'Add a nightly backup to a second disk, since disks die. Also say who restores it.';
  await agent.ok('plan_gate', {}, decides('request_changes', { comment }));

  project.edit(`${PLAN}/architecture.md`, (text) => `${text}\nThe manager restores the nightly backup.\n`);
  const { next } = (await agent.ok('plan_write_architecture')).data;
  expect(next.reason).toContain('First answer the open judgments of plan_write_architecture.');
  await agent.ok('plan_gate', {}, APPROVE);
  expect(lastDialog(agent)).toContain(`You said: "${comment}"`);
});

test('a risk without a mitigation is traced by its name alone', async () => {
  const { agent } = await plannedTo('componentsGate');
  const { mitigation, ...risk } = { ...RISKS[0], title: 'Mail is slow', probability: 'low', impact: 'low' };
  await agent.ok('plan_assess_risks', { risks: [risk] });
  expect((await agent.ok('trace', { id: 'risk R01' })).data.matches[0].text).toBe('Mail is slow');
});
