import type { z } from 'zod';
import { Refusal } from '../../../base/refusal.ts';
import { BadRecord, eachRecord, type Rejection } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { clip, count, listOf, sameText, twoDigits, words } from '../../../markdown/words.ts';
import { idKey } from '../../problem/ids.ts';
import { batchResult, highest } from '../../shared/batch.ts';
import { DERIVED } from '../derived.ts';
import { namesOf } from '../documents/cards.ts';
import {
  GRADES,
  levelTally,
  type Risk,
  registerFrame,
  registerOpening,
  riskEdits,
  wordIn,
} from '../documents/risks.ts';
import { componentList, inPlan, type Plan, readPlan } from '../plan.ts';
import { type RiskRecord, riskChange, riskRecord } from '../records.ts';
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
    const sent = new Set(records.map(({ id }) => id));
    const saved = risks.filter(({ id }) => sent.has(id)).map(({ id, level }) => `${id} ${level}`);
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
  const rejected = eachRecord(batch, riskChange, (change) => {
    const isMeant = (id: string, title: string): boolean =>
      change.id ? idKey(id) === idKey(change.id) : sameText(title, change.title ?? '');
    const stored = plan.risks.find(({ id, name }) => isMeant(id, name));
    const known = [...records.values()].find(({ id, title }) => isMeant(id, title)) ?? (stored && recordOf(stored));
    if (change.id && !known)
      throw new BadRecord(`there is no risk "${clip(change.id, 20)}". Leave \`id\` out for a new one.`);
    const stranger = change.components?.find((name) => !plan.findPart(name));
    if (stranger !== undefined) throw new BadRecord(`"${clip(stranger, 60)}" is no component. ${componentList(plan)}`);

    const { title, probability, impact, ...rest } = { ...known, ...change };
    if (!title || !probability || !impact) throw new BadRecord('it needs `title`, `probability` and `impact`.');
    const id = known?.id ?? `R${twoDigits(++last)}`;
    const documents = rest.documents?.map((name) => inPlan(plan, plan.findPart(name)?.file ?? name));
    records.set(id, { ...rest, id, title, probability, impact, documents });
  });
  return { records: [...records.values()], rejected };
}

/** What a revision keeps unless it says otherwise. */
function recordOf(risk: Risk): z.infer<typeof riskChange> {
  const { id, name, category, description, mitigation, contingency, owner } = risk;
  return {
    id,
    title: name,
    category,
    probability: wordIn(GRADES, risk.probability),
    impact: wordIn(GRADES, risk.impact),
    description,
    components: namesOf(risk.components),
    mitigation,
    documents: namesOf(risk.documents),
    contingency,
    owner,
    status: riskRecord.shape.status.safeParse(words(risk.status)[0]).data,
  };
}
