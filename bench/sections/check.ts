import { join } from 'node:path';
import { ENTRY } from '../../examples/demo/play.ts';
import { table } from '../../src/markdown/write.ts';
import { spread, times, verdict, whole } from '../figures.ts';
import { interleaved, ratio, timedNode } from '../measure.ts';
import type { Section } from '../section.ts';
import { writeSpecTree } from '../spec-tree.ts';

/** Each contender is held against the one before it. */
const TREES = [
  { scale: 1, against: '`node -e 0`', most: 4 },
  { scale: 10, against: 'the small tree', most: 10 },
];

export const check: Section = {
  name: 'check',
  title: '`gatewright check` on trees written by prompt',
  async run({ runs, scratch }) {
    const trees = TREES.map(({ scale }) => {
      const root = join(scratch, `tree-${scale}`);
      const { items, scenarios, bytes } = writeSpecTree(root, scale);
      // The trees have false claims in them, so a check that does its work exits 1.
      return {
        name: `${items} items, ${scenarios} scenarios, ${whole(bytes / 1000)} KB`,
        args: [ENTRY, 'check', root],
        exit: 1,
      };
    });
    const contenders = [{ name: '`node -e 0`', args: ['-e', '0'], exit: 0 }, ...trees];
    const measured = await interleaved(contenders, runs, ({ args, exit }) => timedNode(args, exit));
    const rows = measured.map(({ contender, samples }, index) => {
      const target = TREES[index - 1];
      const factor = ratio(samples, measured[index - 1]?.samples ?? []);
      const judged = target
        ? [`${times(factor)} ${target.against}`, `${target.most}×`, verdict(factor, target.most)]
        : ['', '', ''];
      return [contender.name, spread(samples), ...judged];
    });
    return [table(['What', 'ms, min / median', 'Ratio', 'Target', 'Verdict'], rows)];
  },
};
