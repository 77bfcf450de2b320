import { z } from 'zod';
import { applying } from '../../../base/lists.ts';
import { BadRecord, eachRecord, rejectionLines } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { clip, count, isBlank, listOf, textKey, twoDigits } from '../../../markdown/words.ts';
import { parseId } from '../../problem/ids.ts';
import { highest } from '../../shared/batch.ts';
import { coverageOf, coverageText, uncoveredText } from '../coverage.ts';
import { type Gap, writeGaps } from '../documents/gaps.ts';
import { FAMILIES, KINDS, type ScenarioKind } from '../documents/scenarios.ts';
import { explainEmptySuite, type Pending, saveScenarios } from '../documents/suites.ts';
import { type ScenarioRecord, scenarioRecord } from '../records.ts';
import { regenerate } from '../regenerate.ts';
import { readSpec, type Spec } from '../spec.ts';
import { testSpec } from '../workflow.ts';
import { citedFields, itemIds, keepNotes, scenarioNamed } from './records.ts';

export const gapRecord = z.strictObject({
  item: z.string().describe('An item id, or a kind of scenario'),
  reason: z.string(),
  risk: z.string().optional(),
  mitigation: z.string().optional(),
});

export interface WriteScenarios extends StepCall {
  scenarios?: unknown[] | undefined;
  untested?: unknown[] | undefined;
  notes?: string[] | undefined;
}

const IDS_SHOWN = 20;

export function writeScenarios(project: Project, call: WriteScenarios): Outcome {
  return takeStep(project, testSpec, 'scenarios', call, (spec) => {
    const { scenarios = [], untested = [] } = call;
    const pending = new Map<string, Pending>();
    const idFor = idGiver(spec);
    const rejected = eachRecord(scenarios, scenarioRecord, (given) => {
      const record = checked(spec, given);
      const id = idFor(record);
      pending.set(id, { id, record, old: spec.scenario(id) });
    });
    saveScenarios(project, spec, [...pending.values()]);

    const gaps = new Map<string, Gap>();
    const refused = eachRecord(untested, gapRecord, (gap) => {
      if (isBlank(gap.reason)) throw new BadRecord('`reason` is empty.');
      const kind = KINDS.find((one) => one === gap.item && FAMILIES[one].suite !== 'blackbox');
      if (kind) explainEmptySuite(project, spec, FAMILIES[kind].suite, gap.reason);
      else for (const item of itemIds(spec, [gap.item])) gaps.set(item, { ...gap, item });
    });

    const sent = scenarios.length + untested.length;
    const isWasted = sent > 0 && rejected.length + refused.length === sent;
    const isBegun = pending.size + gaps.size + spec.scenarios.length > 0;
    const replaced = isBegun && !isWasted ? regenerate(project, spec) : [];
    writeGaps(project, spec.layout.matrix, [...gaps.values()]);

    const coverage = coverageOf(readSpec(project, spec));
    const ids = [...pending.keys()];
    return {
      summary: applying(
        ids.length > 0 && `Saved ${count(ids.length, 'scenario')}: ${listOf(ids, IDS_SHOWN)}.`,
        ...rejectionLines(rejected),
        ...rejectionLines(refused, 'untested'),
        ...replaced,
        `The scenarios cover ${coverageText(coverage)}.${uncoveredText(coverage, 'Not covered:')}`,
        ...keepNotes(project, spec, call.notes),
      ),
      data: { ids: ids.slice(0, IDS_SHOWN), coverage: coverage.percent },
      refused: isWasted,
    };
  });
}

function checked(spec: Spec, record: ScenarioRecord): ScenarioRecord {
  if (isBlank(record.title)) throw new BadRecord('`title` is empty.');
  if (record.steps.length === 0) throw new BadRecord('it has no steps.');
  const traces = itemIds(spec, record.traces);
  if (traces.length === 0) throw new BadRecord('it traces to no criterion and no restriction.');
  const cited = citedFields(spec, record.source);
  return {
    ...record,
    traces,
    input: record.input?.trim() || cited.input,
    expected: record.expected?.trim() || cited.expected,
  };
}

/** A title names a scenario within its kind, so a repeated call adds nothing. A removed one's id is never reused. */
function idGiver(spec: Spec): (record: ScenarioRecord) => string {
  const keyOf = (kind: ScenarioKind | undefined, title: string): string => `${kind} ${textKey(title)}`;
  const known = new Map(spec.scenarios.map(({ kind, title, id }) => [keyOf(kind, title), id]));
  const used = [...spec.scenarios, ...spec.validation.removed].map(({ id }) => id);

  return ({ id: given, kind, title }) => {
    const old = given === undefined ? undefined : scenarioNamed(spec, given);
    if (old?.kind && old.kind !== kind)
      throw new BadRecord(`${old.id} is a ${old.kind} scenario. Leave \`id\` out to add a ${kind} one.`);
    const id = old?.id ?? known.get(keyOf(kind, title)) ?? nextId(FAMILIES[kind].prefix, used);
    const stored = spec.scenario(id);
    if (stored?.form === 'row') throw new BadRecord(`${id} is a table row in ${clip(stored.file, 80)}: edit it there.`);
    known.set(keyOf(kind, title), id);
    used.push(id);
    return id;
  };
}

function nextId(prefix: string, used: readonly string[]): string {
  const last = highest(used.filter((id) => parseId(id)?.prefix === prefix));
  return prefix + twoDigits(last + 1);
}
