import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, Command, InvalidArgumentError } from 'commander';
import type { Section } from './section.ts';
import { check } from './sections/check.ts';
import { commands } from './sections/commands.ts';
import { facts } from './sections/facts.ts';
import { plan } from './sections/plan.ts';
import { readers } from './sections/readers.ts';
import { render } from './sections/render.ts';
import { size } from './sections/size.ts';
import { start } from './sections/start.ts';
import { store } from './sections/store.ts';
import { tokens } from './sections/tokens.ts';
import { verify } from './sections/verify.ts';

const SECTIONS: Section[] = [start, tokens, commands, check, render, facts, plan, readers, store, verify, size];

const program = new Command('npm run bench --')
  .description('Measures Gatewright beside its baselines, and prints Markdown.')
  .addArgument(new Argument('[sections...]', 'only these').choices(SECTIONS.map(({ name }) => name)))
  .option('--runs <count>', 'timed runs of each contender', runCount, 15)
  .option('--no-peers', 'leave out the other products, which take 1.3 GiB to install')
  .parse();
const { runs, peers } = program.opts<{ runs: number; peers: boolean }>();

console.log(
  `Node.js ${process.versions.node}, ${process.platform} ${process.arch}, ${availableParallelism()} cores (${cpus()[0]?.model}), load ${loadavg()[0]?.toFixed(1)}. Times are of ${runs} interleaved runs.`,
);
for (const section of SECTIONS.filter(({ name }) => program.args.length === 0 || program.args.includes(name))) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'gatewright-bench-')));
  try {
    console.log(`\n### ${section.title}\n`);
    console.log((await section.run({ runs, scratch, peers })).join('\n\n'));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function runCount(typed: string): number {
  if (!/^[1-9]\d*$/.test(typed)) throw new InvalidArgumentError('Give a whole number, 1 or more.');
  return Number(typed);
}
