import { z } from 'zod';
import { BadRecord, eachRecord } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { append, lastTextLine } from '../../../markdown/edit.ts';
import { count, isBlank, listOf } from '../../../markdown/words.ts';
import { heading, inline, prose } from '../../../markdown/write.ts';
import { CONFIDENCE_MARKS, CONFIDENCES } from '../documents/confidence.ts';
import { isSameDimension } from '../documents/framework.ts';
import { PARTS, readReasoning } from '../documents/reasoning.ts';
import type { Research } from '../research.ts';
import { research } from '../workflow.ts';
import { fileResult } from './entries.ts';

export const conclusionRecord = z.strictObject({
  dimension: z.string(),
  facts: z.array(z.int()),
  comparison: z.string(),
  conclusion: z.string(),
  confidence: z.enum(CONFIDENCES),
  rationale: z.string().describe('For the confidence'),
});

type ConclusionRecord = z.infer<typeof conclusionRecord>;

export interface Reason extends StepCall {
  conclusions?: unknown[] | undefined;
}

export function reason(project: Project, call: Reason): Outcome {
  return takeStep(project, research, 'reason', call, (docs) => {
    const path = docs.layout.files.reasoning;
    const records: ConclusionRecord[] = [];
    const rejected = eachRecord(call.conclusions ?? [], conclusionRecord, (record) =>
      records.push({ ...record, dimension: dimensionOf(docs, record) }),
    );

    project.keepingCopy(path, () => {
      for (const record of records) {
        project.edit(path, '# Reasoning Chain', (document) => {
          const { conclusions } = readReasoning(document);
          const old = conclusions.find(({ dimension }) => isSameDimension(dimension, record.dimension));
          const text = render(docs, record, (old ? conclusions.indexOf(old) : conclusions.length) + 1);
          return [old ? { line: old.line, end: lastTextLine(document, old), text } : append(document, text)];
        });
      }
    });
    const saved = records.length > 0 ? [`Saved ${count(records.length, 'conclusion')} to ${path}.`] : [];
    return fileResult(path, call.conclusions, rejected, saved);
  });
}

function dimensionOf({ framework }: Research, { dimension }: ConclusionRecord): string {
  if (isBlank(dimension)) throw new BadRecord('`dimension` is empty.');
  const names = framework?.dimensions.map(({ name }) => name) ?? [];
  const name = names.find((other) => isSameDimension(other, dimension));
  if (name === undefined && names.length > 0) {
    throw new BadRecord(
      `"${dimension}" is no dimension of the framework, which has ${listOf(names, 12)}. Add it with research_compare first.`,
    );
  }
  return name ?? dimension;
}

/** The facts are quoted from their cards, so the chain cannot misreport them. */
function render(docs: Research, record: ConclusionRecord, position: number): string {
  // After a comma, a statement that opens with a number would read as a further citation.
  const confirmed = [...new Set(record.facts)].map(
    (id) => `- According to [Fact #${id}]: ${inline(docs.fact(id)?.statement ?? '…')}`,
  );
  return [
    heading(2, `Dimension ${position}: ${record.dimension}`),
    `### ${PARTS.confirmation.name}`,
    confirmed.join('\n'),
    `### ${PARTS.comparison.name}`,
    prose(record.comparison),
    `### ${PARTS.conclusion.name}`,
    prose(record.conclusion),
    `### ${PARTS.confidence.name}`,
    `${CONFIDENCE_MARKS[record.confidence]}: ${inline(record.rationale)}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
