import { join } from 'node:path';
import { BREAKDOWN, CARD_JUDGMENTS } from '../agent/card/research.ts';
import { prepared, rewritten } from '../agent/documents.ts';
import type { Demo } from '../demo.ts';
import { connectToSite, openSite } from '../site.ts';
import type { Act } from './act.ts';

export const card: Act = {
  workflow: 'card',
  title: 'Cards: from a topic to a published page',
  worthReading: {
    'docs/index.html': 'the gallery: open it in a browser',
    '60-RESEARCH/BREAKDOWN-double-booked-seats.md': 'the research, and what each card kept of it',
  },
  async play(demo) {
    const { root, person } = demo.setting;
    const site = await openSite(join(root, '.site.git'));
    try {
      connectToSite(root, site, person.name);
      demo.say(`The project is now a git repository. Its remote is the bare one in .site.git, served at ${site.url}`);
      await briefing(demo);
      await summary(demo);
    } finally {
      site.close();
    }
  },
};

async function briefing(demo: Demo): Promise<void> {
  demo.say('The person says: "Explain double-booked seats to our volunteers, from the project’s files."');
  await demo.call('card_start', {
    topic: 'double-booked seats',
    request: 'Explain double-booked seats to our volunteers, from the project’s files.',
    source_posture: 'user-supplied',
  });
  await demo.call('card_search_registry');
  await demo.call('card_write_breakdown', BREAKDOWN);

  const markdown = prepared('card/briefing.md');
  const details = { tags: ['theatre', 'ticketing'], why: 'Volunteers need the cause and their steps, not the design.' };
  demo.say('Two mistakes: the card has a percentage that the research does not, and a block with two emphases.');
  const invented = rewritten(markdown, '**2 of 9**', '**22%**');
  await demo.mistake('card_write', {
    markdown: rewritten(invented, 'are free again', 'are **free again**'),
    ...details,
  });
  await demo.mistake('card_render');

  demo.say('The agent mends both. The server counts what it can, and the agent vouches for the rest.');
  await demo.call('card_write', { markdown });
  await publish(demo);
}

async function summary(demo: Demo): Promise<void> {
  demo.say('"Now the gist, for the counter." Worded another way, the topic is still found, and needs no new research.');
  await demo.call('card_start', { topic: 'the seat double-booked', request: 'Now the gist, for the counter.' });
  await demo.call('card_search_registry');
  await demo.call('card_search_registry', { decision: 'reuse' });
  await demo.call('card_write', {
    markdown: prepared('card/summary.md'),
    tags: ['theatre'],
    why: 'Only the seller’s steps.',
  });
  await publish(demo);
}

async function publish(demo: Demo): Promise<void> {
  await demo.call('card_run_gates', { judgments: CARD_JUDGMENTS });
  await demo.call('card_render');
  await demo.gate('card_publish', 'publish');
}
