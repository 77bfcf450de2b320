import { randomBytes } from 'node:crypto';
import { BadRecord, eachRecord, type Rejection } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { runFolderName } from '../../../engine/run-file.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import type { Document } from '../../../markdown/document.ts';
import { append, type Edit, lastTextLine } from '../../../markdown/edit.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { batchResult, highest } from '../../shared/batch.ts';
import { idList } from '../../shared/lines.ts';
import { epicFinder, orderedEpics } from '../dependencies.ts';
import { DERIVED } from '../derived.ts';
import { drawDiagram } from '../diagrams/draw.ts';
import { type Card, cardEdits, cardText } from '../documents/cards.ts';
import { EPIC, type Epic } from '../documents/epics.ts';
import { sameName } from '../names.ts';
import { type Plan, readPlan } from '../plan.ts';
import { epicChange, epicRecord } from '../records.ts';
import { addDerived, planning } from '../workflow.ts';

export interface WriteEpics extends StepCall {
  epics?: unknown[] | undefined;
  drop?: string[] | undefined;
}

/** What is to be written of one epic. */
interface Pending {
  id: string;
  title: string;
  values: Card<keyof typeof EPIC>['values'] & { after?: string[] | undefined };
  /** The epic whose section it revises. */
  old: Epic | undefined;
}

export function writeEpics(project: Project, call: WriteEpics): Outcome {
  return takeStep(project, planning, 'epics', call, (before) => {
    const { pending, rejected } = pendingEpics(before, call.epics ?? []);
    project.keepingCopy(before.layout.files.epics, () => saveEpics(project, before, pending));
    const dropped = call.drop ? dropEpics(project, readPlan(project, before), call.drop) : [];

    const plan = readPlan(project, before);
    const path = plan.layout.files.epics;
    if (plan.epics.some(({ section, file }) => section && file === path)) {
      project.edit(path, '', (document) => inDependencyOrder(plan, document));
      addDerived(project, plan, DERIVED.epics);
    }
    const order = orderedEpics(plan).map(({ id, name }) => `${id} ${clip(name, 30)}`);
    const ordered = order.length > 0 ? `, in this order: ${listOf(order)}` : '';
    return batchResult(
      call.epics,
      rejected,
      [...dropped, `${path} has ${count(order.length, 'epic')}${ordered}.`, ...drawDiagram(project, plan, 'epics')],
      { epics: order.length },
    );
  });
}

/** Random, since two repositories may export an "E1" to one Jira project. */
function newLabel(): string {
  return `gatewright-${randomBytes(6).toString('hex')}`;
}

function pendingEpics(plan: Plan, batch: unknown[]): { pending: Pending[]; rejected: Rejection[] } {
  const find = epicFinder(plan);
  const byId = new Map<string, Pending>();
  const sent = (title: string): Pending | undefined => [...byId.values()].find((one) => sameName(one.title, title));
  let last = highest(plan.epics.flatMap(({ id, section }) => (section ? [id] : [])));

  const rejected = eachRecord(batch, epicChange, (change) => {
    const known = find(change.id ?? change.title ?? '');
    if (change.id && !known)
      throw new BadRecord(`there is no epic "${clip(change.id, 20)}". Leave \`id\` out for a new one.`);
    // An epic that is only a row of a table gets its first section, as a new one does.
    const old = known?.section && known;
    const earlier = old ? byId.get(old.id) : sent(change.title ?? '');
    const title = change.title ?? earlier?.title ?? old?.name;
    const isWhole = epicRecord.safeParse(change).success;
    if (!title || !(isWhole || old || earlier))
      throw new BadRecord('it is new, so it needs `title`, `goal`, `components`, `estimate` and `criteria`.');

    const id = old?.id ?? earlier?.id ?? `E${++last}`;
    // A whole record without `after` says that it waits for nothing more.
    const kept = isWhole ? { after: [] } : earlier?.values;
    const values = { ...kept, ...change, key: known?.key, label: known?.label || newLabel() };
    byId.set(id, { id, title, values, old });
  });

  // By id, which outlives a change of title.
  const idOf = (name: string): string => sent(name)?.id ?? find(name)?.id ?? name;
  for (const { values } of byId.values()) values.after = values.after?.map(idOf);
  return { pending: [...byId.values()], rejected };
}

function saveEpics(project: Project, { layout, epicDocuments }: Plan, pending: Pending[]): void {
  const cardOf = ({ id, title, values }: Pending): Card<keyof typeof EPIC> => ({ title: `${id}: ${title}`, values });
  for (const { path } of epicDocuments) {
    const here = pending.filter(({ old }) => old?.file === path);
    project.edit(path, '', (document) =>
      here.flatMap((one) => (one.old?.section ? cardEdits(document, one.old.section, EPIC, cardOf(one)) : [])),
    );
  }
  const added = pending.filter(({ old }) => !old).map((one) => cardText(2, EPIC, cardOf(one)));
  if (added.length > 0)
    project.edit(layout.files.epics, '# Epics\n\n## Order', (document) => [append(document, added.join('\n\n'))]);
}

/** Gives a label to each epic that a person wrote without one. */
export function labelEpics(project: Project, { epics, epicDocuments }: Plan): void {
  for (const { path } of epicDocuments) {
    const unlabelled = epics.filter(({ file, label, key }) => file === path && !label && !key);
    project.edit(path, '', (document) =>
      unlabelled.flatMap(({ section }) =>
        section ? cardEdits(document, section, EPIC, { title: section.title, values: { label: newLabel() } }) : [],
      ),
    );
  }
}

function dropEpics(project: Project, plan: Plan, names: string[]): string[] {
  const find = epicFinder(plan);
  const doomed = [...new Set(names.flatMap((name) => find(name) ?? []))];
  const absent = names.filter((name) => !find(name)).map((name) => `There is no epic "${clip(name, 60)}" to drop.`);
  if (doomed.length === 0) return absent;
  const files = [...new Set(doomed.map(({ file }) => file))];
  const archive = project.archive(files, runFolderName(plan.id));
  for (const path of files) {
    const inFile = doomed.filter(({ file }) => file === path);
    project.edit(path, '', () =>
      inFile.map(({ line, section }) => ({ line, end: section?.end ?? line, text: undefined })),
    );
  }
  return [`Dropped ${idList(doomed)}. The earlier file is in ${archive}.`, ...absent];
}

/** Moves whole sections, with whatever a person wrote in them. */
function inDependencyOrder(plan: Plan, document: Document): Edit[] {
  const ordered = orderedEpics(plan).flatMap(({ file, section }) =>
    section && file === document.path ? [{ line: section.line, end: lastTextLine(document, section) }] : [],
  );
  const places = ordered.toSorted((a, b) => a.line - b.line);
  const isNested = places.some((place, index) => place.line <= (places[index - 1]?.end ?? 0));
  if (isNested) return [];
  return places.flatMap((place, index) => {
    const { line, end } = ordered[index] ?? place;
    return line === place.line ? [] : [{ ...place, text: document.lines.slice(line - 1, end).join('\n') }];
  });
}
