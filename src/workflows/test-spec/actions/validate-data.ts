import { z } from 'zod';
import { applying } from '../../../base/lists.ts';
import { BadRecord, eachRecord, rejectionLines } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { type Edit, insertAfter } from '../../../markdown/edit.ts';
import { clip, count, sentence } from '../../../markdown/words.ts';
import { firstLines, idList } from '../../shared/lines.ts';
import { chosenEntries, gapsOf, PROVIDE, reasonsOf } from '../checklist.ts';
import { coverageOf, coverageText, THRESHOLD } from '../coverage.ts';
import { expectedLabel, labelled } from '../documents/scenario-text.ts';
import { LABELS, type Scenario } from '../documents/scenarios.ts';
import { signList } from '../execution.ts';
import { CHECKLIST_FILE } from '../layout.ts';
import { isPlaceholder } from '../quantifiable.ts';
import { assessSuitability } from '../scan/suitability.ts';
import { readSpec, type Spec } from '../spec.ts';
import { type Factor, updateValidation } from '../state.ts';
import { testSpec } from '../workflow.ts';
import { type CitedFields, citedFields, scenarioNamed } from './records.ts';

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

const FIELDS = ['input', 'expected', 'source'] as const;
const GAPS_SHOWN = 5;
const LIST_MARKER = /^\s*[-*+] /;
const SECOND_LABEL = /\s\*\*[^*]+(\*\*:|:\*\*)/;

export function validateData(project: Project, call: ValidateData): Outcome {
  return takeStep(project, testSpec, 'validation', call, (spec) => {
    const faults = new Map(Object.entries(spec.validation.faults));
    const rejected = eachRecord(call.provided ?? [], providedRecord, ({ scenario, fault, ...fields }) => {
      const { id } = scenarioNamed(spec, scenario);
      const values = { ...citedForBlanks(readSpec(project, spec), id, fields.source), ...fields };
      for (const key of FIELDS) {
        const value = values[key]?.trim();
        if (value) setField(project, scenarioNamed(readSpec(project, spec), id), key, value);
      }
      if (fault?.trim()) faults.set(id, fault);
      else faults.delete(id);
    });
    updateValidation(project, { checked: true, awaited: [], faults: Object.fromEntries(faults) });
    const factors = assessSuitability(project, spec);

    const after = readSpec(project, spec);
    const lacking = gapsOf(after).map(({ scenario }) => scenario.id);
    return {
      summary: [...checklistLines(after), ...rejectionLines(rejected), executionLine(factors)],
      data: { lacking: lacking.slice(0, 20), coverage: coverageOf(after).percent },
    };
  });
}

function checklistLines(spec: Spec): string[] {
  const gaps = gapsOf(spec);
  const total = spec.scenarios.length;
  const coverage = coverageOf(spec);
  const valid = chosenEntries(spec, PROVIDE).flatMap(({ lacks, scenario }) => (lacks.length === 0 ? [scenario] : []));
  const reasons = gaps.map((gap) => `${gap.scenario.id}: ${sentence(clip(reasonsOf(gap), 160))}`);
  return applying(
    `${total - gaps.length} of ${count(total, 'scenario')} have data and a quantifiable result. The checklist is ${CHECKLIST_FILE}.`,
    valid.length > 0 && `Provided and valid: ${idList(valid)}.`,
    ...firstLines(reasons, 'the checklist.', GAPS_SHOWN),
    gaps.some(({ choice }) => choice === PROVIDE) &&
      'If the person has given it, put it in input_data and results_report.md, and call again with the row as `source`.',
    gaps.length > 0 && 'At the gate the person chooses for each: provide what is missing, or remove the scenario.',
    `Coverage: ${coverageText(coverage)}${coverage.passes ? '' : `, under the required ${THRESHOLD}%`}.`,
  );
}

function executionLine(factors: Factor[]): string {
  return factors.length > 0
    ? `The person chooses where the tests run, as this speaks against Docker: ${signList(factors)}.`
    : 'The tests will run in Docker. To ask the person for local runs, write "**Decision**: local" under "Test Execution" in environment.md.';
}

/** A cited row fills only what the scenario still lacks. */
function citedForBlanks(spec: Spec, id: string, source: string | undefined): CitedFields {
  const { fields } = scenarioNamed(spec, id);
  const { input, expected } = citedFields(spec, source);
  const isOpen = (field: { text: string } | undefined): boolean => field !== undefined && isPlaceholder(field.text);
  return { ...(isOpen(fields.input) && { input }), ...(isOpen(fields.expected) && { expected }) };
}

/** Changes one field of a scenario, and none of its other lines. */
function setField(project: Project, scenario: Scenario, key: (typeof FIELDS)[number], value: string): void {
  const { file, fields, kind, form, end } = scenario;
  const own = fields[key];
  const text = labelled(key === 'expected' ? expectedLabel(kind) : LABELS[key].name, value);
  project.edit(file, '', ({ lines }): Edit[] => {
    const old = (own && lines[own.line - 1]) ?? '';
    const isInTable = form === 'row' || old.trimStart().startsWith('|');
    if (isInTable || SECOND_LABEL.test(old.replace(LIST_MARKER, '').trimStart()))
      throw new BadRecord(
        `its \`${key}\` is in a table, or shares a line with other fields. Edit ${file}, and call again without it.`,
      );
    if (own) return [{ line: own.line, end: own.end, text: (LIST_MARKER.exec(old)?.[0] ?? '') + text }];
    return [insertAfter(end, fields.expected?.end === end ? text : `\n${text}`)];
  });
}
