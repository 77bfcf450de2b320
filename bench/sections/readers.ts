import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fastGlob from 'fast-glob';
import { ENTRY } from '../../examples/demo/play.ts';
import { table } from '../../src/markdown/write.ts';
import { demoProject } from '../demo-project.ts';
import { times, verdict, whole } from '../figures.ts';
import { isDocument, SHAPES } from '../hostile-files.ts';
import { interleaved, median, ratio, timedNode } from '../measure.ts';
import type { Section } from '../section.ts';

const SIZES = [20, 200];
/** More would be refused. */
const MARKUP_SIZES = [5, 50];
/** A round takes most of a minute. */
const RUNS = 1;

export const readers: Section = {
  name: 'readers',
  title: 'Readers on ten times the input',

  async run({ scratch }) {
    const { root } = await demoProject(scratch);
    const paths = fastGlob.sync('**', { cwd: root }).filter(isDocument);
    const documents = paths.map((path) => ({ file: join(root, path), text: readFileSync(join(root, path), 'utf8') }));
    const rows: string[][] = [];
    for (const { name, isMarkup, grow } of SHAPES) {
      const args = [ENTRY, 'check', root, '--format', 'json'];
      const [small = [], large = []] = (
        await interleaved(isMarkup ? MARKUP_SIZES : SIZES, RUNS, (size) => {
          for (const { file, text } of documents) writeFileSync(file, grow(text, size));
          return timedNode({ name, args, exit: 1 });
        })
      ).map(({ samples }) => samples);
      const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: Number.POSITIVE_INFINITY });
      if (/"figures": ?\{\}/.test(stdout))
        throw new Error(`${name}: a run was refused, so its readers were not measured.`);
      const growth = ratio(large, small);
      rows.push([name, whole(median(small)), whole(median(large)), times(growth), verdict(growth, 10)]);
    }
    return [
      table(['Shape', 'Small, ms', 'Ten times, ms', 'Growth', 'At most 10×'], rows),
      `\`gatewright check\` as a process, on the demo's project with all ${paths.length} documents grown at once: by 20 and 200 copies of their records, or by 2,000 and 20,000 characters on up to five lines each (a quarter of that for markup, to stay within the limits). A quadratic reader would grow towards 100×.`,
    ];
  },
};
