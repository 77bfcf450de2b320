import { expect, test } from 'vitest';
import { connect, decides, expectWithinBudget, tokens } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import {
  BRIEFING,
  configure,
  draftOf,
  judgments,
  pageOf,
  REGISTRY,
  REPORT,
  rendered,
  researched,
  reusing,
  rulesOf,
  SUMMARY,
  TOPIC,
  withSite,
} from './support.ts';

const gatesOf = (project, run) =>
  project
    .cli('check', '--format', 'json')
    .json()
    .runs.find(({ id }) => id === run).figures.gates;

test('a failing or unanswered gate blocks the render, and an edit to the card voids the answers', async () => {
  const project = makeProject();
  const agent = await connect(project);
  const run = await researched(agent);
  await agent.ok('card_write', { markdown: SUMMARY });
  const failing = await agent.ok('card_run_gates', { judgments });
  expect([failing.data.results.G1, failing.data.next.tool]).toEqual(['fail', 'card_write']);
  expect(project.read(draftOf(run))).toContain(
    '| G1 | Length budget | fail | Counted: The card has 5 blocks, and standard takes 10–14. |',
  );
  expect((await agent.call('card_render')).text).toContain('Failing gates: G1 (Length budget).');

  await agent.ok('card_write', { markdown: `${BRIEFING}\n## Authoring notes\n\nMine.\n` });
  expect((await agent.ok('card_run_gates')).data.results).toMatchObject({
    G1: 'pass',
    G4: 'needs_judgment',
    G9: 'not_applicable',
  });
  expect((await agent.call('card_render')).isError).toBe(true);
  const no = { id: 'G4', answer: 'no', reason: 'Two blocks say the same.' };
  expect((await agent.ok('card_run_gates', { judgments: [...judgments, no] })).data.results.G4).toBe('fail');
  expect((await agent.call('card_render')).isError).toBe(true);
  project.edit(draftOf(run), (text) => text.replace('| fail |', '| pass |'));
  expect((await agent.call('card_render')).isError).toBe(true);
  expect(project.exists('docs')).toBe(false);

  await agent.ok('card_run_gates', { judgments });
  project.edit(draftOf(run), (text) => text.replace('Mine.', 'Mine, and more.').replaceAll('\n', '\r\n'));
  expect((await agent.ok('card_render')).text).toContain(
    'Before it can be published: The project is not in a git repository.',
  );
  expect(project.read(pageOf(run))).not.toMatch(/Mine|F2|BLOCK-/);
  expect(gatesOf(project, run)).toMatchObject({ G4: 'pass', G10: 'pass' });

  project.edit(draftOf(run), (text) => text.replace('Old habits', 'Bad habits'));
  expect(gatesOf(project, run)).toMatchObject({ G1: 'pass', G4: 'needs_judgment', G8: 'needs_judgment', G10: 'fail' });
  expect((await agent.call('card_render')).data.next.tool).toBe('card_run_gates');
  expect((await agent.call('card_publish')).text).toContain('Fix: Call card_run_gates, then card_render.');
  await agent.ok('card_write', { markdown: BRIEFING.replace('Old habits', 'Bad habits') });
  expect(project.read(draftOf(run))).toMatch(/Mine, and more\.[\s\S]*has changed since its gates were run/);
  expect(project.read(draftOf(run))).not.toMatch(/[^\r]\n/);
  expectWithinBudget(agent);
});

test('another mode needs no research and overwrites nothing, and the same mode asks first', async () => {
  const project = makeProject();
  const agent = await connect(project, { era: 'legacy' });
  const first = await rendered(agent, await researched(agent));
  const briefing = project.read(draftOf(first));
  const second = await reusing(agent, 'summary');
  const written = await agent.ok('card_write', {
    run: second,
    markdown: `---\nid: mine\nstatus: published\nrelated: ${first}\n---\n${SUMMARY}`,
    tags: ['a: b', 'c'],
    why: 'Only the steps.',
  });
  expect([second, rulesOf(written)]).toEqual([`${first}-summary`, []]);
  expect(written.text).toContain('It keeps 5 of 7 beats and 5 of 20 facts (25%)');
  expect(project.read(draftOf(second))).toMatch(
    new RegExp(`^---\\nid: ${second}\\n[^#]*status: draft[^#]*related: ${first}\\ntags: "a: b, c"\\n---\\n`),
  );
  expect(project.read(draftOf(first))).toBe(briefing);
  expect(project.read(REGISTRY)).toContain(`| briefing, summary | active | 4 | ${first}, ${second} |`);
  expect(project.read(REPORT)).toMatch(
    /summary — [\d-]+\n\n- \*\*Why:\*\* Only the steps\.[\s\S]*Block 2, Evidence, stat-callout \[F6\][\s\S]*F2–F5, F8–F15/,
  );

  expect((await agent.ok('card_start', { topic: TOPIC })).data).toMatchObject({
    run: first,
    next: { tool: 'card_run_gates' },
  });
  expect((await agent.call('card_write', { run: first, markdown: SUMMARY })).isError).toBe(true);
  const fresh = await agent.ok('card_run_gates', { run: first }, decides('start_fresh'));
  expect(fresh.data.next.tool).toBe('card_write');
  expect(project.read(project.list('.gatewright/archive')[0])).toBe(briefing);
  expectWithinBudget(agent);
});

test('a number or a quotation reaches a new card only with a source', async () => {
  const agent = await connect(makeProject());
  await researched(agent);
  await agent.ok('card_write_breakdown', { open_questions: 'Is it true that "the ushers move 40 parties a year"?' });
  const markdown = BRIEFING.replace('nobody can sell.', 'nobody can sell, and "the ushers move 40 parties a year".');
  expect(rulesOf(await agent.ok('card_write', { markdown }))).toEqual([
    'card-number-unsupported',
    'card-quote-unsupported',
  ]);
  const quotes = [{ text: 'The ushers move 40 parties a year.', speaker: 'The house manager', source: 'S2' }];
  expect((await agent.ok('card_write_breakdown', { quotes })).data.next.tool).toBe('card_run_gates');
});

test('a changed unit and an unregistered source are warned of, and an uncited source is a loose end', async () => {
  const agent = await connect(makeProject());
  await researched(agent);
  const saying = (words) => ({ markdown: BRIEFING.replace('nobody can sell.', `nobody can sell for ${words}.`) });
  expect(rulesOf(await agent.ok('card_write', saying('15 min')))).toEqual([]);
  expect((await agent.ok('card_write', saying('15 hours'))).text).toContain(
    'has "15 hours", where the breakdown has "15 minutes"',
  );
  const markdown = `${BRIEFING.trimEnd()}\n- Knuth, The Art of Computer Programming, 1973\n`;
  expect(rulesOf(await agent.ok('card_write', { markdown }))).toEqual(['card-source-unregistered']);

  const sources = [{ ref: 'k', source: 'Knuth, 1973', type: 'book', reliability: 'high', supports: 'nothing' }];
  await agent.ok('card_write_breakdown', { sources });
  expect((await agent.ok('trace')).data.uncovered).toMatchObject([{ id: 'S5' }]);
});

test('a summary is told how many facts its breakdown needs', async () => {
  const agent = await connect(makeProject());
  await agent.ok('card_start', { topic: TOPIC, mode: 'summary' });
  expect((await agent.ok('card_search_registry', { decision: 'new' })).text).toContain('gather about 16–25');
});

test('a misquotation is replaced, also where its correction is in the bank already', async () => {
  const project = makeProject();
  const agent = await connect(project);
  await researched(agent);
  const quote = (text, replaces?) => ({ text, speaker: 'An usher', source: 'S2', replaces });
  const send = (...quotes) => agent.ok('card_write_breakdown', { quotes });
  await send(quote('Ushers never sit.'), quote('Ushers never run.'), quote('Ushers do not run.'));
  expect((await send(quote('Ushers stand.', 'Ushers never'))).text).toContain('2 quotations open with');
  expect((await send(quote('Ushers stand.', 'Porters'))).text).toContain('no quotation opens with');
  await send(quote('Ushers stand.', 'Ushers never s…'), quote('Ushers do not run.', 'Ushers never run.'));
  expect(project.read(REPORT).match(/Ushers [^"]*/g)).toEqual(['Ushers stand.', 'Ushers do not run.']);
});

test('changes asked for at the publish gate are made in the card', async () => {
  const project = makeProject();
  project.write('problem.md', 'Seat holds.\n');
  await withSite(project);
  configure(project, {});
  const agent = await connect(project);
  const run = await rendered(agent, await researched(agent));
  const sentBack = await agent.call('card_publish', { run }, decides('request_changes', { comment: 'Plainer.' }));
  expect(agent.dialogs[0].message).toContain('Cited project files are not committed with it: problem.md.');
  expect(sentBack.data.next.tool).toBe('card_write');
  const markdown = BRIEFING.replace('Old habits', 'Bad habits');
  expect((await agent.ok('card_write', { run, markdown })).data.next.tool).toBe('card_run_gates');
  expect((await agent.ok('card_run_gates', { run, judgments })).data.next.tool).toBe('card_render');
  expect((await agent.ok('card_render', { run })).data.next.tool).toBe('card_publish');
  expect((await agent.ok('card_publish', { run }, decides('approve'))).text).toContain('no address, since');
});

test('a card that is too long becomes a series, whose parts are counted together', async () => {
  const project = makeProject();
  const agent = await connect(project);
  const run = await researched(agent, { mode: 'deep-dive' });
  const tooLong = await agent.ok('card_write', {
    markdown: BRIEFING + BRIEFING.slice(BRIEFING.indexOf('## Beat 7')).repeat(16),
  });
  expect(tooLong.text).toContain('26 blocks, xl');
  expect((await agent.call('card_write', { markdown: BRIEFING, part: 2 })).text).toContain('has no part 1 yet');

  const one = await agent.ok('card_write', { markdown: BRIEFING, part: 1 });
  expect([one.data.run, rulesOf(one)]).toEqual([`${run}-part-1`, ['card-facts-kept']]);
  const two = await agent.ok('card_write', {
    markdown: BRIEFING.replace('F1 -->', 'F4, F5, F9, F10, F13 -->'),
    part: 2,
  });
  expect([two.text, rulesOf(two)]).toEqual([
    expect.stringContaining('The 2 parts keep 7 of 7 beats and 17 of 20 facts (85%)'),
    [],
  ]);
  expect((await agent.call('card_render')).text).toContain(`one of ${run}-part-1, ${run}-part-2`);

  for (const part of [1, 2]) {
    await agent.ok('card_run_gates', { run: `${run}-part-${part}`, judgments });
    await agent.ok('card_render', { run: `${run}-part-${part}` });
    expect(project.read('docs/index.html')).toContain(`cards/${run}-part-${part}.html`);
    expect(project.read(REPORT)).toContain(`**Split:** part ${part} of 2`);
  }
  const { findings, runs } = project.cli('check', '--format', 'json').json();
  expect([findings, runs.map(({ id }) => id)]).toEqual([[], [`${run}-part-1`, `${run}-part-2`]]);
  expect(project.list('.gatewright/archive')).toHaveLength(1);
  expectWithinBudget(agent);
});

test('the file’s name follows the status, and only publishing makes it published', async () => {
  const project = makeProject();
  const agent = await connect(project);
  const run = await rendered(agent, await researched(agent));
  project.edit(draftOf(run), (text) => text.replace('status: draft', 'status: published'));
  expect(rulesOf(await agent.ok('card_write', { run }))).toContain('card-status-suffix');
  project.edit(draftOf(run), (text) => text.replace('status: published', 'status: archived'));
  expect((await agent.ok('card_write', { run })).data.next).toBe(null);
  expect(project.list('30-CARDS')).toEqual([`30-CARDS/${run}--archived.md`]);
  expect((await agent.call('card_publish', { run })).text).toContain('is archived');
  expect(project.cli('check', '--format', 'json').json().runs[0].figures.gates.G10).toBe('not_applicable');

  configure(project, { remote: '--upload-pack=x' });
  expect((await agent.call('card_write', { run })).text).toContain('remote: is no name that git takes');
});

test('the seven tools fit their budget, and the layers, lists and prompts are served', async () => {
  const project = makeProject();
  const agent = await connect(project, { args: ['--workflows', 'card'] });
  const { tools } = await agent.client.listTools();
  const own = tools.filter(({ name }) => name.startsWith('card_'));
  expect([own.length, tokens(own) <= 2000]).toEqual([7, true]);

  await researched(agent);
  const read = async (uri) => (await agent.client.readResource({ uri })).contents[0].text;
  expect(await read('gatewright://registries/card/reports')).toBe(project.read(REGISTRY));
  const blocks = await read('gatewright://registries/card/blocks');
  expect(blocks.match(/^\*\*[a-z-]+\*\* \(/gm)).toHaveLength(39);
  expect((await agent.ok('read_guide', { name: 'card/blocks' })).text).toBe(blocks);
  const prompt = await agent.client.getPrompt({ name: 'card', arguments: { request: 'the gist of tides' } });
  expect(prompt.messages[0].content.text).toContain('"the gist of tides"');

  // Each template, once its slots are filled, is a card of its length with no error.
  for (const [mode, length] of [
    ['summary', 'mini'],
    ['briefing', 'standard'],
    ['reference', 'xl'],
  ]) {
    const run = await reusing(agent, mode);
    const template = await read(`gatewright://templates/card/${length}`);
    expect(rulesOf(await agent.ok('card_write', { run, markdown: template }))).toContain('card-template-slot');
    const markdown = template.replace(/\{\{(number|value)\}\}/g, '15').replace(/\{\{.*?\}\}/g, 'same seat');
    const { text, data } = await agent.ok('card_write', { run, markdown });
    expect([data.step.state, rulesOf({ data })], text).toEqual(['done', ['card-facts-unnamed']]);
  }
  expectWithinBudget(agent);
});

test('a corrected fact is not hidden by its old number in the bank, which is corrected in turn', async () => {
  const project = makeProject();
  const agent = await connect(project);
  await researched(agent);
  const number = (value, more = {}) => ({
    value,
    units: 'minutes',
    measures: 'time between merges',
    source: 'S1',
    confidence: 'high',
    ...more,
  });
  const send = (...numbers) => agent.ok('card_write_breakdown', { numbers });
  const found = () =>
    project
      .cli('check', '--format', 'json')
      .json()
      .findings.map(({ rule }) => rule);
  const banked = () => project.read(REPORT).match(/\d+(?= \| minutes \| time between merges)/g);
  await send(number('15'));
  await agent.ok('card_write', { markdown: SUMMARY });
  expect(found()).not.toContain('card-fact-differs');

  project.edit(REPORT, (text) => text.replace(/(?<=\[F\d+\].*)15 minutes/g, '45 minutes'));
  expect(found()).toContain('card-fact-differs');
  await send(number('45'));
  expect(found()).toContain('breakdown-numbers-disagree');
  expect((await send(number('50', { replaces: '16' }))).text).toContain('no number has the value "16"');

  await send(number('45', { replaces: '15' }));
  expect(banked()).toEqual(['45']);
  await send(number('40', { replaces: '45' }), number('45', { measures: 'length of a shift' }));
  await send(number('40', { replaces: '45' }));
  expect([banked(), project.read(REPORT)]).toEqual([['40'], expect.stringContaining('| 45 | minutes | length of a')]);
  expect(found()).not.toContain('breakdown-numbers-disagree');
});
