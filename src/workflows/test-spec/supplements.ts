import { posix } from 'node:path';
import type { Project } from '../../engine/project.ts';
import { append, insertAfter } from '../../markdown/edit.ts';
import { tablesIn } from '../../markdown/query.ts';
import { listOf } from '../../markdown/words.ts';
import { row, table } from '../../markdown/write.ts';
import { highest } from '../shared/batch.ts';
import { dataName } from './data-files.ts';
import { INPUT_FOLDER } from './layout.ts';
import { judge } from './quantifiable.ts';
import type { Spec } from './spec.ts';
import { ANALYSIS_FILE, type Supplement } from './state.ts';

const GROUP = { title: 'Supplementary', spellings: /^supplementary$/ };
const HEADERS = ['#', 'Input', 'Input Description', 'Expected Result', 'Comparison'];

export function supplementTarget({ file }: Supplement): string {
  return `${INPUT_FOLDER}/supplementary/${posix.basename(file)}`;
}

/** Adds the data that the person agreed to, each with its row in the results report, and drops the other proposals. */
export function settleSupplements(project: Project, spec: Spec, agreed: readonly Supplement[]): string[] {
  const { analysis, layout } = spec;
  if (!analysis?.supplements.length) return [];
  const covers = { ...analysis.covers };
  const rows: string[][] = [];
  const added: string[] = [];
  let last = highest(spec.results.filter(({ group }) => group === GROUP.title).map(({ number }) => number));

  for (const supplement of agreed) {
    const { file, origin, expected, items } = supplement;
    const bytes = project.files.read(file);
    const target = supplementTarget(supplement);
    if (!bytes || project.files.kind(target)) continue;
    project.files.write(target, bytes);
    last += 1;
    covers[`${GROUP.title}#${last}`] = items;
    const verdict = judge(expected);
    const comparison = verdict.state === 'quantifiable' ? verdict.comparison : '';
    rows.push([`${last}`, dataName(target), `From ${origin}`, expected, comparison]);
    added.push(dataName(target));
  }
  project.writeJson(ANALYSIS_FILE, { covers, supplements: [] });
  if (rows.length === 0) return ['No supplementary data was added.'];

  project.edit(layout.results, '', (document) => {
    const own = tablesIn(document, GROUP).at(-1);
    return [
      own
        ? insertAfter(own.end, rows.map(row).join('\n'))
        : append(document, `### ${GROUP.title}\n\n${table(HEADERS, rows)}`),
    ];
  });
  return [`Added to the input data and to results_report.md: ${listOf(added)}.`];
}
