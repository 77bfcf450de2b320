import { expect, test } from 'vitest';
import { connect, expectWithinBudget } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { advance, DRAFT, DRAFT_JUDGMENTS, draftText, PROBLEM_FILES, SOLUTION } from '../support/research.ts';
import { hasScript, inTerminal } from '../support/terminal.ts';
import { commentOn, decide, LINK, lineOf, openWaiting, startReview, usingChromium } from './support.ts';

const open = usingChromium();

test.runIf(hasScript)(
  'a client without elicitation finishes a workflow through the page',
  { timeout: 300_000 },
  async () => {
    const project = makeProject(PROBLEM_FILES);
    const agent = await connect(project, { elicitation: false, env: { GATEWRIGHT_WAIT_SECONDS: '45' } });
    await agent.ok('research_start');
    const unanswered = await agent.ok('research_gate');
    expect(unanswered.data).toMatchObject({ decided: false, review_command: expect.stringMatching(/ review \S+$/) });
    expect(unanswered.text).toContain(unanswered.data.review_command);

    const link = await startReview(project, ['--no-open']).shows(LINK);
    const { page, complaints } = await open(link);
    await openWaiting(page, 'start');
    await decide(page, 'approve');
    await advance(agent, 'assess', 'assess');

    // This call is waiting when the person decides.
    await openWaiting(page, 'criteria');
    const progress = [];
    const onprogress = ({ message }) => progress.push(message);
    const waiting = agent.client.callTool({ name: 'research_gate', arguments: {} }, { onprogress });
    await expect.poll(() => progress.at(-1), { timeout: 30_000 }).toContain('on the review page');
    await page.getByLabel('Comment for the agent').fill('200 ms will do.');
    await decide(page, 'approve_and_apply');
    expect((await waiting).structuredContent).toMatchObject({
      decided: true,
      decision: 'approve_and_apply',
      comment: '200 ms will do.',
      next: { tool: 'research_frame_question' },
    });
    expect((await advance(agent, 'frame', 'frame')).text).not.toContain('200 ms will do.');
    await advance(agent, 'draft', 'sources');

    await openWaiting(page, 'solution');
    await commentOn(page, 'A queue in front of billing', 'Say what "once" rests on.\nA key?');
    await decide(page, 'request_changes');
    const passage = {
      file: DRAFT,
      line: lineOf(project, DRAFT, 'A queue in front'),
      quote: 'A queue in front of billing charges each order once (Fact #1).',
      comment: 'Say what "once" rests on.\nA key?',
    };
    const inText = `${DRAFT}:${passage.line} "${passage.quote}": ${passage.comment}`;
    const status = await agent.ok('status');
    expect(status.data.runs[0].passages).toEqual([passage]);
    expect(status.text).toContain(inText);
    const sentBack = await agent.ok('research_gate');
    expect(sentBack.data).toMatchObject({ passages: [passage], next: { tool: 'research_write_draft' } });
    expect(sentBack.text).toContain(inText);

    const lead = 'A queue in front of billing charges each order once, by its key (Fact #1).';
    await agent.ok('research_write_draft', { markdown: draftText({ lead }), judgments: DRAFT_JUDGMENTS });
    await openWaiting(page, 'solution');
    expect(await page.locator('.requested').innerText()).toContain('A key?');
    expect((await page.locator('.diff ins mark').innerText()).trim()).toBe(', by its key');
    await commentOn(page, 'by its key', 'Good. Keep this wording.');
    await decide(page, 'approve');
    const approved = await agent.ok('research_gate');
    expect(approved.data.passages).toMatchObject([{ file: DRAFT, quote: lead, comment: 'Good. Keep this wording.' }]);
    expect(approved.text).toContain('Good. Keep this wording.');

    expect(await agent.run()).toMatchObject({ next: null });
    expect(await agent.run()).not.toHaveProperty('passages');
    expect(project.read(SOLUTION)).toContain(lead);
    const { decisions } = project.cli('log', '--format', 'json').json();
    expect(new Set(decisions.map(({ route }) => route))).toEqual(new Set(['page']));
    expect(JSON.stringify([agent.results, project.snapshot()])).not.toContain(link.split('=')[1]);
    expect(complaints).toEqual([]);
    expectWithinBudget(agent);
  },
);

test.runIf(hasScript)('a client without elicitation finishes a workflow through `gatewright approve`', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project, { era: 'legacy', elicitation: false });
  const approve = async (comment = '') => {
    const { data } = await agent.ok('research_gate');
    expect(data.decided).toBe(false);
    expect(await inTerminal(project, data.command, ['approve', comment])).toMatchObject({ status: 0 });
  };

  await agent.ok('research_start');
  await approve();
  await advance(agent, 'assess', 'assess');
  await approve('Keep 20 ms.');
  // Whichever call comes next brings the words, and only that one.
  expect((await advance(agent, 'frame', 'frame')).text).toContain('the person said: Keep 20 ms.');
  expect((await advance(agent, 'sources', 'sources')).text).not.toContain('Keep 20 ms.');
  await advance(agent, 'draft', 'facts');
  await approve();

  expect(await agent.gates()).toEqual({ start: 'approved', criteria: 'approved', solution: 'approved' });
  expect(await agent.run()).toMatchObject({ next: null });
  expect(project.exists(SOLUTION)).toBe(true);
});
