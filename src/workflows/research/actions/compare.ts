import { z } from 'zod';
import { BadRecord, eachRecord, rejectionLines } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { count, fold, isBlank } from '../../../markdown/words.ts';
import { inline, line, table } from '../../../markdown/write.ts';
import { Refusal } from '../../../workspace/refusal.ts';
import { writeSections } from '../../shared/sections.ts';
import { cite } from '../documents/citations.ts';
import { FRAMEWORK } from '../documents/framework.ts';
import { QUESTION_TYPES } from '../documents/framing.ts';
import type { Research } from '../research.ts';
import { research } from '../workflow.ts';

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

    const whenSaved = (body: string): string | undefined => (saved > 0 ? body : undefined);
    writeSections(project, path, 'Comparison Framework', [
      [FRAMEWORK.type, whenSaved(docs.framing?.types.map((type) => QUESTION_TYPES[type]).join(' + ') || 'General')],
      [
        FRAMEWORK.dimensions,
        whenSaved([...rows.values()].map(([name = ''], index) => `${index + 1}. ${line(name)}`).join('\n')),
      ],
      [FRAMEWORK.population, whenSaved(table(['Dimension', ...options, 'Factual Basis'], [...rows.values()]))],
      [
        FRAMEWORK.baseline,
        call.options?.map(({ name, definition }) => `- ${line(name)}: ${inline(definition)}`).join('\n'),
      ],
    ]);
    const lead =
      saved > 0 ? `Saved ${count(saved, 'dimension')} to ${path}, which now has ${rows.size}.` : `Checked ${path}.`;
    return {
      summary: [lead, ...rejectionLines(rejected)],
      data: { file: path, rejected },
      refused: saved === 0 && rejected.length > 0,
    };
  });
}

/** The rows that are there already. With other options they mean nothing, and the table starts anew. */
function earlierRows({ framework }: Research, options: string[]): Map<string, string[]> {
  const [first] = framework?.tables ?? [];
  const sameOptions = first?.headers.slice(1, -1).map(fold).join('|') === options.map(fold).join('|');
  const rows = sameOptions ? (first?.rows.map(({ cells }) => cells.map(({ text }) => text)) ?? []) : [];
  return new Map(rows.map((cells) => [fold(cells[0] ?? ''), cells]));
}
