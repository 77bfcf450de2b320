import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Sampled<Contender, Sample> {
  contender: Contender;
  samples: Sample[];
}

/**
 * Measures the contenders in turn, round after round, so that a busy moment hits them all alike.
 * The first round warms the caches and is dropped, and each round starts one contender further on.
 */
export async function interleaved<Contender, Sample>(
  contenders: readonly Contender[],
  runs: number,
  measure: (contender: Contender) => Sample | Promise<Sample>,
): Promise<Sampled<Contender, Sample>[]> {
  const results = contenders.map((contender): Sampled<Contender, Sample> => ({ contender, samples: [] }));
  for (let round = 0; round <= runs; round++) {
    const first = round % results.length;
    for (const { contender, samples } of [...results.slice(first), ...results.slice(0, first)]) {
      const sample = await measure(contender);
      if (round > 0) samples.push(sample);
    }
  }
  return results;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

/** Of the medians. */
export function ratio(values: readonly number[], baseline: readonly number[]): number {
  return median(values) / median(baseline);
}

/** Milliseconds. */
export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export interface Command {
  name: string;
  /** Those of `node`. */
  args: string[];
  exit?: number;
  cwd?: string;
  /** The whole environment. */
  env?: NodeJS.ProcessEnv;
}

/** Another exit code than the expected one would measure something else. */
function runNode({ args, exit = 0, cwd, env = {} }: Command): string {
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== exit) throw new Error(`node ${args.join(' ')} exited with ${status}: ${stderr}`);
  return String(stderr);
}

export function timedNode(command: Command): Promise<number> {
  return timed(() => runNode(command));
}

/** In MiB, from a run of its own. */
export function peakMemory(command: Command, scratch: string): number {
  const probe = join(scratch, 'peak-memory.cjs');
  writeFileSync(probe, "process.on('exit', () => console.error(process.resourceUsage().maxRSS));");
  const printed = runNode({ ...command, args: ['--require', probe, ...command.args] });
  return Number(printed.trim().split('\n').at(-1)) / 1024;
}
