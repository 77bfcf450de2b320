import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { EPICS } from '../../examples/demo/agent/plan/delivery.ts';
import { siteFrom } from '../../src/services/jira/site.ts';
import { toWiki } from '../../src/services/jira/text.ts';
import { connect, decides, expectWithinBudget } from '../support/client.ts';
import { loopbackJira, TOKEN } from './loopback-jira.ts';
import { APPROVE, lastDialog, PLAN, plannedTo } from './seats.ts';

const ORDER = ['Store the seats', 'Hold, confirm and expire', 'Serve the sellers', 'Prove it from outside'];
const BLOCKS = ORDER.slice(1)
  .map((title, index) => `${ORDER[index]} blocks ${title}`)
  .sort();
const CREATE = 'POST /issue';

async function readyToExport(edition = 'cloud', options = {}) {
  const jira = await loopbackJira(edition);
  const { project, agent } = await plannedTo('epics', { env: jira.env, ...options });
  const send = (answer = APPROVE, input = {}) => agent.call('plan_export_epics', { project: 'SEAT', ...input }, answer);
  return { jira, project, agent, send };
}

test.each([
  ['cloud', 'modern'],
  ['data-center', 'legacy'],
])(
  'on %s each epic exists exactly once, through 429, 5xx, dropped connections and search lag',
  async (edition, era) => {
    const { jira, project, agent, send } = await readyToExport(edition, { era });
    await send({ action: 'cancel' });
    expect(jira.requests).toEqual([]);
    expect(lastDialog(agent)).toContain(`Creates 4 epics and updates 0. To project SEAT on ${jira.env.JIRA_BASE_URL}.`);

    jira.lag = 2;
    jira.faults.push(
      { on: 'GET /myself', status: 503 },
      { on: CREATE, status: 429, headers: { 'Retry-After': '1' } },
      { on: CREATE, drop: true },
      { on: 'POST /issueLink', status: 502 },
      { on: 'POST /issueLink', drop: true },
    );
    expect((await send()).text).toContain('4 created, 0 updated, 0 unchanged; 3 links added');
    expect([jira.summaries(), jira.blocks(), jira.faults]).toEqual([ORDER, BLOCKS, []]);
    const [limited, next] = jira.requests.filter(({ route }) => route === CREATE);
    expect(next.at - limited.at).toBeGreaterThanOrEqual(990);
    expect(project.read(`${PLAN}/epics.md`)).toContain('| 1 | E3 | SEAT-101 | Store the seats |');
    expect((await send(decides('request_changes'))).data).toMatchObject({ created: 0, updated: 0, unchanged: 4 });

    const goal = '*Not bold* {code} [a|b] `x` <i> C:\\temp';
    await agent.ok('plan_write_epics', { epics: [{ ...EPICS[3], id: 'E4', title: 'Prove it', goal, after: ['E3'] }] });
    expect((await send()).text).toContain('0 created, 1 updated, 3 unchanged; 1 link added, 1 removed');
    expect(jira.blocks()).toContain('Store the seats blocks Prove it');
    const { description } = jira.issues[3].fields;
    if (edition === 'cloud') expect(description.content[0].content.map(({ text }) => text).join('`')).toBe(goal);
    else expect(description).toContain('\\*Not bold\\* \\{code\\} \\[a\\|b\\] {{x}} <i> C:&#92;temp');

    jira.lag = 0;
    for (const issue of jira.issues) issue.unseen = 0;
    project.remove('.gatewright/runs/plan/jira.json');
    expect((await send()).data).toMatchObject({ created: 0, updated: 4 });
    expect([jira.issues.length, jira.links.length]).toEqual([4, 3]);
    expectWithinBudget(agent);
  },
);

test('a create with an unknown result is never sent again without the person', async () => {
  const { jira, project, agent, send } = await readyToExport();
  jira.faults.push({ on: CREATE }, { on: CREATE, status: 500 });
  expect(await send()).toMatchObject({
    isError: true,
    text: expect.stringContaining('Jira answered 500 while creating E2'),
  });
  await send({ action: 'cancel' });
  expect(lastDialog(agent).split('\n')[0]).toContain('E2 may EXIST already');
  expect(jira.summaries()).toEqual(ORDER.slice(0, 1));

  jira.lag = 1000;
  jira.faults.push({ on: CREATE }, { on: CREATE, drop: true, after: agent.kill });
  await expect(send()).rejects.toThrow();
  const restarted = await connect(project, { env: jira.env });
  expect((await restarted.call('plan_export_epics')).text).toContain('An earlier export was cut off while creating E1');
  for (const issue of jira.issues) issue.unseen = 0;
  expect((await restarted.ok('plan_export_epics')).data).toMatchObject({ created: 1, unchanged: 3 });
  expect([restarted.dialogs, jira.summaries(), jira.blocks()]).toEqual([[], ORDER, BLOCKS]);
});

test('an expired token, a redirect and a required field each get a clear message, and the token goes nowhere', async () => {
  const { jira, project, agent, send } = await readyToExport();
  const elsewhere = await loopbackJira('cloud');
  jira.expired = true;
  expect((await send()).text).toContain('Jira rejected the token');
  expect(jira.requests).toHaveLength(1);
  jira.expired = false;
  jira.faults.push({
    on: 'GET /myself',
    status: 302,
    headers: { Location: `${elsewhere.env.JIRA_BASE_URL}/rest/api/3/myself` },
  });
  expect((await send()).text).toContain('a redirect, which is never followed');

  jira.fields.push({ fieldId: 'customfield_7', name: 'Team', required: true, allowedValues: [{ value: 'Stage' }] });
  expect((await send()).text).toContain('requires Team (customfield_7, one of Stage)');
  const configure = (more) => project.write('.gatewright/config.json', JSON.stringify({ plan: { jira: more } }));
  configure({ site: elsewhere.env.JIRA_BASE_URL });
  expect((await send()).text).toContain('config.json is not valid');
  configure({ fields: { customfield_7: { value: 'Stage' } } });
  jira.faults.push({ on: CREATE, status: 400, body: { errorMessages: [`Bad ${TOKEN}`], errors: { summary: 'No.' } } });
  expect((await send()).text).toContain('Bad [hidden]; summary: No.');
  expect(lastDialog(agent)).toContain('Also sets: customfield_7 = {"value":"Stage"}');
  jira.linking = false;
  expect((await send()).text).toContain('No links were made');

  expect([jira.summaries(), elsewhere.requests]).toEqual([ORDER, []]);
  const everything = JSON.stringify([agent.results, agent.dialogs, project.snapshot()]);
  expect([TOKEN, btoa(`ada@example.com:${TOKEN}`)].filter((secret) => everything.includes(secret))).toEqual([]);
});

test('without credentials, epics go out as payloads or as a CSV with no formula', async () => {
  const { project, agent } = await plannedTo('epics');
  expect((await agent.call('plan_export_epics', { project: 'SEAT' })).text).toContain('No Jira site is configured');
  expect((await agent.call('plan_export_epics', { keys: { E3: 'SEAT-1' } })).text).toContain('has never been approved');
  await agent.ok('plan_write_epics', { epics: [{ ...EPICS[3], id: 'E4', title: '=SUM(A1) "x";@y', goal: '@cmd' }] });

  await agent.ok('plan_export_epics', { route: 'csv', project: 'SEAT' }, APPROVE);
  const rows = parse(project.read(`${PLAN}/jira_import.csv`), { columns: true });
  expect(rows.map((row) => [row['Issue Id'], row.Blocks])).toEqual([
    ['1', '2'],
    ['2', '3'],
    ['3', '4'],
    ['4', ''],
  ]);
  expect(rows[3].Summary).toBe(`'=SUM(A1) "x";'@y`);
  expect(rows.flatMap(Object.values).filter((cell) => /^[=+@-]/m.test(cell))).toEqual([]);

  await agent.ok('plan_export_epics', { route: 'mcp' }, APPROVE);
  const recorded = await agent.ok('plan_export_epics', { keys: { E3: 'SEAT-1', E2: 'SEAT-1', E1: 'OTHER-2' } });
  expect(recorded.text).toMatch(
    /Recorded 1 key.*SEAT-1 belongs to E3.*no key of project SEAT.*Without a key: E2, E1, E4/s,
  );
  await agent.ok('plan_export_epics');
  const { issues, links } = JSON.parse(project.read(`${PLAN}/jira_payloads.json`));
  expect(issues.map(({ epic }) => epic)).toEqual(['E2', 'E1', 'E4']);
  expect(links[0]).toEqual({ means: 'SEAT-1 blocks E2', type: 'Blocks', inwardIssue: 'SEAT-1', outwardIssue: 'E2' });
  expectWithinBudget(agent);
});

test.each([
  [{ JIRA_BASE_URL: 'http://jira.example' }, 'is not https'],
  [{ JIRA_BASE_URL: 'https://ada:secret@jira.example' }, /^JIRA_BASE_URL is not a plain address(?!.*secret)/],
  [{ JIRA_PAT: 'a\nb' }, 'a character that no token has'],
  [{ JIRA_PAT: '', JIRA_API_TOKEN: 'a' }, 'missing or incomplete'],
])('the environment %j is refused before any request', (env, message) => {
  expect(() => siteFrom({ JIRA_BASE_URL: 'https://jira.example', JIRA_PAT: 'a', ...env })).toThrow(message);
});

test('wiki markup leaves ids and paths alone, and turns no text into a heading or an icon', () => {
  expect(toWiki([{ text: 'h1. AC-1 in a_b (x) -gone-' }])).toBe('h1&#46; AC-1 in a_b \\(x) \\-gone\\-');
});
