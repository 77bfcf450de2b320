import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { ENTRY } from '../../examples/demo/play.ts';
import { tokens } from '../../examples/demo/usage.ts';
import { BUNDLING } from '../../scripts/bundling.ts';
import { table } from '../../src/markdown/write.ts';
import { spread, targets, tenths, times, whole } from '../figures.ts';
import { interleaved, median } from '../measure.ts';
import { peerServers } from '../peers.ts';
import type { Section } from '../section.ts';
import { type Contender, timedCall, withServer } from '../server.ts';
import { writeSpecTree } from '../spec-tree.ts';

const BARE = fileURLToPath(new URL('../bare-server.mjs', import.meta.url));
const ECHO = { name: 'echo', arguments: { text: 'hello' }, shows: 'hello' };
const WARM_CALLS = 5;

interface Sample {
  start: number;
  memory: number;
  first: number;
  warm: number;
  tools: number;
  tokens: number;
}

export const start: Section = {
  name: 'start',
  title: 'Start, memory and `status`, beside other servers',
  async run({ runs, scratch, peers }) {
    await build({ ...BUNDLING, entryPoints: [BARE], outdir: scratch, outExtension: { '.js': '.mjs' } });
    const root = join(scratch, 'project');
    writeSpecTree(root, 1);
    const servers: Contender[] = [
      { name: 'bare SDK server, as installed', args: [BARE], status: ECHO },
      { name: 'bare SDK server, bundled', args: [join(scratch, 'bare-server.mjs')], status: ECHO },
      {
        name: 'Gatewright',
        args: [ENTRY, 'serve', '--root', root],
        status: { name: 'status', arguments: {}, shows: 'test-spec' },
      },
      ...(peers ? peerServers(scratch) : []),
    ];
    const measured = await interleaved(servers, runs, (server) => sample(server, scratch));
    const medians = (measure: keyof Sample): number[] =>
      measured.map(({ samples }) => median(samples.map((one) => one[measure])));
    const toBare = (measure: keyof Sample, index: number): number =>
      (medians(measure)[index] ?? Number.NaN) / (medians(measure)[0] ?? Number.NaN);
    const toBestPeer = (measure: keyof Sample): number => {
      const [, , own = Number.NaN, ...others] = medians(measure);
      return own / Math.min(...others);
    };

    const rows = measured.map(({ contender, samples }, index) => {
      const typical = (measure: keyof Sample): number => medians(measure)[index] ?? Number.NaN;
      return [
        contender.name,
        `${spread(samples.map((one) => one.start))} (${times(toBare('start', index))})`,
        `${whole(typical('memory'))} (${times(toBare('memory', index))})`,
        `${typical('tools')} / ${whole(typical('tokens'))}`,
        `\`${contender.status.name}\` ${whole(typical('first'))} / ${tenths(typical('warm'))}`,
      ];
    });
    return [
      table(['Server', 'Start, ms, min / median', 'Memory, MiB', 'Tools / tokens', 'Call, ms, first / warm'], rows),
      targets([
        { name: 'Start, to the bare server as installed', ratio: toBare('start', 2), most: 1.15 },
        { name: 'Memory, to the same', ratio: toBare('memory', 2), most: 1.1 },
        ...(peers
          ? [
              { name: 'Start, to the fastest peer', ratio: toBestPeer('start'), most: 1 },
              { name: 'Warm `status`, to the fastest peer', ratio: toBestPeer('warm'), most: 1 },
            ]
          : []),
      ]),
    ];
  },
};

function sample({ args, env, status }: Contender, home: string): Promise<Sample> {
  const spawned = performance.now();
  return withServer({ args, env, home }, async (client, pid) => {
    const { tools } = await client.listTools();
    const listed = { start: performance.now() - spawned, memory: residentKib(pid) / 1024 };
    const first = await timedCall(client, status);
    const later: number[] = [];
    while (later.length < WARM_CALLS) later.push(await timedCall(client, status));
    return { ...listed, first, warm: median(later), tools: tools.length, tokens: tokens(tools) };
  });
}

function residentKib(pid: number | null): number {
  const status = `/proc/${pid}/status`;
  if (existsSync(status)) return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]);
  if (process.platform === 'win32') return Number.NaN;
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' }));
}
