import { join } from 'node:path';
import type { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { toExchange } from '../../examples/demo/exchange.ts';
import { ENTRY } from '../../examples/demo/play.ts';
import { table } from '../../src/markdown/write.ts';
import { verdict, whole } from '../figures.ts';
import { LARGE_PLAN_INPUTS, largePlanCalls } from '../large-plan.ts';
import { median, timed } from '../measure.ts';
import type { Section } from '../section.ts';
import { approvingClient, withServer } from '../server.ts';
import { writeTree } from '../tree.ts';

const COMPONENTS = 200;
const LIMIT_MS = 1000;
const MOST_RUNS = 3;

export const plan: Section = {
  name: 'plan',
  title: `A plan of ${COMPONENTS} components`,

  async run({ runs, scratch }) {
    const played: Map<string, number[]>[] = [];
    for (let run = 0; run < Math.min(runs, MOST_RUNS); run++) played.push(await planOnce(join(scratch, `run-${run}`)));
    const rows = [...(played[0] ?? [])].map(([tool, { length }]) => {
      const times = played.flatMap((one) => one.get(tool) ?? []);
      const slowest = Math.max(...times);
      return [tool, String(length), whole(median(times)), whole(slowest), verdict(slowest, LIMIT_MS)];
    });
    return [
      table(['Tool', 'Calls in a plan', 'Median, ms', 'Slowest, ms', 'Under 1 s'], rows),
      `Over ${played.length} whole plans, each on a new server and timed at the client, with no warm-up. A plan has about 600 calls between components, 800 tests and ${COMPONENTS} epics, sent 25 records at a time. Diagrams are redrawn after every batch, and gates are answered at once.`,
    ];
  },
};

/** The time of every call, by tool. */
function planOnce(home: string): Promise<Map<string, number[]>> {
  const root = join(home, 'project');
  writeTree(root, LARGE_PLAN_INPUTS);
  const work = async (client: Client): Promise<Map<string, number[]>> => {
    const times = new Map<string, number[]>();
    for (const [name, input] of largePlanCalls(COMPONENTS)) {
      let result: unknown;
      const time = await timed(async () => {
        result = await client.callTool({ name, arguments: input });
      });
      times.set(name, [...(times.get(name) ?? []), time]);
      // A batch leaves its step open until the last one, so only the end shows that real work was timed.
      const { text, isFault } = toExchange(name, input, result);
      if (['plan_finish', 'check'].includes(name) && isFault) throw new Error(`The plan is not complete: ${text}`);
    }
    return times;
  };
  return withServer({ args: [ENTRY, 'serve', '--root', root], home, client: approvingClient() }, work);
}
