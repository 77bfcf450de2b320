import { table } from '../src/markdown/write.ts';
import { spread, times } from './figures.ts';
import { type Command, interleaved, ratio, timedNode } from './measure.ts';

/** Times whole commands beside an empty Node.js, as a table. */
export async function besideNode(commands: Command[], runs: number): Promise<string> {
  const contenders = [{ name: '`node -e 0`', args: ['-e', '0'] }, ...commands];
  const measured = await interleaved(contenders, runs, timedNode);
  const baseline = measured[0]?.samples ?? [];
  const rows = measured.map(({ contender, samples }) => [
    contender.name,
    spread(samples),
    times(ratio(samples, baseline)),
  ]);
  return table(['Command', 'ms, min / median', 'To an empty Node.js'], rows);
}
