import { spawn } from 'node:child_process';
import { expect, test } from 'vitest';
import { connect, decides, expectWithinBudget } from '../support/client.ts';
import { ENTRY, makeProject } from '../support/project.ts';
import { advance, daysAgo, FACTS, FRAME, fact, PROBLEM_FILES, SOURCES, source, yes } from '../support/research.ts';
import { answer, pdf, site } from '../support/web.ts';
import { FROM_HTML, FROM_PDF, HTML, PDF_PAGES } from './quotation-set.ts';

const PAGE = '<h2>Delivery</h2><p>A message is kept for 4 days.</p>';
const records = (project) => project.list('.gatewright/evidence').filter((file) => file.endsWith('.json'));
const observations = (project) =>
  Object.fromEntries(
    records(project)
      .map((file) => JSON.parse(project.read(file)))
      .map((one) => [one.link, one]),
  );

async function researching(web, links: string[], facts = [], frame = FRAME) {
  const project = makeProject({
    ...PROBLEM_FILES,
    'notes/a.md': '# Notes\n\n> It is [cheap](https://a.example/) to **run**.\n',
  });
  const agent = await connect(project, { args: ['--allow-host', web.host] });
  await advance(agent, 'criteria gate');
  await agent.ok('research_frame_question', frame);
  const sources = links.map((link) => source({ link: link.startsWith('/') ? web.url(link) : link, questions: [1, 2] }));
  await agent.ok('research_add_sources', { sources, judgments: yes('community_mining') });
  const { data } = await agent.ok('research_add_facts', {
    facts: facts.map((more, index) => fact({ statement: `Claim ${index + 1}.`, ...more })),
  });
  expect(data.rejected).toEqual([]);
  return { project, agent };
}

/** Not `project.cli`, which would block the site that this process serves. */
function checkVerify(project, ...args: string[]) {
  const child = spawn(process.execPath, [ENTRY, 'check', '--verify', '--format', 'json', ...args], {
    cwd: project.root,
    env: project.env,
  });
  return child.stdout.toArray().then((chunks) => JSON.parse(Buffer.concat(chunks)).findings);
}

test('of 80 quotations over HTML and PDF, no altered one is found, and 95% of the true ones are', async () => {
  const web = await site({ '/manual': HTML, '/report.pdf': await pdf(...PDF_PAGES) });
  const set = [FROM_HTML, FROM_PDF].flatMap((pairs, index) =>
    pairs.flatMap((pair) => pair.map((quote, altered) => ({ quote, altered, sources: [index + 1] }))),
  );
  const { project, agent } = await researching(
    web,
    ['/manual', '/report.pdf'],
    set.map(({ quote, sources }) => ({ quote, sources })),
  );
  const { data } = await agent.ok('verify_sources');

  const { findings } = project.cli('check', '--format', 'json').json();
  const missing = findings
    .filter(({ rule }) => rule === 'quotation-missing')
    .map(({ message }) => set[/Fact #(\d+)/.exec(message)[1] - 1].quote);
  expect(missing.toSorted()).toEqual(
    set
      .filter(({ altered }) => altered)
      .map(({ quote }) => quote)
      .toSorted(),
  );
  expect(data.quotations).toEqual({ found: 38, cannot_tell: 2, not_found: 40 });
  expect(Object.values(observations(project)[web.url('/report.pdf')].quotations)).toContainEqual({
    result: 'found',
    place: 'page 2',
  });
  expectWithinBudget(agent);
});

test('each source is recorded as what it is, and only the site’s own word makes one gone', async () => {
  const offline = await site({});
  await offline.close();
  const web = await site({
    '/ok': `<title>Manual</title><meta property="article:published_time" content="2026-03-01T10:00:00Z">${PAGE}`,
    '/old': answer(301, { location: '/ok' }),
    '/private': answer(401),
    '/wall': answer(302, { location: '/login?next=wall' }),
    '/login?next=wall': 'Sign in',
    '/bots': answer(403),
    '/down': answer(500),
  });
  const { project, agent } = await researching(web, [
    '/ok',
    '/old',
    '/dead',
    '/private',
    '/wall',
    '/bots',
    '/down',
    offline.url('/'),
    'notes/a.md',
  ]);
  const { data } = await agent.ok('verify_sources');

  expect(data.sources).toEqual({ reachable: 2, moved: 1, gone: 1, login_required: 2, blocked: 1, not_checked: 2 });
  expect(observations(project)[web.url('/ok')]).toMatchObject({
    page: { title: 'Manual', dates: ['2026-03-01'], hash: expect.stringMatching(/^[0-9a-f]{64}$/) },
  });
  expect(observations(project)[web.url('/old')].detail).toBe(web.url('/ok'));
  expectWithinBudget(agent);
});

test('a quotation is found with its place, missing with the nearest passage, or beyond telling', async () => {
  const latin = answer(
    200,
    { 'content-type': 'text/plain; charset=windows-1252' },
    Buffer.from('one\nthe caf\xe9 is \x93open\x94', 'latin1'),
  );
  const web = await site({
    '/ok': PAGE,
    '/app': '<div id="root"></div><script src="a.js"></script>',
    '/scan.pdf': await pdf([]),
    '/latin': latin,
  });
  const quotes = [
    [1, 'kept for 4 days'],
    [2, 'anything'],
    [3, 'anything'],
    [4, 'café is "open"'],
    [5, 'It is cheap to run'],
    [1, 'is kept for 14 days'],
  ];
  const { agent } = await researching(
    web,
    ['/ok', '/app', '/scan.pdf', '/latin', 'notes/a.md'],
    quotes.map(([id, quote]) => ({ sources: [id], quote })),
  );
  const { text, data } = await agent.ok('verify_sources');

  expect(data.quotations).toEqual({ found: 3, cannot_tell: 2, not_found: 1 });
  expect(text).toContain('Fact #1: found, under "Delivery".');
  expect(text).toContain('Fact #2: cannot tell, since the page is built by script.');
  expect(text).toMatch(/Nearest, quoted from the page: «.*kept for 4 days»/);
});

test('a gone source or a missing quotation carries no conclusion, and the dialog says what was verified', async () => {
  const web = await site({ '/ok': PAGE });
  const { agent } = await researching(web, ['/ok', '/dead'], [{ sources: [2] }]);
  await advance(agent, 'draft', 'compare');
  expect((await agent.ok('verify_sources')).data.findings.map(({ rule }) => rule)).toEqual([
    'fact-disproved',
    'fact-disproved',
    'source-unreachable',
  ]);
  expect((await agent.call('research_gate', {}, decides('approve'))).isError).toBe(true);

  // With the page's text kept, a new quotation is checked at once, offline.
  await web.close();
  const invented = await agent.ok('research_add_facts', { facts: [{ id: 1, sources: [1], quote: 'kept for ever' }] });
  expect(invented.data.findings.map(({ rule }) => rule)).toContain('quotation-missing');
  await agent.ok('research_add_facts', { facts: [{ id: 1, quote: 'kept for 4 days' }] });
  expect((await agent.ok('verify_sources')).data.sources).toEqual({ not_checked: 2 });
  await agent.ok('research_gate', {}, decides('approve'));
  expect(agent.dialogs.at(-1).message.split('\n')[2]).toContain('Verified: 1 of 2 sources, 1 of 1 quotation.');
});

test('a page’s own date counts over the claimed one', async () => {
  const web = await site({
    '/ok': `<script type="application/ld+json">{"datePublished": "${daysAgo(900)}"}</script>${PAGE}`,
  });
  const { project, agent } = await researching(web, ['/ok'], [], {
    ...FRAME,
    novelty: { level: 'high', rationale: 'Fast.' },
  });
  expect((await agent.ok('verify_sources')).text).toContain(`the page itself says ${daysAgo(900)}`);
  expect(project.cli('check').stdout).toContain('No current source answers Q1');
});

test('only the server marks something verified', async () => {
  const web = await site({ '/ok': PAGE });
  const { project, agent } = await researching(web, ['/ok'], [{ quote: 'kept for 4 days' }]);
  await advance(agent, 'draft', 'compare');
  const shown = async () =>
    [await agent.call('research_gate'), /Verified: .*?\./.exec(agent.dialogs.at(-1).message)[0]][1];
  for (const file of [SOURCES, FACTS]) project.edit(file, (text) => `${text}- **Verified**: ✅ verified\n`);
  expect(await shown()).toBe('Verified: 0 of 1 source, 0 of 1 quotation.');

  await agent.ok('verify_sources');
  const [kept] = project.list('.gatewright/local/evidence');
  project.edit(kept, (text) => `${text} It is free.`);
  await agent.ok('research_add_facts', { facts: [fact({ statement: 'It is free.', quote: 'It is free' })] });
  expect(await shown()).toBe('Verified: 1 of 1 source, 1 of 2 quotations.');
  project.edit(records(project)[0], (text) => text.replace('Delivery', 'Prices'));
  expect(await shown()).toBe('Verified: 0 of 1 source, 0 of 2 quotations.');
});

test('check works offline and in a clone; with --verify it reports what changed, and writes nothing', async () => {
  const web = await site({ '/ok': PAGE });
  const { project, agent } = await researching(
    web,
    ['/ok'],
    [{ quote: 'kept for 4 days' }, { quote: 'kept for 9 days' }],
  );
  await agent.ok('verify_sources');
  project.remove('.gatewright/local');
  const offline = project.cli('check', '--format', 'json').json().findings;
  expect(offline).toMatchObject([{ rule: 'quotation-missing', message: expect.stringContaining('Fact #2') }]);
  expect(await checkVerify(project, '--allow-host', web.host)).toEqual(offline);

  web.routes['/ok'] = PAGE.replace('4 days', '9 days');
  const before = project.snapshot();
  expect(await checkVerify(project, '--allow-host', web.host)).toMatchObject([
    { rule: 'source-changed' },
    { message: expect.stringContaining('Fact #1') },
  ]);
  expect((await checkVerify(project))[0]).toMatchObject({
    rule: 'source-unchecked',
    message: expect.stringContaining('--allow-host'),
  });
  expect(project.snapshot()).toEqual(before);

  project.write('.gatewright/config.json', '{ "commitPageText": true }');
  await agent.ok('verify_sources');
  expect(project.list('.gatewright/evidence/text').map(project.read)).toEqual([
    '# Delivery\nA message is kept for 9 days.',
  ]);
  expect(records(project)).toHaveLength(1);
});

test('a host is allowed by the environment too, and never by a file of the project', async () => {
  const web = await site({ '/ok': PAGE });
  const { project } = await researching(web, ['/ok']);
  project.write('.env', `GATEWRIGHT_ALLOW_HOSTS=${web.host}\n`);
  expect((await (await connect(project)).ok('verify_sources')).text).toContain('is a private address');
  project.write('.gatewright/config.json', JSON.stringify({ allowHosts: [web.host] }));
  expect((await (await connect(project)).call('verify_sources')).text).toContain('is no setting');
  expect(web.requests).toEqual([]);

  project.remove('.gatewright/config.json');
  const agent = await connect(project, { env: { GATEWRIGHT_ALLOW_HOSTS: `a.example, ${web.host}` } });
  const progress = [];
  await agent.client.callTool(
    { name: 'verify_sources', arguments: {} },
    { onprogress: ({ message }) => progress.push(message) },
  );
  expect(progress).toContain('Checked 1 of 1 sources');
  expect(web.requests).toEqual(['/ok']);
});
