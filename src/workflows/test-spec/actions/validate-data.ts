import { z } from 'zod';
import { BadRecord, eachRecord, rejectionLines } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { type Edit, insertAfter } from '../../../markdown/edit.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { checklistOf, gapsOf, PROVIDE, reasonsOf } from '../checklist.ts';
import { coverageOf, coverageText, THRESHOLD } from '../coverage.ts';
import { expectedLabel, labelled } from '../documents/scenario-text.ts';
import { LABELS } from '../documents/scenarios.ts';
import { firstOf } from '../gates/lines.ts';
import { CHECKLIST_FILE } from '../layout.ts';
import { assessSuitability } from '../scan/suitability.ts';
import { readSpec, type Spec } from '../spec.ts';
import { updateValidation } from '../state.ts';
import { testSpec } from '../workflow.ts';
import { scenarioNamed } from './records.ts';

export const providedRecord = z.strictObject({
  scenario: z.string(),
  input: z.string().optional(),
  expected: z.string().optional(),
  source: z.string().optional().describe('Row of the results report, or reference file'),
  fault: z.string().optional().describe('What you found wrong with the data'),
});

export interface ValidateData extends StepCall {
  provided?: unknown[] | undefined;
}

const GAPS_SHOWN = 5;

export function validateData(project: Project, call: ValidateData): Outcome {
  return takeStep(project, testSpec, 'validation', call, (spec) => {
    const faults = new Map(Object.entries(spec.validation.faults));
    const rejected = eachRecord(call.provided ?? [], providedRecord, ({ scenario, fault, ...fields }) => {
      const { id } = scenarioNamed(spec, scenario);
      for (const key of ['input', 'expected', 'source'] as const)
        setField(project, readSpec(project, spec), id, key, fields[key]);
      if (fault?.trim()) faults.set(id, fault);
      else faults.delete(id);
    });
    updateValidation(project, { checked: true, awaited: [], faults: Object.fromEntries(faults) });
    const factors = assessSuitability(project, spec);

    const after = readSpec(project, spec);
    const gaps = gapsOf(after);
    const coverage = coverageOf(after);
    const valid = checklistOf(after).flatMap(({ choice, lacks, scenario }) =>
      choice === PROVIDE && lacks.length === 0 ? [scenario.id] : [],
    );
    return {
      summary: [
        `${after.scenarios.length - gaps.length} of ${count(after.scenarios.length, 'scenario')} have data and a quantifiable result. The checklist is ${CHECKLIST_FILE}.`,
        ...rejectionLines(rejected),
        ...(valid.length > 0 ? [`Provided and valid: ${listOf(valid)}.`] : []),
        ...firstOf(
          gaps.map((gap) => `${gap.scenario.id}: ${clip(reasonsOf(gap), 160)}.`),
          GAPS_SHOWN,
        ),
        ...(gaps.length > 0 ? ['The person chooses for each: provide what is missing, or remove the scenario.'] : []),
        `Coverage: ${coverageText(coverage)}${coverage.passes ? '' : `, under the required ${THRESHOLD}%`}.`,
        factors.length > 0
          ? `The person chooses where the tests run, as this speaks against Docker: ${listOf([...new Set(factors.map(({ sign }) => sign))], 3)}.`
          : 'Nothing was found that speaks against running the tests in Docker. To ask the person for local runs, write "**Decision**: local" under "Test Execution" in environment.md.',
      ],
      data: { lacking: gaps.slice(0, 20).map(({ scenario }) => scenario.id), coverage: coverage.percent },
    };
  });
}

/** Changes one field of a scenario, and none of its other lines. */
function setField(
  project: Project,
  spec: Spec,
  id: string,
  key: 'input' | 'expected' | 'source',
  value: string | undefined,
): void {
  const { file, fields, kind, form, end } = scenarioNamed(spec, id);
  const own = fields[key];
  if (!value?.trim()) return;
  project.edit(file, '', ({ lines }): Edit[] => {
    const source = lines[(own?.line ?? 0) - 1] ?? '';
    if (
      form === 'row' ||
      source.trimStart().startsWith('|') ||
      /\S.*\s\*\*[^*]+(\*\*:|:\*\*)/.test(source.replace(/^\s*[-*+] /, ''))
    )
      throw new BadRecord(
        `its \`${key}\` is in a table, or shares a line with other fields. Edit ${file}, and call again without it.`,
      );
    const text = labelled(key === 'expected' ? expectedLabel(kind) : LABELS[key].name, value);
    const marker = /^\s*[-*+] /.exec(source)?.[0] ?? '';
    return [
      own
        ? { line: own.line, end: own.end, text: marker + text }
        : insertAfter(end, fields.expected?.end === end ? text : `\n${text}`),
    ];
  });
}
