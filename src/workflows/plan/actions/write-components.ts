import { BadRecord, eachRecord, type Rejection } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { batchResult, highest } from '../../shared/batch.ts';
import { drawDiagram, drawFlows } from '../diagrams/draw.ts';
import { componentRecord, partEdits, partText } from '../documents/components.ts';
import { twoDigits } from '../layout.ts';
import { nameKey, slug } from '../names.ts';
import { type Plan, readPlan } from '../plan.ts';
import { planning } from '../workflow.ts';
import { dropParts, renamePart } from './reshape.ts';

export interface WriteComponents extends StepCall {
  components?: unknown[] | undefined;
  rename?: { from: string; to: string }[] | undefined;
  drop?: string[] | undefined;
}

export function writeComponents(project: Project, call: WriteComponents): Outcome {
  return takeStep(project, planning, 'components', call, (before) => {
    const current = (): Plan => readPlan(project, before);
    const renamed = (call.rename ?? []).flatMap(({ from, to }) => renamePart(project, current(), from, to));
    const { saved, rejected } = saveParts(project, call.rename ? current() : before, call.components ?? []);
    const dropped = call.drop ? dropParts(project, current(), call.drop) : [];

    const plan = current();
    const helpers = plan.parts.length - plan.components.length;
    return batchResult(
      call.components,
      rejected,
      [
        ...renamed,
        ...(saved.length > 0 ? [`Saved ${clip(listOf(saved, 6), 240)}.`] : []),
        ...dropped,
        `The plan has ${count(plan.components.length, 'component')} and ${count(helpers, 'helper')}.`,
        ...draw(project, plan),
      ],
      { components: plan.components.length, helpers },
    );
  });
}

function saveParts(project: Project, plan: Plan, batch: unknown[]): { saved: string[]; rejected: Rejection[] } {
  const { folder } = plan.layout;
  const last = (shelf: string): number =>
    highest(project.files.names(`${folder}/${shelf}`).filter((name) => /^\d/.test(name)));
  const numbers = { component: last('components'), helper: last('common-helpers') };
  const saved = new Map<string, { file: string; helper: boolean }>();

  const rejected = eachRecord(batch, componentRecord, (record) => {
    const known = saved.get(nameKey(record.name)) ?? plan.findPart(record.name);
    const helper = record.helper ?? known?.helper ?? false;
    if (known && known.helper !== helper)
      throw new BadRecord(
        `${record.name} is a ${known.helper ? 'helper' : 'component'}. Drop it first, to change that.`,
      );
    const file =
      known?.file ??
      (helper
        ? `${folder}/common-helpers/${twoDigits(++numbers.helper)}_helper_${slug(record.name)}.md`
        : `${folder}/components/${twoDigits(++numbers.component)}_${slug(record.name)}/description.md`);
    if (known)
      project.keepingCopy(file, () => project.edit(file, '', (document) => partEdits(document, { ...record, helper })));
    else project.write(file, partText(record));
    saved.set(nameKey(record.name), { file, helper });
  });
  const homes = [...saved.values()].map(({ file }) => /([^/]+?)(\/description)?\.md$/i.exec(file)?.[1] ?? file);
  return { saved: homes, rejected };
}

/** The first drawing waits until all that is called is described. */
function draw(project: Project, plan: Plan): string[] {
  const isDrawn = plan.diagrams.some(({ name, state }) => name === 'components' && state !== 'absent');
  if (!isDrawn && plan.parts.some(({ calls }) => calls.some(({ name }) => !plan.findPart(name)))) return [];
  drawFlows(project, plan);
  return [...drawDiagram(project, plan, 'components'), ...drawDiagram(project, plan, 'epics')];
}
