import { expect, test } from 'vitest';
import { connect, decides } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { advance, CRITERIA, fact, PROBLEM_FILES, RESTRICTIONS, source } from '../support/research.ts';

async function apply(files, items) {
  const project = makeProject({ ...PROBLEM_FILES, ...files });
  const agent = await connect(project);
  await advance(agent, 'start gate');
  const rows = items.map((item) => ({ researched: 'Something', impact: 'Little', ...item }));
  expect((await agent.ok('research_assess_criteria', { items: rows, findings: 'Some change.' })).data.rejected).toEqual(
    [],
  );
  await agent.ok('research_gate', {}, decides('approve_and_apply'));
  expect(await agent.gates()).toMatchObject({ criteria: 'approved' });
  return { project, agent };
}

test('approve and apply edits the problem files in their own form, keeps the ids, and archives the originals', async () => {
  const { project, agent } = await apply(
    { [RESTRICTIONS]: '# Restrictions\r\n\r\n* Cheap.\r\n* TypeScript only.\r\n* No cloud.\r\n\r\nA note.\r\n' },
    [
      { item: 'ac-02', status: 'modified', proposed: 'A reply takes under 200 ms.' },
      { item: 'criterion', status: 'added', proposed: 'A forged call gets 401.' },
      { item: 'R-01', status: 'modified', proposed: 'Hosting costs at most 60 euros.' },
      { item: 'R-02', status: 'removed' },
      { item: 'restriction', status: 'added', proposed: 'Data stays in the EU.' },
    ],
  );
  expect(project.read(CRITERIA)).toBe(
    `${PROBLEM_FILES[CRITERIA].replace('20 ms', '200 ms')}- **AC-3.** A forged call gets 401.\n`,
  );
  expect(project.read(RESTRICTIONS)).toBe(
    '# Restrictions\r\n\r\n* Hosting costs at most 60 euros.\r\n* No cloud.\r\n* Data stays in the EU.\r\n\r\nA note.\r\n',
  );
  expect((await agent.ok('research_lookup', { kind: 'items' })).data.matches.map(({ id }) => id)).toEqual([
    'AC-1',
    'AC-2',
    'AC-3',
    'R-01',
    'R-03',
    'R-04',
  ]);
  expect(project.list('.gatewright/archive').map(project.read)).toContain(PROBLEM_FILES[CRITERIA]);
});

test('it edits table rows, and creates a file that is missing', async () => {
  const { project } = await apply(
    { [CRITERIA]: '| ID | What | Target |\n|---|---|---|\n| AC-1 | Reply time | 20 ms |\n', [RESTRICTIONS]: '' },
    [
      { item: 'AC-1', status: 'modified', proposed: 'Reply time — 200 ms' },
      { item: 'criterion', status: 'added', proposed: 'A | B' },
      { item: 'restriction', status: 'added', proposed: 'Data stays in the EU.' },
    ],
  );
  expect(project.read(CRITERIA)).toBe(
    '| ID | What | Target |\n|---|---|---|\n| AC-1 | Reply time | 200 ms |\n| AC-2 | A \\| B | — |\n',
  );
  expect(project.read(RESTRICTIONS)).toBe('# Restrictions\n\n- Data stays in the EU.\n');
});

test('a plain approval leaves the problem files alone', async () => {
  const project = makeProject(PROBLEM_FILES);
  await advance(await connect(project), 'criteria gate');
  expect(project.read(CRITERIA)).toBe(PROBLEM_FILES[CRITERIA]);
});

test('new wording leaves labels, nested bullets and neighbouring lines alone, and gains no needless backslash', async () => {
  const { project } = await apply(
    {
      [CRITERIA]: '- Fast\n  - measured on the kiosk\n- No GPL\nShip by March\n',
      [RESTRICTIONS]: '| What | Limit |\n|---|---|\n| budget | $15k all in |\n',
    },
    [
      { item: 'AC-1', status: 'modified', proposed: 'Errors <= 10% at ~60 dB, EN | ES' },
      { item: 'AC-2', status: 'modified', proposed: 'No AGPL' },
      { item: 'R-01', status: 'modified', proposed: '$18k all in' },
    ],
  );
  expect(project.read(CRITERIA)).toBe(
    '- Errors <= 10% at ~60 dB, EN | ES\n  - measured on the kiosk\n- No AGPL\nShip by March\n',
  );
  expect(project.read(RESTRICTIONS)).toContain('| budget | $18k all in |');
});

test('additions add up over calls, and one is withdrawn by its wording', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'assess');
  const send = (status: string, proposed: string) =>
    agent.call('research_assess_criteria', {
      items: [{ item: 'criterion', researched: 'Usual', impact: 'Little', status, proposed }],
    });
  await send('added', 'A forged call gets 401.');
  expect((await send('added', 'A log is kept.')).text).toContain('Earlier additions stay: "A forged call gets 401."');
  await send('added', 'Logs last a week.');
  expect((await send('removed', 'A log is never kept.')).text).toContain('the wording that it was added in');
  expect((await send('removed', 'A log is kept.')).text).toContain('Withdrew 1 addition.');

  await agent.ok('research_gate', {}, decides('approve_and_apply'));
  expect(project.read(CRITERIA).split('\n').slice(-3)).toEqual([
    '- **AC-3.** A forged call gets 401.',
    '- **AC-4.** Logs last a week.',
    '',
  ]);
});

test('sources and facts from the assessment do not finish their steps, and the agent is told why', async () => {
  const agent = await connect(makeProject(PROBLEM_FILES));
  await advance(agent, 'start gate');
  await agent.ok('research_add_sources', { sources: [source()] });
  await agent.ok('research_add_facts', { facts: [fact()] });
  expect((await advance(agent, 'frame', 'assess')).data.next.reason).toContain('send it again with `questions`');
  expect((await advance(agent, 'sources', 'sources')).data.next.reason).toContain('add at least one new fact');
});
