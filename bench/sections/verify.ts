import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { join } from 'node:path';
import type { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { ENTRY } from '../../examples/demo/play.ts';
import { table } from '../../src/markdown/write.ts';
import { times, whole } from '../figures.ts';
import { timed } from '../measure.ts';
import type { Section } from '../section.ts';
import { withServer } from '../server.ts';

const SOURCES = 100;
const HOSTS = 5;
const DELAY_MS = 200;
const TARGET = 6;

export const verify: Section = {
  name: 'verify',
  title: `Verifying ${SOURCES} sources that take ${DELAY_MS} ms each, on ${HOSTS} hosts`,
  async run({ scratch }) {
    const sites = await Promise.all(Array.from({ length: HOSTS }, slowSite));
    const root = writeProject(join(scratch, 'project'), sites.map(portOf));
    try {
      return await withServer(
        { args: [ENTRY, 'serve', '--root', root, '--allow-host', '127.0.0.1'], home: scratch },
        async (client) => {
          // First, so that this side pays for loading the HTTP client.
          const together = await timed(() => verified(client, SOURCES, {}));
          const oneByOne = await timed(async () => {
            for (let id = 1; id <= SOURCES; id++) await verified(client, 1, { ids: [id] });
          });
          const floor = SOURCES * DELAY_MS;
          const row = (name: string, ms: number): string[] => [
            name,
            whole(ms),
            times(ms / together),
            ms / together >= TARGET ? 'met' : 'MISSED',
          ];
          const rows = [
            ['All in one call', whole(together), '', ''],
            row('One by one', oneByOne),
            row('One by one, the delays alone', floor),
          ];
          return [table(['How', 'ms', 'To one call', `Target: at least ${TARGET}`], rows)];
        },
      );
    } finally {
      for (const site of sites) site.close().closeAllConnections();
    }
  },
};

async function verified(client: Client, expected: number, input: Record<string, unknown>): Promise<void> {
  const result = JSON.stringify(await client.callTool({ name: 'verify_sources', arguments: input }));
  if (!result.includes(`"sources":{"reachable":${expected}}`))
    throw new Error(`Not every source was reached: ${result}`);
}

async function slowSite(): Promise<Server> {
  const site = createServer((request, response) => {
    const page = `<h1>${request.url}</h1>${'<p>A message is kept for 4 days, and sent again until it is acknowledged.</p>'.repeat(300)}`;
    setTimeout(() => response.writeHead(200, { 'content-type': 'text/html' }).end(page), DELAY_MS);
  });
  await once(site.listen(0, '127.0.0.1'), 'listening');
  return site;
}

function portOf(site: Server): number {
  const address = site.address();
  return typeof address === 'object' && address ? address.port : 0;
}

function writeProject(root: string, ports: number[]): string {
  const folder = join(root, '_docs/00_research');
  mkdirSync(folder, { recursive: true });
  const cards = (card: (id: number) => string): string =>
    Array.from({ length: SOURCES }, (_, index) => card(index + 1)).join('\n');
  writeFileSync(
    join(folder, '01_source_registry.md'),
    cards((id) => `## Source #${id}\n- Link: http://127.0.0.1:${ports[id % ports.length]}/${id}\n- Tier: L1\n`),
  );
  writeFileSync(
    join(folder, '02_fact_cards.md'),
    cards(
      (id) => `## Fact #${id}\n- Statement: Kept.\n- Source: #${id}\n- Quote: kept for 4 days\n- Confidence: High\n`,
    ),
  );
  return root;
}
