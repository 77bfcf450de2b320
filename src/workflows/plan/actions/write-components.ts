import { posix } from 'node:path';
import { BadRecord, eachRecord, type Rejection } from '../../../engine/batch.ts';
import { keepingAnswers } from '../../../engine/judgments.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { clip, count, listOf, sentence, twoDigits } from '../../../markdown/words.ts';
import { batchResult, highest } from '../../shared/batch.ts';
import { drawDiagram, drawFlows } from '../diagrams/draw.ts';
import { homeName, type Part, partEdits, partText } from '../documents/components.ts';
import { nameKey } from '../names.ts';
import { componentList, type Plan, readPlan } from '../plan.ts';
import { componentChange } from '../records.ts';
import { planning } from '../workflow.ts';
import { dropParts } from './drop-parts.ts';
import { renamePart } from './rename-part.ts';

export interface WriteComponents extends StepCall {
  components?: unknown[] | undefined;
  rename?: { from: string; to: string }[] | undefined;
  drop?: string[] | undefined;
}

export function writeComponents(project: Project, call: WriteComponents): Outcome {
  return takeStep(project, planning, 'components', call, (before) => {
    const current = (): Plan => readPlan(project, before);
    const renamed = (call.rename ?? []).flatMap(({ from, to }) =>
      keepingAnswers(project, planning, before, () => renamePart(project, current(), from, to)),
    );
    const { saved, rejected } = saveParts(project, call.rename ? current() : before, call.components ?? []);
    const dropped = call.drop ? dropParts(project, current(), call.drop) : [];

    const plan = current();
    const helpers = plan.parts.length - plan.components.length;
    return batchResult(
      call.components,
      rejected,
      [
        ...renamed,
        ...(saved.length > 0 ? [sentence(`Saved ${clip(listOf(saved, 6), 240)}`)] : []),
        ...dropped,
        `The plan has ${count(plan.components.length, 'component')} and ${count(helpers, 'helper')}.`,
        ...draw(project, plan),
      ],
      { components: plan.components.length, helpers },
    );
  });
}

type Place = Pick<Part, 'file' | 'home' | 'helper'>;

function saveParts(project: Project, plan: Plan, batch: unknown[]): { saved: string[]; rejected: Rejection[] } {
  const saved = new Map<string, Place>();
  const rejected = eachRecord(batch, componentChange, (given) => {
    const { name } = given;
    const known = saved.get(nameKey(name)) ?? plan.findPart(name);
    const isWhole = given.responsibility !== undefined && given.interfaces !== undefined;
    if (!known && !isWhole)
      throw new BadRecord(`${name} is new, so it needs \`responsibility\` and \`interfaces\`. ${componentList(plan)}`);
    const helper = given.helper ?? known?.helper ?? false;
    if (known && known.helper !== helper)
      throw new BadRecord(`${name} is a ${known.helper ? 'helper' : 'component'}. Drop it first, to change that.`);

    // A whole record without calls says that there are none.
    const record = { ...(isWhole && { calls: [] }), ...given, helper };
    const place = known ?? newPlace(project, plan, name, helper);
    const { file } = place;
    if (known) project.keepingCopy(file, () => project.edit(file, '', (document) => partEdits(document, record)));
    else project.write(file, partText(record));
    saved.set(nameKey(name), place);
  });
  return { saved: [...saved.values()].map(({ home }) => posix.basename(home, '.md')), rejected };
}

function newPlace(project: Project, { layout }: Plan, name: string, helper: boolean): Place {
  const shelf = `${layout.folder}/${helper ? 'common-helpers' : 'components'}`;
  const last = highest(project.files.names(shelf).filter((other) => /^\d/.test(other)));
  const path = `${shelf}/${homeName({ number: twoDigits(last + 1), helper, name })}`;
  return helper
    ? { helper, home: `${path}.md`, file: `${path}.md` }
    : { helper, home: path, file: `${path}/description.md` };
}

/** The first drawing waits until all that is called is described. */
function draw(project: Project, plan: Plan): string[] {
  const isDrawn = plan.diagrams.some(({ name, state }) => name === 'components' && state !== 'absent');
  if (!isDrawn && plan.parts.some(({ calls }) => calls.some(({ name }) => !plan.findPart(name)))) return [];
  drawFlows(project, plan);
  return [...drawDiagram(project, plan, 'components'), ...drawDiagram(project, plan, 'epics')];
}
