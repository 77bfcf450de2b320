import { eachRecord, type Rejection } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { runFolderName } from '../../../engine/run-file.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { append } from '../../../markdown/edit.ts';
import { count } from '../../../markdown/words.ts';
import { batchResult } from '../../shared/batch.ts';
import { saveMarkdown } from '../../shared/save.ts';
import { drawFlows } from '../diagrams/draw.ts';
import { cardEdits, cardText } from '../documents/cards.ts';
import { FLOW, flowCard, readFlows } from '../documents/flows.ts';
import { sameName } from '../names.ts';
import { type Plan, readPlan, spellerOf } from '../plan.ts';
import { flowRecord } from '../records.ts';
import { planning } from '../workflow.ts';

export interface WriteArchitecture extends StepCall {
  markdown?: string | undefined;
  flows?: unknown[] | undefined;
  drop_flows?: string[] | undefined;
}

export function writeArchitecture(project: Project, call: WriteArchitecture): Outcome {
  return takeStep(project, planning, 'architecture', call, (before) => {
    const { architecture, flows } = before.layout.files;
    const isFlowsOnly = call.markdown === undefined && !before.architecture && call.flows !== undefined;
    const saved = isFlowsOnly ? [] : [`${saveMarkdown(project, architecture, call.markdown)} ${architecture}.`];
    const dropped = dropFlows(project, before, call.drop_flows ?? []);
    const rejected = call.flows ? saveFlows(project, readPlan(project, before), call.flows) : [];

    const plan = readPlan(project, before);
    drawFlows(project, plan);
    const holds =
      plan.flows.length > 0 ? [`${flows} has ${count(plan.flows.length, 'flow')}, drawn in diagrams/flows.`] : [];
    // With the Markdown saved, the call is not refused even if every flow is.
    const batch = call.markdown === undefined ? call.flows : undefined;
    return batchResult(batch, rejected, [...saved, ...dropped, ...holds]);
  });
}

function saveFlows(project: Project, plan: Plan, batch: unknown[]): Rejection[] {
  const spelled = (name: string): string => spellerOf(plan)(name) ?? name;
  return eachRecord(batch, flowRecord, (record) =>
    project.edit(plan.layout.files.flows, '# System Flows', (document) => {
      const flows = readFlows(document);
      const known = flows.find(({ name }) => sameName(name, record.name));
      const steps = record.steps.map((step) => ({ ...step, from: spelled(step.from), to: spelled(step.to) }));
      const number = known?.number ?? 1 + Math.max(0, ...flows.map((flow) => flow.number));
      const card = flowCard(number, { ...record, steps });
      return known ? cardEdits(document, known.section, FLOW, card) : [append(document, cardText(2, FLOW, card))];
    }),
  );
}

function dropFlows(project: Project, { id, flows, layout }: Plan, names: string[]): string[] {
  const doomed = flows.filter((flow) => names.some((name) => sameName(name, flow.name)));
  const unknown = names.filter((name) => !doomed.some((flow) => sameName(name, flow.name)));
  const notes = unknown.map((name) => `There is no flow "${name}" to drop.`);
  if (doomed.length === 0) return notes;
  const archive = project.archive([layout.files.flows], runFolderName(id));
  project.edit(layout.files.flows, '', () => doomed.map(({ section }) => ({ ...section, text: undefined })));
  return [`Dropped ${count(doomed.length, 'flow')}. The earlier file is in ${archive}.`, ...notes];
}
