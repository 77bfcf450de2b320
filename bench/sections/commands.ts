import { ENTRY } from '../../examples/demo/play.ts';
import { besideNode } from '../beside-node.ts';
import { demoProject } from '../demo-project.ts';
import type { Section } from '../section.ts';

export const commands: Section = {
  name: 'commands',
  title: 'Commands on the demo’s finished project',
  async run({ runs, scratch }) {
    const { root } = await demoProject(scratch);
    const contenders = ['check', 'status'].map((command) => ({
      name: `\`gatewright ${command}\``,
      args: [ENTRY, command, root],
    }));
    return [await besideNode(contenders, runs)];
  },
};
