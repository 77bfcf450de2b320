import { execFileSync } from 'node:child_process';
import { request } from 'node:http';
import { deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { generatedText } from '../../src/markdown/generated.ts';
import { diffRows } from '../../src/review/diff.ts';
import { pagesOf } from '../../src/review/exhibits/drawing.ts';
import { serveInProcess } from '../support/in-process.ts';
import { CRITERIA, PROBLEM } from '../support/research.ts';
import { agreeing, followUntil, statesOf, theatreProject } from '../support/theatre.ts';
import { answering, post, researchAt, serveReview } from './support.ts';

const CRITERIA_GATE = { run: 'research', gate: 'criteria' };
const COPIES = '.gatewright/local/decided';

const statusOf = (url, { body, ...options }) =>
  new Promise((resolve, reject) =>
    request(url, options, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end(body),
  );

test('only the page itself, with the secret and a whole answer, can decide', async () => {
  const { project, agent } = await researchAt('criteria gate');
  const { address, secret, state, server } = await serveReview(project);
  const { view, waiting } = await state(CRITERIA_GATE);
  const answer = answering(view.question, 'approve');
  const own = { origin: new URL(address).origin, authorization: `Bearer ${secret}` };
  const sent = (headers, value = answer) =>
    statusOf(`${address}api/answer`, { method: 'POST', headers, body: JSON.stringify(value) });
  const before = project.snapshot();

  expect(await sent({ origin: own.origin })).toBe(401);
  expect(await sent({ ...own, authorization: `Bearer ${'a'.repeat(43)}` })).toBe(401);
  expect(await sent({ ...own, authorization: `Bearer ${server.access.issueTicket()}` })).toBe(401);
  expect(await sent({ authorization: own.authorization })).toBe(403);
  for (const origin of ['null', 'http://127.0.0.1:1', 'https://site.example'])
    expect(await sent({ ...own, origin })).toBe(403);
  expect(await statusOf(`${address}api/state`, { headers: { host: `site.example:${new URL(address).port}` } })).toBe(
    403,
  );
  expect(await statusOf(`${address}api/state`, { headers: { 'sec-fetch-site': 'same-site' } })).toBe(403);
  expect(await statusOf(`${address}..%2Fgatewright.js`, {})).toBe(404);
  expect(await sent(own, { value: 'approve' })).toBe(400);
  expect(await sent(own, { ...answer, comment: 'x'.repeat(2 ** 20) })).toBe(413);
  expect(await sent(own, { ...answer, value: 'yes' })).toBe(409);
  // The overview's hash is of the question alone, without the documents.
  expect(await sent(own, answering(waiting[0], 'approve'))).toBe(409);
  expect(await sent(own, { ...answering(waiting[0], 'approve'), gate: undefined })).toBe(409);
  expect(project.snapshot()).toEqual(before);

  expect(await sent(own)).toBe(200);
  expect(await sent(own)).toBe(409);
  expect((await statesOf(agent))['research/criteria']).toBe('approved');
});

test('nothing that is served holds the secret, sets a cookie or may run inline script', async () => {
  const { project } = await researchAt('criteria gate');
  const { address, secret } = await serveReview(project);
  for (const path of ['', 'page.js', 'diagram', 'api/state?run=research&gate=criteria', 'nowhere']) {
    const response = await fetch(address + path);
    const headers = Object.fromEntries(response.headers);
    expect(JSON.stringify(headers) + (await response.text())).not.toContain(secret);
    expect(headers).toMatchObject({ 'referrer-policy': 'no-referrer', 'cache-control': 'no-store' });
    expect(headers).not.toHaveProperty('set-cookie');
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'/);
    expect(headers['content-security-policy']).not.toMatch(/script-src[^;]*unsafe/);
  }
});

test('a key that may not decide is told so, and asked nothing', async () => {
  const { project } = await researchAt('criteria gate');
  const config = { people: { lead: ['a'.repeat(32)] }, gates: { 'research/criteria': { approvers: ['lead'] } } };
  project.write('.gatewright/config.json', JSON.stringify(config));
  const { view, waiting, waitingForOthers } = await (await serveReview(project)).state(CRITERIA_GATE);
  expect([view.question, waiting]).toEqual([undefined, []]);
  expect(view.notice).toMatch(/^Your key may not decide this gate\. It is for lead/);
  expect(waitingForOthers).toEqual([expect.stringContaining('waits for lead')]);
});

test('a decision is tied to the files as shown, even where an approval would survive the edit', async () => {
  const { project } = await researchAt('criteria gate');
  const { address, secret, state } = await serveReview(project);
  const { question } = (await state(CRITERIA_GATE)).view;
  project.edit(PROBLEM, (text) => `${text}\n`);
  const response = await post(address, 'api/answer', secret, answering(question, 'approve'));
  expect((await response.json()).error).toContain('the documents changed');
});

test('the approved text comes from a copy or from git, and only if it has the approved hash', async () => {
  const { project } = await researchAt('end');
  const approved = project.read(CRITERIA);
  const edited = approved.replace('20 ms', '90 ms');
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
      cwd: project.root,
      env: project.env,
      stdio: 'ignore',
    });
  const commit = (text) => {
    project.write(CRITERIA, text);
    git('add', '.');
    git('commit', '-m', 'Edit');
  };
  const removed = async () => {
    project.write(CRITERIA, edited);
    const { files } = (await (await serveReview(project)).state(CRITERIA_GATE)).view;
    expect(files.filter(({ change }) => change)).toMatchObject([{ path: CRITERIA, change: { since: 'approval' } }]);
    return files[0].change.rows
      ?.filter(({ kind }) => kind === 'removed')
      .map(({ parts }) => parts.map(({ text }) => text).join(''));
  };
  const line = ['- **AC-2.** A reply takes under 20 ms.'];

  expect(await removed()).toEqual(line);
  for (const copy of project.list(COPIES)) project.edit(copy, (text) => text.replace('20 ms', '89 ms'));
  expect(await removed()).toBeUndefined();
  project.remove(COPIES);
  git('init');
  commit(approved.replace('20 ms', '30 ms'));
  expect(await removed()).toBeUndefined();
  commit(approved);
  commit(approved.replace('20 ms', '40 ms'));
  expect(await removed()).toEqual(line);
});

test('a forged generated part shows as a change', async () => {
  const project = theatreProject();
  await followUntil(serveInProcess(project.root, project.env), 'research');
  const path = '_docs/01_solution/solution.md';
  project.edit(path, (text) => `${text}${generatedText('notes', 'Drop the database.')}\n`);
  const { files } = (await (await serveReview(project)).state({ ...CRITERIA_GATE, gate: 'solution' })).view;
  expect(files.filter(({ change }) => change)).toMatchObject([{ path }]);
  expect(JSON.stringify(files[0].change.rows.filter(({ kind }) => kind === 'added'))).toContain('Drop the database.');
});

test('an edit that makes the gates of several runs stale waits as one decision', async () => {
  const project = theatreProject();
  const agent = serveInProcess(project.root, project.env);
  await followUntil(agent, 'research');
  await followUntil(agent, 'plan', 'components');
  await agreeing(agent, 'plan_gate');
  project.edit(PROBLEM, (text) => `${text}\nThe balcony is sold apart.\n`);
  const { address, secret, state } = await serveReview(project);
  const { waiting } = await state();
  expect(await agent.waiting()).toHaveLength(2);
  expect(waiting).toHaveLength(1);

  const { question } = (await state({ run: waiting[0].run, gate: waiting[0].gate })).view;
  expect((await post(address, 'api/answer', secret, answering(question, 'approve'))).status).toBe(200);
  expect(Object.values(await statesOf(agent))).not.toContain('stale');
});

test('a card, whose approval is bound to its id and not its path, has a difference too', async () => {
  const project = theatreProject();
  const agent = serveInProcess(project.root, project.env);
  await followUntil(agent, 'card', 'publish');
  const { address, secret, state } = await serveReview(project);
  const [{ run, gate }] = (await state()).waiting;
  const { question, files } = (await state({ run, gate })).view;
  expect((await post(address, 'api/answer', secret, answering(question, 'approve'))).status).toBe(200);

  project.edit(files[0].path, (text) => text.replace('# One Seat, Sold Twice', '# One Seat, Sold Thrice'));
  const [{ change }] = (await state({ run, gate })).view.files;
  const marked = change.rows.flatMap(({ parts }) => parts.filter(({ differs }) => differs).map(({ text }) => text));
  expect(marked).toEqual(['Twice', 'Thrice']);
});

test('a difference holds both texts whole, under their own line numbers', () => {
  const [earlier, present] = [
    ['a', 'the old way', 'b', 'gone'],
    ['new', 'a', 'the new way', 'b'],
  ];
  const rows = diffRows(earlier, present);
  const text = ({ parts }) => parts.map((part) => part.text).join('');
  expect(rows.filter(({ kind }) => kind !== 'added').map((row) => [row.earlierLine, text(row)])).toEqual(
    earlier.map((one, at) => [at + 1, one]),
  );
  expect(rows.filter(({ kind }) => kind !== 'removed').map((row) => [row.line, text(row)])).toEqual(
    present.map((one, at) => [at + 1, one]),
  );
});

test('a diagram that draw.io saved is read: compressed, nested and with wrapped cells', () => {
  const model = `<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>
    <mxCell id="g" value="Group" style="swimlane;fillColor=url(x)" vertex="1" parent="1"><mxGeometry x="100" y="100" width="200" height="200"/></mxCell>
    <UserObject id="a" label="&lt;b&gt;A &amp;amp; B&lt;/b&gt;&lt;br&gt;note"><mxCell style="html=1" vertex="1" parent="g"><mxGeometry x="10" y="20" width="40" height="40"/></mxCell></UserObject>
    <mxCell id="b" value="C" vertex="1" parent="1"><mxGeometry x="410" y="120" width="40" height="40"/></mxCell>
    <mxCell id="e" edge="1" parent="1" source="a" target="b"/><mxCell id="l" value="calls" vertex="1" parent="e"/>
  </root></mxGraphModel>`;
  const packed = deflateRawSync(encodeURIComponent(model)).toString('base64');
  expect(pagesOf(`<mxfile><diagram name="One">${packed}</diagram><diagram>damaged</diagram></mxfile>`)).toMatchObject([
    {
      name: 'One',
      shapes: [{ fill: '#fff', isLabelAtTop: true }, { x: 110, y: 120, label: ['A & B', 'note'] }, { label: ['C'] }],
      arrows: [
        {
          label: 'calls',
          points: [
            { x: 150, y: 140 },
            { x: 410, y: 140 },
          ],
        },
      ],
    },
  ]);
});
