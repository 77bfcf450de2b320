import { ENTRY } from '../../examples/demo/play.ts';
import { table } from '../../src/markdown/write.ts';
import { demoProject } from '../demo-project.ts';
import { spread, times } from '../figures.ts';
import { interleaved, ratio, timedNode } from '../measure.ts';
import type { Section } from '../section.ts';

export const commands: Section = {
  name: 'commands',
  title: 'Commands on the demo’s finished project',
  async run({ runs, scratch }) {
    const { root } = await demoProject(scratch);
    const contenders = [
      { name: '`node -e 0`', args: ['-e', '0'] },
      ...['check', 'status'].map((command) => ({ name: `\`gatewright ${command}\``, args: [ENTRY, command, root] })),
    ];
    const measured = await interleaved(contenders, runs, ({ args }) => timedNode(args));
    const baseline = measured[0]?.samples ?? [];
    const rows = measured.map(({ contender, samples }) => [
      contender.name,
      spread(samples),
      times(ratio(samples, baseline)),
    ]);
    return [table(['Command', 'ms, min / median', 'To an empty Node.js'], rows)];
  },
};
