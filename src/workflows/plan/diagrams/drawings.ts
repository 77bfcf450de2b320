import { sha256 } from '../../../base/hash.ts';
import { byText, once } from '../../../base/memo.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { epicGraph, orderedEpics, partGraph, partsOfEpic } from '../dependencies.ts';
import { namesOf } from '../documents/cards.ts';
import type { Part } from '../documents/components.ts';
import { reduced } from '../graph.ts';
import { nameKey } from '../names.ts';
import type { Plan } from '../plan.ts';
import type { DiagramName } from './files.ts';
import type { Arrow, Box, Page } from './pages.ts';

/** With more arrows than this, their labels are clutter. */
const MOST_LABELS = 14;

/** Ids come from names, so a box keeps its id from one drawing to the next. */
const idFor = byText((name) => `n${sha256(name).slice(0, 10)}`);

function componentDrawing(plan: Plan): Page {
  const partId = ({ home }: Part): string => idFor(home);
  const outsiders = new Map<string, Box>();
  // An outsider is drawn once for each group that it deals with, so it always stands beside its components.
  const outsider = (kind: Box['kind'], label: string, { group }: Part): string => {
    const id = idFor(`${kind} ${nameKey(label)} ${nameKey(group)}`);
    outsiders.set(id, { id, kind, label });
    return id;
  };
  const calls = [...partGraph(plan)].flatMap(([caller, callees]) => callees.map((callee) => ({ caller, callee })));
  const methods = (caller: Part, callee: Part): string => {
    const made = caller.calls.filter(({ name }) => plan.findPart(name) === callee);
    return listOf([...new Set(made.map(({ method }) => clip(method, 16)))], 3);
  };
  const arrows: Arrow[] = [
    ...calls.map(({ caller, callee }) => ({
      from: partId(caller),
      to: partId(callee),
      label: calls.length > MOST_LABELS ? '' : methods(caller, callee),
    })),
    ...plan.parts.flatMap((part) => [
      ...part.users.map((user) => ({ from: outsider('user', user, part), to: partId(part) })),
      ...part.external.map((system) => ({ from: partId(part), to: outsider('external', system, part) })),
    ]),
  ];
  const groups = new Map(plan.parts.toReversed().map(({ group }) => [nameKey(group), group]));
  const boxes = plan.parts.map(
    (part): Box => ({
      id: partId(part),
      kind: part.helper ? 'helper' : 'component',
      label: part.name,
      note: clip(part.responsibility, 90),
      group: groups.get(nameKey(part.group)) ?? '',
    }),
  );
  return { name: 'Components', boxes: [...boxes, ...outsiders.values()], arrows };
}

/** Arrows run in the order of the work: from an epic to those that wait for it. */
function epicDrawing(plan: Plan): Page {
  return {
    name: 'Epics',
    boxes: orderedEpics(plan).map((epic) => ({
      id: idFor(epic.id),
      kind: 'epic',
      label: `${epic.id}: ${epic.name}`,
      note: epic.estimate && `Estimate: ${epic.estimate}`,
      members: namesOf(partsOfEpic(plan, epic)),
    })),
    arrows: [...reduced(epicGraph(plan))].flatMap(([epic, needs]) =>
      needs.map(({ id }) => ({ from: idFor(id), to: idFor(epic.id) })),
    ),
  };
}

export interface Drawing extends Page {
  /** Changes when anything that the drawing shows does. */
  fingerprint: string;
}

export const drawingsOf = once((plan: Plan): Record<DiagramName, Drawing> => {
  const marked = (page: Page): Drawing => ({ ...page, fingerprint: sha256(JSON.stringify(page)).slice(0, 12) });
  return { components: marked(componentDrawing(plan)), epics: marked(epicDrawing(plan)) };
});
