import { BadRecord, eachRecord, type Rejection } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { clip, count, listOf, sameText } from '../../../markdown/words.ts';
import { Refusal } from '../../../workspace/refusal.ts';
import { idKey } from '../../problem/ids.ts';
import { batchResult, highest } from '../../shared/batch.ts';
import { DERIVED } from '../derived.ts';
import { namesOf } from '../documents/cards.ts';
import {
  levelTally,
  type Risk,
  type RiskRecord,
  registerFrame,
  registerOpening,
  riskEdits,
  riskRecord,
} from '../documents/risks.ts';
import { twoDigits } from '../layout.ts';
import { componentList, inPlan, type Plan, readPlan } from '../plan.ts';
import { addDerived, planning } from '../workflow.ts';

export interface AssessRisks extends StepCall {
  risks?: unknown[] | undefined;
}

export function assessRisks(project: Project, call: AssessRisks): Outcome {
  return takeStep(project, planning, 'risks', call, (before) => {
    const { riskPath: path, riskRound: round } = before;
    if (!call.risks && !project.document(path))
      throw new Refusal(
        `Round ${round} has no register yet. Nothing was written.`,
        'Pass `risks`: [] if it found none.',
      );

    const { records, rejected } = numbered(before, call.risks ?? []);
    if (records.length > 0 || call.risks?.length === 0) {
      project.keepingCopy(path, () => {
        project.edit(path, registerOpening(round), registerFrame);
        for (const record of records) project.edit(path, '', (document) => riskEdits(document, record));
      });
      addDerived(project, readPlan(project, before), DERIVED.risks);
    }

    const { risks } = readPlan(project, before);
    const saved = risks.flatMap(({ id, level }) =>
      records.some((record) => record.id === id) ? [`${id} ${level}`] : [],
    );
    return batchResult(
      call.risks,
      rejected,
      [
        ...(saved.length > 0 ? [`Saved in ${path}: ${listOf(saved, 12)}.`] : []),
        `${count(risks.length, 'risk')} in all: ${levelTally(risks)}.`,
      ],
      { round, risks: risks.length },
    );
  });
}

/** A known id or title revises that risk. Ids run on from one round to the next. */
function numbered(plan: Plan, batch: unknown[]): { records: RiskRecord[]; rejected: Rejection[] } {
  const records = new Map<string, RiskRecord>();
  let last = highest(plan.risks.map(({ id }) => id));
  const rejected = eachRecord(batch, riskRecord, (record) => {
    const known = plan.risks.find(({ id, name }) =>
      record.id ? idKey(id) === idKey(record.id) : sameText(name, record.title),
    );
    if (record.id && !known)
      throw new BadRecord(`there is no risk "${clip(record.id, 20)}". Leave \`id\` out for a new one.`);
    const stranger = record.components?.find((name) => !plan.findPart(name));
    if (stranger !== undefined) throw new BadRecord(`"${clip(stranger, 60)}" is no component. ${componentList(plan)}`);

    const twin = [...records.values()].find(({ title }) => sameText(title, record.title));
    const id = known?.id ?? twin?.id ?? `R${twoDigits(++last)}`;
    const documents = record.documents?.map((name) => inPlan(plan, plan.findPart(name)?.file ?? name));
    records.set(id, { ...(known && carriedOver(known)), ...record, ...(documents && { documents }), id });
  });
  return { records: [...records.values()], rejected };
}

/** What a revision keeps unless it says otherwise. */
function carriedOver(risk: Risk): Partial<RiskRecord> {
  const { category, description, mitigation, contingency, owner } = risk;
  const status = riskRecord.shape.status.safeParse(/^\w+/.exec(risk.status.toLowerCase())?.[0]).data;
  const lists = { components: namesOf(risk.components), documents: namesOf(risk.documents) };
  return { category, description, mitigation, contingency, owner, status, ...lists };
}
