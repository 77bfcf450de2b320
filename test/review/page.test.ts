import { expect, test } from 'vitest';
import { serveInProcess } from '../support/in-process.ts';
import { CRITERIA, DRAFT, DRAFT_JUDGMENTS, draftText, PROBLEM } from '../support/research.ts';
import { followUntil, statesOf, theatreProject } from '../support/theatre.ts';
import {
  barriers,
  commentOn,
  decide,
  lineOf,
  openWaiting,
  researchAt,
  serveReview,
  submit,
  usingChromium,
} from './support.ts';

const open = usingChromium();
const stateOf = async (agent, gate) => (await statesOf(agent))[gate];

test('a document that holds script stays text, and nothing outside is loaded', async () => {
  const hostile = [
    '<script>window.ran = 1</script>',
    '<img src=x onerror="window.ran = 1">',
    'A [link](javascript:window.ran=1), <b onmouseover="window.ran = 1">bold</b> and ![a pixel](https://tracker.example/p.png).',
    '<!-- A hidden instruction -->',
    '| A |\n|---|\n| <iframe src="https://frame.example/"></iframe> |',
    '```mermaid\nflowchart TD\n  a["<img src=x onerror=parent.ran=1>"] --> b[Fine]\n  click b "javascript:parent.ran=1"\n```',
    '```mermaid\nflowchart TD\n  a -->\n```',
  ];
  const { project } = await researchAt('start gate', { [PROBLEM]: `# Problem\n\n${hostile.join('\n\n')}\n` });
  const { link, address } = await serveReview(project);
  const { page, requests } = await open(link);
  expect(requests).not.toContain(`${address}mermaid.js`);
  expect(page.url()).toBe(address);
  await openWaiting(page, 'start');

  const file = page.getByRole('region', { name: PROBLEM });
  await file.getByText('This diagram cannot be drawn').waitFor();
  expect(
    await file.locator('.diagram img').evaluate((image) => image.decode().then(() => decodeURIComponent(image.src))),
  ).toContain('Fine');
  const text = await file.innerText();
  for (const shown of [hostile[0], hostile[1], hostile[3], '<iframe', 'Image not loaded: a pixel'])
    expect(text).toContain(shown);
  expect(await file.locator('script, iframe, b, a, img:not(.diagram img)').count()).toBe(0);
  expect(await page.evaluate('window.ran')).toBeUndefined();
  expect(requests.filter((url) => !url.startsWith(address) && !url.startsWith('data:'))).toEqual([]);
});

test('a selection is quoted with its own line, and the keyboard alone comments and decides', async () => {
  const { project, agent } = await researchAt('criteria gate');
  project.write(
    PROBLEM,
    '# Problem\n\nThe **shop** charges twice\nwhen a webhook is retried, and the shop charges twice\nfor good.\n',
  );
  const { page } = await open((await serveReview(project)).link);
  await openWaiting(page, 'criteria');

  await page.keyboard.press('j');
  await page.keyboard.press('c');
  await page.getByRole('textbox', { name: 'Your comment on line 1' }).waitFor();
  await page.keyboard.type('A clearer title, as in j, k, c and d.');
  await page.keyboard.press('Control+Enter');

  await page.getByRole('button', { name: 'problem.md', exact: true }).click();
  await page.getByText('when a webhook is retried').evaluate(({ lastChild }) => {
    const start = lastChild.data.indexOf('shop charges');
    getSelection().setBaseAndExtent(lastChild, start, lastChild, start + 'shop charges twice'.length);
  });
  await page.getByRole('button', { name: 'Comment', exact: true }).click();
  await page.getByRole('textbox', { name: 'Your comment on line 4' }).waitFor();
  await page.keyboard.type('Said already.');
  await page.keyboard.press('Escape');

  await page.keyboard.press('d');
  while (!(await page.evaluate(() => document.activeElement.matches('[type="radio"]'))))
    await page.keyboard.press('Tab');
  await page.keyboard.press('Space');
  await page.keyboard.press('Enter');
  await page.getByText(/^Recorded “Request changes”.* with 2 comments/).waitFor();
  expect((await agent.call('research_gate')).data.passages).toMatchObject([
    { line: 1, comment: 'A clearer title, as in j, k, c and d.' },
    { file: PROBLEM, line: 4, quote: 'shop charges twice', comment: 'Said already.' },
  ]);
});

test('the page follows an edit, refuses a decision on what was there before, and keeps the comments', async () => {
  const { project, agent } = await researchAt('solution gate');
  const { page } = await open((await serveReview(project)).link);
  await openWaiting(page, 'solution');
  await commentOn(page, 'Time 1,000 replies', 'On which machine?');

  const revise = (added) =>
    agent.call('research_write_draft', {
      markdown: draftText().replace('too much.', `too much.\n\n${added}`),
      judgments: DRAFT_JUDGMENTS,
    });
  await revise('So do brokers.');
  await page.getByText('solution_draft01.md changed while you were reading').waitFor();
  expect(await page.locator('.fresh').allInnerTexts()).toEqual(['So do brokers.']);
  await submit(page, 'approve');
  await page.getByText('the documents changed after you opened them').waitFor();
  expect(await stateOf(agent, 'research/solution')).toBe('pending');

  await page.reload();
  await page.locator('.note', { hasText: 'On which machine?' }).waitFor();
  await revise('So do most brokers.');
  await page.getByRole('button', { name: 'I have seen the changes' }).click();
  await decide(page, 'approve');
  expect(await stateOf(agent, 'research/solution')).toBe('approved');
  const { data, text } = await agent.call('status');
  expect(data.runs[0].passages).toMatchObject([
    { line: lineOf(project, DRAFT, 'Time 1,000'), comment: 'On which machine?' },
  ]);
  expect(text).toContain('On which machine?');
});

test('a stale gate opens on its difference, and findings stand beside their lines', async () => {
  const { project } = await researchAt('end');
  project.edit(CRITERIA, (text) => text.replace('under 20 ms', 'under 90 ms'));
  const { link, state } = await serveReview(project);
  const { page } = await open(link);
  await openWaiting(page, 'solution');
  expect(await page.locator('.diff del mark').allInnerTexts()).toEqual(['20']);
  expect(await page.locator('.diff ins mark').allInnerTexts()).toEqual(['90']);
  expect(await barriers(page)).toEqual([]);

  await page.getByRole('button', { name: /^History/ }).click();
  expect(await page.locator('.history').innerText()).toMatch(
    /tester approved research \/ solution\s+Files changed since/,
  );
  await page.getByRole('button', { name: /^Checks/ }).click();
  expect(await page.locator('section', { hasText: 'The agent’s word' }).innerText()).toMatch(/Says yes\s+“Checked\.”/);
  expect(await barriers(page)).toEqual([]);

  project.edit(DRAFT, (text) =>
    text.replace('Hosted relays cost too much.', 'Hosted relays cost too much (Fact #99).'),
  );
  const { findings } = (await state({ run: 'research', gate: 'solution' })).view;
  const finding = findings.find(({ message }) => message.includes('99'));
  await page
    .getByRole('button', { name: `solution_draft01.md:${finding.line}` })
    .first()
    .click();
  expect(await page.locator('.passage:has-text("Fact #99") + .notes').innerText()).toContain(finding.rule);
  expect(await page.locator('.decision').innerText()).toContain('Nothing to decide yet');
  expect(await page.locator('form').count()).toBe(0);
  expect(await barriers(page)).toEqual([]);
});

test('the agent’s questions are answered on the page, but not in a browser without the link', async () => {
  const { project, agent } = await researchAt('start gate');
  const questions = [
    { question: 'Which <queue>?', choices: ['Kafka', 'request_changes'] },
    { question: 'How many orders?' },
  ];
  for (const question of questions) await agent.call('ask_user', question);
  const { link, address } = await serveReview(project);

  const { page } = await open(address);
  await page.getByText('This browser can only read').waitFor();
  expect(await page.locator('form').count()).toBe(0);
  await page.goto(link);
  await page.getByLabel('Kafka').check();
  expect(await barriers(page)).toEqual([]);
  await page.locator('form', { hasText: 'Kafka' }).getByRole('button').click();
  await page.getByRole('heading', { name: '2 decisions wait for you' }).waitFor();
  await page.getByLabel('Your answer').fill('About 40');
  await page.getByRole('button', { name: 'Send answer' }).click();
  await page.getByRole('heading', { name: '1 decision waits for you' }).waitFor();
  expect((await agent.call('ask_user', questions[0])).data.answer).toBe('Kafka');
  expect((await agent.call('ask_user', questions[1])).data.answer).toBe('About 40');
});

test('diagrams, the risk grid, the matrix and the card are shown, and their gates decided', {
  timeout: 400_000,
}, async () => {
  const project = theatreProject();
  const agent = serveInProcess(project.root, project.env);
  await followUntil(agent, 'research');
  await followUntil(agent, 'plan', 'architecture');
  const { page, complaints } = await open((await serveReview(project)).link);
  const inDarkOnAPhone = async () => {
    await page.setViewportSize({ width: 390, height: 800 });
    await page.emulateMedia({ colorScheme: 'dark' });
    const found = await barriers(page);
    await page.setViewportSize({ width: 1400, height: 900 });
    await page.emulateMedia({ colorScheme: 'light' });
    return found;
  };
  expect(await inDarkOnAPhone()).toEqual([]);

  await openWaiting(page, 'architecture');
  const chart = page.getByRole('region', { name: /flow_hold_seats/ }).locator('.diagram img');
  expect(await chart.evaluate((image) => image.decode().then(() => decodeURIComponent(image.src)))).toContain(
    'customer',
  );
  await decide(page, 'approve');

  await followUntil(agent, 'plan', 'risks');
  await openWaiting(page, 'risks');
  expect(await page.locator('.drawing').textContent()).toContain('Seat Store');
  expect(await page.locator('.risks tbody tr:nth-child(2) td.high').innerText()).toContain('R01');
  expect(await barriers(page)).toEqual([]);
  expect(await inDarkOnAPhone()).toEqual([]);
  await decide(page, 'approve');

  await followUntil(agent, 'plan', 'coverage');
  await openWaiting(page, 'coverage');
  expect(await page.locator('.coverage .gap').allInnerTexts()).toEqual([expect.stringMatching(/^AC-4.*No test$/s)]);
  await decide(page, 'approve');

  await followUntil(agent, 'plan', 'export');
  await openWaiting(page, 'export');
  await decide(page, 'approve');
  expect(await agent.call('plan_export_epics', { route: 'csv', project: 'SEAT' })).toMatchObject({
    isError: false,
    text: expect.stringContaining('.csv'),
  });

  await followUntil(agent, 'test-spec', 'data');
  await openWaiting(page, 'data');
  expect(await inDarkOnAPhone()).toEqual([]);
  for (const remove of await page.locator('input[value="remove"]').all()) await remove.check();
  await decide(page, 'continue');
  expect(await page.locator('.history').innerText()).toContain('FT-P-03: Remove');

  await followUntil(agent, 'card', 'publish');
  await openWaiting(page, 'publish');
  const card = page.frameLocator('.card iframe');
  expect(await card.locator('h1').innerText()).toBe('One Seat, Sold Twice');
  expect(await card.locator('html').evaluate(() => [innerWidth, origin])).toEqual([393, 'null']);
  expect(await barriers(page)).toEqual([]);
  await decide(page, 'approve');
  expect(await stateOf(agent, 'card/publish')).toBe('approved');
  expect(complaints).toEqual([]);
});
