import { expect, test } from 'vitest';
import { checkReport } from '../../src/engine/reports.ts';
import { connect, decides, expectWithinBudget } from '../support/client.ts';
import { directly } from '../support/direct.ts';
import { makeProject } from '../support/project.ts';
import { site as webSite } from '../support/web.ts';
import { REPORT, rendered, researched, withSite } from './support.ts';

test('research that changes under a published card is reported, and goes out only after a new yes', async () => {
  const project = makeProject();
  const site = await withSite(project);
  const agent = await connect(project);
  const run = await rendered(agent, await researched(agent));
  await agent.ok('card_publish', {}, decides('approve'));
  const findings = async () => (await directly(project, (opened) => checkReport(opened))).findings;
  expect(await findings()).toEqual([]);

  const added = await agent.ok('card_write_breakdown', { run, log: ['Asked the ushers.'] });
  expect(added.text).toContain('Its breakdown has changed since it was published');
  expect(await findings()).toMatchObject([{ rule: 'card-research-changed', severity: 'info' }]);
  expect((await agent.gates(run)).publish).toBe('approved');
  const whole = project.read(REPORT);
  project.write(REPORT, whole.replace(/.*\[F14\] .*\n/, ''));
  expect((await agent.ok('status')).data.runs).toMatchObject([{ gates: [{ id: 'publish', state: 'stale' }] }]);
  project.write(REPORT, whole);
  project.edit(REPORT, (text) => text.replace('[F14] ', '[F14] It is not so: '));
  expect(await findings()).toMatchObject([
    { rule: 'card-fact-changed', message: expect.stringMatching(/^F14 changed/) },
  ]);

  expect(await agent.run(run)).toMatchObject({ gates: [{ state: 'stale' }], next: { tool: 'card_publish' } });

  expect((await agent.call('card_publish', { run })).data.decided).toBe(false);
  expect(agent.dialogs.at(-1).message).toContain('BREAKDOWN-double-booked-seats.md changed since you approved (F14)');
  expect(agent.dialogs.at(-1).message).toMatch(/On it rest: block \d/);
  expect(site.there('show', `main:${REPORT}`)).not.toContain('It is not so');
  expect((await agent.ok('card_publish', { run }, decides('approve'))).data.next).toBe(null);
  expect(site.there('show', `main:${REPORT}`)).toContain('It is not so');
  expect(await findings()).toEqual([]);
  expectWithinBudget(agent);
});

test('verifying is asked for, a misquotation’s fix can be followed, and the results are published', async () => {
  const web = await webSite({ '/seats': '<p>A seat is sold once, or not at all.</p>' });
  const project = makeProject();
  const site = await withSite(project);
  const agent = await connect(project, { args: ['--allow-host', web.host] });
  const run = await researched(agent);
  const source = {
    ref: 'web',
    source: `Seats, ${web.url('/seats')}`,
    type: 'page',
    reliability: 'low',
    supports: 'all',
  };
  const quote = { text: 'A seat is sold twice, or not at all.', speaker: 'The page', source: 'web' };
  const saved = await agent.ok('card_write_breakdown', { sources: [source], quotes: [quote] });
  expect(saved.text).toContain('Call verify_sources first: it has not opened S5.');
  expect(project.read(REPORT)).toContain('- **Framing**: Ask first, then sell.');

  const [{ fix }] = (await agent.ok('verify_sources', { ids: [5] })).data.findings;
  const replaces = JSON.parse(/`replaces`: (".*")/.exec(fix)[1]);
  const quotes = [{ ...quote, text: 'A seat is sold once, or not at all.', source: 'S5', replaces }];
  const mended = await agent.ok('card_write_breakdown', { quotes });
  expect([mended.data.step.state, mended.text]).toEqual(['done', expect.not.stringContaining('verify_sources')]);

  await rendered(agent, run);
  await agent.ok('card_publish', {}, decides('approve'));
  expect(site.here('status', '--short', '.gatewright/evidence')).toBe('');
  expect(site.there('ls-tree', 'main', '.gatewright/evidence/')).toContain('.json');
  expectWithinBudget(agent);
});
