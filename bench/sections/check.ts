import { join } from 'node:path';
import { ENTRY } from '../../examples/demo/play.ts';
import { table } from '../../src/markdown/write.ts';
import { spread, targets, times, whole } from '../figures.ts';
import { type Command, interleaved, peakMemory, ratio, timedNode } from '../measure.ts';
import { openSpecValidation } from '../peers.ts';
import type { Section } from '../section.ts';
import { writeSpecTree } from '../spec-tree.ts';

export const check: Section = {
  name: 'check',
  title: '`gatewright check` on trees written by prompt',
  async run({ runs, scratch, peers }) {
    const checking = (scale: number): Command => {
      const root = join(scratch, `tree-${scale}`);
      const { items, scenarios, bytes } = writeSpecTree(root, scale);
      // The trees have false claims in them, so a check that does its work exits 1.
      const name = `${items} items, ${scenarios} scenarios, ${whole(bytes / 1000)} KB`;
      return { name, args: [ENTRY, 'check', root], exit: 1 };
    };
    const commands = [
      { name: '`node -e 0`', args: ['-e', '0'] },
      checking(1),
      checking(10),
      ...(peers ? [openSpecValidation(scratch)] : []),
    ];
    const measured = await interleaved(commands, runs, timedNode);
    const [empty = [], small = [], large = []] = measured.map(({ samples }) => samples);
    const memory = commands.map((command) => peakMemory(command, scratch));
    const [, smallMemory = Number.NaN, largeMemory = Number.NaN] = memory;

    const rows = measured.map(({ contender, samples }, index) => [
      contender.name,
      spread(samples),
      times(ratio(samples, empty)),
      whole(memory[index] ?? Number.NaN),
    ]);
    return [
      table(['What', 'ms, min / median', 'To an empty Node.js', 'Peak memory, MiB'], rows),
      targets([
        { name: 'The small tree, to an empty Node.js', ratio: ratio(small, empty), most: 3 },
        { name: 'Ten times the tree, in time', ratio: ratio(large, small), most: 10 },
        { name: 'Ten times the tree, in memory', ratio: largeMemory / smallMemory, most: 10 },
      ]),
    ];
  },
};
