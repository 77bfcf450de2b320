import type { Registry } from '../../engine/workflow.ts';
import { BLOCKS, type BlockType } from './documents/blocks.ts';
import { registryFile } from './layout.ts';

const reports: Registry = {
  name: 'reports',
  description: 'The registry of the project’s research reports.',
  text: (project) => project.document(registryFile(project))?.text ?? 'The project has no research report yet.',
};

const blocks: Registry = {
  name: 'blocks',
  description: 'The block library: what each block is for, and the Markdown that it takes.',
  text: () =>
    [
      '# Block library',
      'Where several blocks fit, the earlier family wins, and standard-text comes last. Any block may open with a `### ` subhead.',
      ...BLOCKS.flatMap((type, index) => [
        ...(BLOCKS[index - 1]?.family === type.family ? [] : [`## ${type.family}`]),
        entryText(type),
      ]),
    ].join('\n\n'),
};

function entryText({ id, lifecycle, lengths, role, use, shape, example }: BlockType): string {
  const anchor = { anchor: 'anchor', 'anchor-with-takeaway': 'anchor if it has a takeaway' };
  const traits = [
    lifecycle,
    lengths.length > 0 && !lengths.includes('mini') && 'not in a mini',
    (role === 'anchor' || role === 'anchor-with-takeaway') && anchor[role],
  ];
  return `**${id}** (${traits.filter(Boolean).join(', ')}). ${use}: ${shape}.\n\`\`\`\`\n${example}\n\`\`\`\``;
}

export const registries = [reports, blocks];
