import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { BREAKDOWN, CARD_JUDGMENTS } from '../../examples/demo/agent/card/research.ts';
import { prepared } from '../../examples/demo/agent/documents.ts';
import { connectToSite, git, openSite } from '../../examples/demo/site.ts';
import type { Agent } from '../support/client.ts';
import type { TestProject } from '../support/project.ts';

// The demo's research and cards are the fixtures.

export { BREAKDOWN, CARD_JUDGMENTS as judgments };
export const BRIEFING = prepared('card/briefing.md');
export const SUMMARY = prepared('card/summary.md');
export const TOPIC = 'double-booked seats';
export const REPORT = '60-RESEARCH/BREAKDOWN-double-booked-seats.md';
export const REGISTRY = '60-RESEARCH/INDEX-research-reports.md';

export const draftOf = (run: string) => `30-CARDS/${run}--draft.md`;
export const publishedOf = (run: string) => `30-CARDS/${run}--published.md`;
export const pageOf = (run: string) => `docs/cards/${run}.html`;
export const rulesOf = ({ data }) => data.findings.map(({ rule }) => rule);

/** A run with its breakdown written. */
export async function researched(agent: Agent, start = {}): Promise<string> {
  const { run } = (await agent.ok('card_start', { topic: TOPIC, ...start })).data;
  await agent.ok('card_search_registry', { run, decision: 'new' });
  await agent.ok('card_write_breakdown', { run, ...BREAKDOWN });
  return run;
}

/** A run in another mode, on the breakdown that is there. */
export async function reusing(agent: Agent, mode: string): Promise<string> {
  const { run } = (await agent.ok('card_start', { topic: TOPIC, mode })).data;
  await agent.ok('card_search_registry', { run, decision: 'reuse' });
  return run;
}

export async function rendered(agent: Agent, run: string, markdown = BRIEFING): Promise<string> {
  await agent.ok('card_write', { run, markdown });
  await agent.ok('card_run_gates', { run, judgments: CARD_JUDGMENTS });
  await agent.ok('card_render', { run });
  return run;
}

export function configure(project: TestProject, card: Record<string, unknown>, more = {}) {
  project.write('.gatewright/config.json', JSON.stringify({ card, ...more }));
}

/** Makes the project a repository with a bare remote, which a loopback server serves. */
export async function withSite(project: TestProject) {
  const site = await openSite(join(project.base, 'site.git'));
  onTestFinished(site.close);
  connectToSite(project.root, site, 'Tester');
  return {
    ...site,
    here: (...args: string[]) => git(project.root, ...args),
    there: (...args: string[]) => git(site.repository, ...args),
    hook: (name: string, script: string) =>
      writeFileSync(project.path(`.git/hooks/${name}`), `#!/bin/sh\n${script}\n`, { mode: 0o755 }),
  };
}
