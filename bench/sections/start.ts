import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { ENTRY } from '../../examples/demo/play.ts';
import { BUNDLING } from '../../scripts/bundling.ts';
import { table } from '../../src/markdown/write.ts';
import { spread, times, verdict, whole } from '../figures.ts';
import { interleaved, median, ratio } from '../measure.ts';
import type { Section } from '../section.ts';
import { withServer } from '../server.ts';

const TARGET = 1.15;
const BARE = fileURLToPath(new URL('../bare-server.mjs', import.meta.url));

export const start: Section = {
  name: 'start',
  title: 'From start to the tool list',
  async run({ runs, scratch }) {
    await build({ ...BUNDLING, entryPoints: [BARE], outdir: scratch, outExtension: { '.js': '.mjs' } });
    const servers = [
      { name: 'bare SDK server, as installed', args: [BARE] },
      { name: 'bare SDK server, bundled as Gatewright is', args: [join(scratch, 'bare-server.mjs')] },
      { name: 'Gatewright', args: [ENTRY, 'serve'] },
    ];
    const measured = await interleaved(servers, runs, ({ args }) => startOnce(args, scratch));
    const [installed = [], bundled = [], own = []] = measured.map(({ samples }) => samples.map(({ ms }) => ms));
    const [bareMemory = []] = measured.map(({ samples }) => samples.map(({ mib }) => mib));

    const rows = measured.map(({ contender, samples }) => {
      const time = samples.map(({ ms }) => ms);
      const memory = samples.map(({ mib }) => mib);
      return [
        contender.name,
        String(samples[0]?.tools),
        spread(time),
        times(ratio(time, installed)),
        times(ratio(time, bundled)),
        `${whole(median(memory))} (${times(ratio(memory, bareMemory))})`,
      ];
    });
    return [
      table(['Server', 'Tools', 'ms, min / median', 'To installed', 'To bundled', 'Memory, MiB'], rows),
      `Target, at most ${times(TARGET)} the bare server as installed: ${verdict(ratio(own, installed), TARGET)}.`,
    ];
  },
};

function startOnce(args: string[], home: string): Promise<{ ms: number; mib: number; tools: number }> {
  const spawned = performance.now();
  return withServer(args, home, async (client, pid) => {
    const { tools } = await client.listTools();
    return { ms: performance.now() - spawned, mib: residentKib(pid) / 1024, tools: tools.length };
  });
}

function residentKib(pid: number | null): number {
  const status = `/proc/${pid}/status`;
  if (existsSync(status)) return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]);
  if (process.platform === 'win32') return Number.NaN;
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' }));
}
