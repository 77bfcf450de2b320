import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { z } from 'zod';
import { prepared } from '../../examples/demo/agent/documents.ts';
import { ENTRY } from '../../examples/demo/play.ts';
import { table } from '../../src/markdown/write.ts';
import { newRegistry } from '../../src/workflows/card/documents/registry.ts';
import { breakdownId, breakdownPath, cardPath, pagePath, REGISTRY_FILE } from '../../src/workflows/card/layout.ts';
import { spread, times, verdict, whole } from '../figures.ts';
import { interleaved, median, ratio, timed } from '../measure.ts';
import type { Section } from '../section.ts';
import { withServer } from '../server.ts';
import { writeTree } from '../tree.ts';

const REPORTS = 5000;
const CARDS = 1000;
const TARGET_MS = 50;

const PLACES =
  'alpine arctic coastal desert forest garden harbour island marsh meadow moor prairie river rural savanna steppe suburban tidal tropical urban';
const THINGS =
  'beetle bridge canal ferry fox fungus glacier heron library market mill orchard owl quarry railway salmon school storm tunnel village vineyard wasp well willow wolf';
const ASPECTS = 'census cost decline history law mapping migration policy repair survey';

export const store: Section = {
  name: 'store',
  title: `A card store of ${whole(REPORTS)} reports and ${whole(CARDS)} published cards`,
  async run({ runs, scratch }) {
    const root = join(scratch, 'store');
    const topics = fill(root);
    // Each query is another report's topic, reversed, in capitals and in the plural.
    let asked = 0;
    const search = async (client: Client, run?: string): Promise<void> => {
      const [place, thing, aspect = ''] = topics[(++asked * 997) % REPORTS] ?? [];
      const query = `${aspect.replace(/(?<!e)y$/, 'ie').replace(/s$/, 'se')}s of ${thing} ${place}`.toUpperCase();
      await expecting(client, 'card_search_registry', { query, run }, `- ${place}-${thing}-${aspect}:`, '(same topic');
    };

    return withServer({ args: [ENTRY, 'serve', '--root', root], home: scratch }, async (client) => {
      const cold = await timed(() => search(client));
      // With two cards begun, a search belongs to neither unless it names one.
      const [run] = [await begun(client, 'tin whistles'), await begun(client, 'paper kites')];
      const contenders = [
        { name: '`ping`', call: () => client.ping() },
        { name: '`card_search_registry`, by itself', call: () => search(client) },
        { name: '`card_search_registry`, for a card', call: () => search(client, run) },
        { name: '`status`', call: () => expecting(client, 'status', {}, 'more card runs') },
      ];
      const measured = await interleaved(contenders, runs, ({ call }) => timed(call));
      const [ping = [], alone = [], forCard = []] = measured.map(({ samples }) => samples);
      const rows = measured.map(({ contender, samples }) => [
        contender.name,
        spread(samples),
        times(ratio(samples, ping)),
      ]);
      return [
        table(['Call, warm', 'ms, min / median', 'To a ping'], rows),
        `The first search, which reads and indexes the registry, took ${whole(cold)} ms. Target, either warm search in ${TARGET_MS} ms: ${verdict(Math.max(median(alone), median(forCard)), TARGET_MS)}.`,
      ];
    });
  },
};

async function begun(client: Client, topic: string): Promise<string> {
  const { structuredContent } = await client.callTool({ name: 'card_start', arguments: { topic } });
  return z.object({ run: z.string() }).parse(structuredContent).run;
}

/** A call that gave another answer would have timed something else. */
async function expecting(
  client: Client,
  name: string,
  input: Record<string, unknown>,
  ...passages: string[]
): Promise<void> {
  const result = JSON.stringify(await client.callTool({ name, arguments: input }));
  if (!passages.every((passage) => result.includes(passage))) throw new Error(`${name} answered: ${result}`);
}

/** Neither call opens a breakdown, so those files are only a title. */
function fill(root: string): string[][] {
  const write = (path: string, text: string): void => writeTree(root, { [path]: text });
  const topics = PLACES.split(' ').flatMap((place) =>
    THINGS.split(' ').flatMap((thing) => ASPECTS.split(' ').map((aspect) => [place, thing, aspect])),
  );
  const blocks = prepared('card/briefing.md');
  const rows = topics.map((words, index) => {
    const slug = words.join('-');
    const id = index < CARDS ? `CARD-2026-03-02-${slug}` : undefined;
    write(breakdownPath(slug), `# BREAKDOWN — ${slug}\n`);
    if (id) {
      const card = `---\nid: ${id}\nlength: standard\nstatus: published\n---\n${blocks}`;
      const hash = createHash('sha256').update(card).digest('hex');
      write(cardPath(id, 'published'), card);
      write(pagePath(id), `<meta name="sc:content_hash" content="${hash}">\n${'<p>Text.</p>\n'.repeat(1500)}`);
    }
    const topic = `The ${words[2]} of the ${words[0]} ${words[1]} since ${1900 + (index % 120)}`;
    return `| ${breakdownId(slug)} | ${topic} | ${slug} | briefing | active | 6 | ${id ?? '—'} | 2026-03-01 | 2026-03-02 |\n`;
  });
  write(REGISTRY_FILE, `${newRegistry('table', 'bench', '2026-03-02')}\n${rows.join('')}`);
  return topics;
}
