import { randomBytes } from 'node:crypto';
import { BadRecord, eachRecord, type Rejection } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { runFolderName } from '../../../engine/run-file.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { append, type Edit, lastTextLine } from '../../../markdown/edit.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { batchResult, highest } from '../../shared/batch.ts';
import { epicFinder, orderedEpics } from '../dependencies.ts';
import { DERIVED } from '../derived.ts';
import { drawDiagram } from '../diagrams/draw.ts';
import { type Card, cardEdits, cardText } from '../documents/cards.ts';
import { EPIC, type Epic, epicRecord } from '../documents/epics.ts';
import { nameKey } from '../names.ts';
import { type Plan, readPlan } from '../plan.ts';
import { addDerived, planning } from '../workflow.ts';

export interface WriteEpics extends StepCall {
  epics?: unknown[] | undefined;
  drop?: string[] | undefined;
}

type EpicCard = Card<keyof typeof EPIC>;
/** Each under the epic that it revises or, if it is new, under its id. */
type Cards = Map<Epic | string, EpicCard>;

export function writeEpics(project: Project, call: WriteEpics): Outcome {
  return takeStep(project, planning, 'epics', call, (before) => {
    const { cards, rejected } = epicCards(before, call.epics ?? []);
    project.keepingCopy(before.layout.files.epics, () => saveCards(project, before, cards));
    const dropped = call.drop ? dropEpics(project, readPlan(project, before), call.drop) : [];

    const plan = readPlan(project, before);
    if (plan.epics.some(({ section, file }) => section && file === plan.layout.files.epics)) {
      project.edit(plan.layout.files.epics, '', () => inDependencyOrder(plan));
      addDerived(project, plan, DERIVED.epics);
    }
    const order = orderedEpics(plan).map(({ id, name }) => `${id} ${clip(name, 30)}`);
    return batchResult(
      call.epics,
      rejected,
      [
        ...dropped,
        `${plan.layout.files.epics} has ${count(order.length, 'epic')}${order.length > 0 ? `, in this order: ${listOf(order)}` : ''}.`,
        ...drawDiagram(project, plan, 'epics'),
      ],
      { epics: order.length },
    );
  });
}

/** Random, since two repositories may export an "E1" to one Jira project. */
function newLabel(): string {
  return `gatewright-${randomBytes(6).toString('hex')}`;
}

function epicCards(plan: Plan, batch: unknown[]): { cards: Cards; rejected: Rejection[] } {
  const find = epicFinder(plan);
  const cards: Cards = new Map();
  const ids = new Map<string, string>();
  let last = highest(plan.epics.flatMap(({ id, section }) => (section ? [id] : [])));
  const rejected = eachRecord(batch, epicRecord, (record) => {
    const known = find(record.id ?? record.title);
    if (record.id && !known)
      throw new BadRecord(`there is no epic "${clip(record.id, 20)}". Leave \`id\` out for a new one.`);
    const id = known?.section ? known.id : (ids.get(nameKey(record.title)) ?? `E${++last}`);
    ids.set(nameKey(record.title), id);
    const values = { ...record, after: record.after ?? [], key: known?.key, label: known?.label || newLabel() };
    cards.set(known?.section ? known : id, { title: `${id}: ${record.title}`, values });
  });
  // By id, which outlives a change of title.
  for (const { values } of cards.values()) {
    if (Array.isArray(values.after))
      values.after = values.after.map((name) => ids.get(nameKey(name)) ?? find(name)?.id ?? name);
  }
  return { cards, rejected };
}

function saveCards(project: Project, { layout, epicDocuments }: Plan, cards: Cards): void {
  for (const { path } of epicDocuments) {
    project.edit(path, '', (document) =>
      [...cards].flatMap(([epic, card]) =>
        typeof epic !== 'string' && epic.section && epic.file === path
          ? cardEdits(document, epic.section, EPIC, card)
          : [],
      ),
    );
  }
  const added = [...cards].flatMap(([epic, card]) => (typeof epic === 'string' ? [cardText(2, EPIC, card)] : []));
  if (added.length > 0)
    project.edit(layout.files.epics, '# Epics\n\n## Order', (document) => [append(document, added.join('\n\n'))]);
}

/** Gives a label to each epic that a person wrote without one. */
export function labelEpics(project: Project, plan: Plan): void {
  const unlabelled = plan.epics.filter(({ section, label, key }) => section && !label && !key);
  const card = ({ section }: Epic): EpicCard => ({ title: section?.title ?? '', values: { label: newLabel() } });
  saveCards(project, plan, new Map(unlabelled.map((epic) => [epic, card(epic)])));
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
  return [`Dropped ${listOf(doomed.map(({ id }) => id))}. The earlier file is in ${archive}.`, ...absent];
}

/** Moves whole sections, with whatever a person wrote in them. */
function inDependencyOrder(plan: Plan): Edit[] {
  const document = plan.epicDocuments.find(({ path }) => path === plan.layout.files.epics);
  const ranges = orderedEpics(plan).flatMap(({ file, section }) =>
    section && file === document?.path ? [{ line: section.line, end: lastTextLine(document, section) }] : [],
  );
  const places = ranges.toSorted((a, b) => a.line - b.line);
  const isNested = places.some((place, index) => place.line <= (places[index - 1]?.end ?? 0));
  return (isNested ? [] : ranges).flatMap((range, index) => {
    const place = places[index];
    return place && place !== range
      ? [{ ...place, text: document?.lines.slice(range.line - 1, range.end).join('\n') }]
      : [];
  });
}
