import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { rewritten } from '../agent/documents.ts';
import { yes } from '../agent/judgments.ts';
import type { Demo } from '../demo.ts';
import type { Act } from './act.ts';

const CRITERIA = '_docs/00_problem/acceptance_criteria.md';
const API_TESTS = '_docs/02_plans/components/01_http_api/tests.md';
const RESEARCH = { run: 'research' };

const RECHECKED = {
  plan_write_tests: { inputs_realistic: 'IT-01 of the HTTP API now expects 0 changed seats.' },
  plan_write_e2e: { critical_chosen: 'Still a seat sold twice, and a booking lost.' },
  plan_write_architecture: { no_contradiction: 'A refused confirmation writes nothing.' },
  tests_write_scenarios: { no_conflict: 'FT-N-01 expects the seat to stay free.' },
  research_write_draft: { meets_criteria: 'A refused confirmation writes nothing.' },
};

export const evidence: Act = {
  workflow: 'shared',
  title: 'Evidence that is checked, and the reach of a change',
  worthReading: {},
  async play(demo) {
    await catchInventions(demo);
    await changeCriterion(demo);
  },
};

async function catchInventions(demo: Demo): Promise<void> {
  // The demo stays on this machine: it serves the dead link itself, and verifies only that source.
  const site = createServer((_, response) => response.writeHead(404).end()).listen(0, '127.0.0.1');
  await once(site, 'listening');
  const address = site.address();
  const link = `http://127.0.0.1:${typeof address === 'object' ? address?.port : ''}/box-office/faq`;
  const ids = [6];
  try {
    demo.say('The agent cites a page from memory, and a quotation to go with it.');
    const source = {
      title: 'Box office FAQ',
      link,
      tier: 'L1',
      audience: 'This theatre',
      match: 'full',
      summary: 'How seats are sold today.',
    };
    await demo.call('research_add_sources', { sources: [source] });
    const fact = { statement: 'The two seating plans are merged only now and then.', sources: ids, confidence: 'high' };
    await demo.call('research_add_facts', { facts: [{ ...fact, quote: 'the copies are merged every 5 minutes' }] });
    await demo.call('verify_sources', { ids, ...RESEARCH });
  } finally {
    site.close().closeAllConnections();
  }

  demo.say('The link is dead. The agent finds the real source, and the server reads it: the quotation is not there.');
  await demo.call('research_add_sources', {
    sources: [{ id: 6, title: 'The problem statement', link: '_docs/00_problem/problem.md' }],
  });
  await demo.mistake('verify_sources', { ids, ...RESEARCH });
  demo.say('It quotes what the source says.');
  await demo.call('research_add_facts', { facts: [{ id: 7, quote: 'the copies are merged every 15 minutes' }] });
  await demo.call('verify_sources', { ids, ...RESEARCH });
}

async function changeCriterion(demo: Demo): Promise<void> {
  demo.say('Someone edits an approved criterion: confirming an expired hold must now change no seat.');
  const file = join(demo.setting.root, CRITERIA);
  writeFileSync(
    file,
    rewritten(readFileSync(file, 'utf8'), 'then gets status 410.', 'then gets status 410 and changes 0 seats.'),
  );
  await demo.call('status');
  demo.say('`trace` gives the file and the line of all that rests on it, so the agent revisits only those.');
  await demo.call('trace', { id: 'AC-2' });
  demo.say('One answer re-confirms every stale gate, in every workflow.');
  await demo.gate('research_gate', 'solution');
  await recheck(demo);
}

async function recheck(demo: Demo): Promise<void> {
  demo.say('That answer updated no test. The agent mends the one that expects too little, and vouches for the rest.');
  const file = join(demo.setting.root, API_TESTS);
  writeFileSync(file, rewritten(readFileSync(file, 'utf8'), 'Status 410', 'Status 410, and 0 seats changed'));
  for (const [tool, reasons] of Object.entries(RECHECKED)) await demo.call(tool, { judgments: yes(reasons) });
}
