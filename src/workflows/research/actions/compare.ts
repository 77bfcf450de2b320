import { z } from 'zod';
import { applying } from '../../../base/lists.ts';
import { Refusal } from '../../../base/refusal.ts';
import { BadRecord, eachRecord } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { count, fold, isBlank } from '../../../markdown/words.ts';
import { inline, line, table } from '../../../markdown/write.ts';
import { type SectionBody, writeSections } from '../../shared/sections.ts';
import { cite } from '../documents/citations.ts';
import { FRAMEWORK } from '../documents/framework.ts';
import { typeNames } from '../documents/framing.ts';
import type { Research } from '../research.ts';
import { research } from '../workflow.ts';
import { fileResult } from './entries.ts';

export const dimensionRecord = z.strictObject({
  name: z.string(),
  values: z.array(z.string()).describe('One for each option, in order'),
  facts: z.array(z.int()),
});

export interface Compare extends StepCall {
  options?: { name: string; definition: string }[] | undefined;
  dimensions?: unknown[] | undefined;
}

export function compare(project: Project, call: Compare): Outcome {
  return takeStep(project, research, 'compare', call, (docs) => {
    const path = docs.layout.files.framework;
    const options = call.options?.map(({ name }) => name) ?? docs.framework?.options ?? [];
    if (call.dimensions && options.length === 0)
      throw new Refusal('There are no options to compare. Nothing was written.', 'Pass `options` too.');

    const rows = earlierRows(docs, options);
    let saved = 0;
    const rejected = eachRecord(call.dimensions ?? [], dimensionRecord, ({ name, values, facts }) => {
      if (isBlank(name)) throw new BadRecord('`name` is empty.');
      if (values.length !== options.length)
        throw new BadRecord(`it has ${count(values.length, 'value')} for ${count(options.length, 'option')}.`);
      rows.set(fold(name), [name, ...values, cite('fact', facts)]);
      saved++;
    });

    const baseline = call.options?.map(({ name, definition }) => `- ${line(name)}: ${inline(definition)}`);
    writeSections(project, path, 'Comparison Framework', [
      ...(saved > 0 ? comparison(docs, options, [...rows.values()]) : []),
      [FRAMEWORK.baseline, baseline?.join('\n')],
    ]);
    const summary = applying(
      saved > 0 &&
        `Saved ${count(saved, 'dimension')} to ${path}${rows.size > saved ? `, which now has ${rows.size}` : ''}.`,
      saved === 0 && baseline && `Saved ${count(baseline.length, 'definition')} to ${path}.`,
    );
    return fileResult(path, call.dimensions, rejected, summary);
  });
}

function comparison({ framing }: Research, options: string[], rows: string[][]): SectionBody[] {
  return [
    [FRAMEWORK.type, typeNames(framing?.types ?? []) || 'General'],
    [FRAMEWORK.dimensions, rows.map(([name = ''], index) => `${index + 1}. ${line(name)}`).join('\n')],
    [FRAMEWORK.population, table(['Dimension', ...options, 'Factual Basis'], rows)],
  ];
}

/** The rows that are there already. With other options they mean nothing, and the table starts anew. */
function earlierRows({ framework }: Research, options: string[]): Map<string, string[]> {
  const [first] = framework?.tables ?? [];
  const sameOptions = first?.headers.slice(1, -1).map(fold).join('|') === options.map(fold).join('|');
  const rows = sameOptions ? (first?.rows.map(({ cells }) => cells.map(({ text }) => text)) ?? []) : [];
  return new Map(rows.map((cells) => [fold(cells[0] ?? ''), cells]));
}
