import { z } from 'zod';
import { applying } from '../../../base/lists.ts';
import { Refusal } from '../../../base/refusal.ts';
import { BadRecord, eachRecord, rejectionLines } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { clip, count, isBlank, listOf } from '../../../markdown/words.ts';
import { projectPath } from '../../../workspace/paths.ts';
import { coverageText, THRESHOLD, uncoveredText } from '../coverage.ts';
import { INPUT_FOLDER, PAIRING_FILE } from '../layout.ts';
import { inputCoverage, pairingsOf, pairingText } from '../pairing.ts';
import { judge } from '../quantifiable.ts';
import { readSpec, type Spec } from '../spec.ts';
import { ANALYSIS_FILE, type Supplement, supplementRecord } from '../state.ts';
import { supplementTarget } from '../supplements.ts';
import { testSpec } from '../workflow.ts';
import { itemIds, keepNotes } from './records.ts';

export const inputRecord = z.strictObject({
  input: z.string().describe('A row of the results report, as Group#2, or a file'),
  items: z.array(z.string()).describe('Ids of the criteria and restrictions it exercises'),
});

export interface AnalyzeInputs extends StepCall {
  inputs?: unknown[] | undefined;
  supplements?: unknown[] | undefined;
  notes?: string[] | undefined;
}

export function analyzeInputs(project: Project, call: AnalyzeInputs): Outcome {
  return takeStep(project, testSpec, 'analysis', call, (spec) => {
    const given = new Map<string, string[]>();
    const proposed = new Map(spec.analysis?.supplements.map((one) => [supplementTarget(one), one]));
    const { inputs = [], supplements = [] } = call;
    const rejected = eachRecord(inputs, inputRecord, ({ input, items }) => {
      const ids = itemIds(spec, items);
      for (const key of keysOf(spec, input)) given.set(key, [...new Set([...(given.get(key) ?? []), ...ids])]);
    });
    const refused = eachRecord(supplements, supplementRecord(), (record) => {
      const supplement = checked(project, spec, record);
      proposed.set(supplementTarget(supplement), supplement);
    });

    const saved = inputs.length + supplements.length - rejected.length - refused.length;
    if (saved > 0 || call.inputs?.length === 0) {
      const covers = { ...spec.analysis?.covers, ...Object.fromEntries(given) };
      project.writeJson(ANALYSIS_FILE, { covers, supplements: [...proposed.values()] });
    }
    const after = readSpec(project, spec);
    const { covered, total, percent } = inputCoverage(after);
    return {
      summary: [
        ...assessment(after),
        ...rejectionLines(rejected),
        ...rejectionLines(refused, 'supplements'),
        ...keepNotes(project, spec, call.notes),
      ],
      data: { table: PAIRING_FILE, covered, total, coverage: percent },
      refused: saved === 0 && rejected.length + refused.length > 0,
    };
  });
}

/** A file stands for every row that names it. */
function keysOf(spec: Spec, input: string): string[] {
  const pairings = pairingsOf(spec);
  if (pairings.some(({ key }) => key === input)) return [input];
  const { rows, unresolved } = spec.readCitations(input);
  const { found } = spec.data.namedIn(input);
  const named = pairings.filter(
    ({ row, files }) => (row && rows.includes(row)) || files.some((path) => found.includes(path)),
  );
  if (named.length > 0 && unresolved.length === 0) return named.map(({ key }) => key);
  const keys = pairings.map(({ key }) => key);
  throw new BadRecord(`"${clip(input, 40)}" is no row and no input file. The keys are ${listOf(keys, 4)}.`);
}

function checked(project: Project, spec: Spec, record: Supplement): Supplement {
  const file = readablePath(project, record.file);
  const supplement = { ...record, file, items: itemIds(spec, record.items) };
  const { fault } = spec.data.content(file);
  if (file.startsWith(`${INPUT_FOLDER}/`))
    throw new BadRecord('it is in input_data already. Move it out until the person agrees.');
  if (project.files.kind(supplementTarget(supplement)))
    throw new BadRecord(`${supplementTarget(supplement)} exists. Rename the file.`);
  if (fault) throw new BadRecord(`${file} ${fault}.`);
  if (isBlank(record.origin)) throw new BadRecord('`origin` is empty: the person has to know where it comes from.');
  if (judge(record.expected).state !== 'quantifiable')
    throw new BadRecord('`expected` holds no value that a test could compare with.');
  return supplement;
}

function readablePath({ files }: Project, given: string): string {
  try {
    const path = projectPath(files.root, given);
    if (!files.read(path)) throw new BadRecord(`${path} does not exist. Save the file in the project first.`);
    return path;
  } catch (error) {
    throw error instanceof Refusal ? new BadRecord(error.message) : error;
  }
}

function assessment(spec: Spec): string[] {
  const lead = `${pairingText(spec)} The pairing table is ${PAIRING_FILE}.`;
  if (!spec.analysis) return [lead, 'Pass `inputs` to say what each one exercises.'];
  const { supplements } = spec.analysis;
  const coverage = inputCoverage(spec);
  return applying(
    lead,
    `They exercise ${coverageText(coverage)}.${uncoveredText(coverage, 'No input for')}`,
    pairingsOf(spec).some(({ isUsable }) => !isUsable) && 'Ask the person for what the other inputs lack.',
    supplements.length > 0 &&
      `The gate will ask the person about ${count(supplements.length, 'supplementary file')}, which would make it ${inputCoverage(spec, supplements).percent}%.`,
    !coverage.passes && `Under ${THRESHOLD}%, the person can only send it back or go on with less.`,
  );
}
