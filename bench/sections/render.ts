import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ENTRY } from '../../examples/demo/play.ts';
import { table } from '../../src/markdown/write.ts';
import { besideNode } from '../beside-node.ts';
import type { Section } from '../section.ts';

const SPECIMEN = fileURLToPath(new URL('../../examples/specimen', import.meta.url));
const BLOCKS = 25;

export const render: Section = {
  name: 'render',
  title: `Rendering a card of ${BLOCKS} blocks`,
  async run({ runs, scratch }) {
    const contenders = Object.entries(cards()).map(([form, text], index) => {
      const folder = join(scratch, String(index), '30-CARDS');
      const card = join(folder, 'CARD-2026-03-02-rain-barrels--draft.md');
      mkdirSync(folder, { recursive: true });
      cpSync(SPECIMEN, folder, { recursive: true, filter: (path) => !path.endsWith('.md') });
      writeFileSync(card, text);
      return {
        name: `\`gatewright render\`, ${form}`,
        args: [ENTRY, 'render', card, '--out', join(scratch, 'page.html')],
      };
    });
    return [await besideNode(contenders, runs)];
  },
};

/** The specimen's first blocks, which hold most of its charts, and its sources, under each form of metadata. */
function cards(): Record<string, string> {
  const [head = '', ...sections] = readFileSync(join(SPECIMEN, 'specimen.md'), 'utf8').split(/^(?=## )/m);
  const counted = sections.filter((section) => !section.includes('BLOCK-asterism-rest'));
  const body = [...counted.slice(0, BLOCKS), counted.at(-1)].join('');
  const entries = [...head.matchAll(/^(\w+): (.*)$/gm)].map((entry) => entry.slice(1));
  return {
    'YAML front matter': head + body,
    'metadata table': `# Rain Barrels\n\n${table(['key', 'value'], entries)}\n\n${body}`,
  };
}
