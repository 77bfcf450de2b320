import { once } from '../../base/memo.ts';
import type { Part } from './documents/components.ts';
import type { Epic } from './documents/epics.ts';
import { type Graph, inOrder } from './graph.ts';
import { finder, holdsName, type Mention, nameKey } from './names.ts';
import type { Plan } from './plan.ts';

/** The parts that a phrase such as "the Ledger (read only)" or "02" stands for. */
export function partsNamedIn(plan: Plan, { name }: Mention): Part[] {
  const exact =
    plan.findPart(name) ?? plan.components.find(({ number }) => number === name.replace(/\(.*/, '').trimEnd());
  if (exact) return [exact];
  const text = nameKey(name);
  return plan.parts.filter(({ names }) => names.some((one) => holdsName(text, nameKey(one))));
}

/** What each component and helper calls, or says in prose that it needs. */
export const partGraph = once(
  (plan: Plan): Graph<Part> =>
    new Map(
      plan.parts.map((part) => {
        const called = part.calls.flatMap(({ name }) => plan.findPart(name) ?? []);
        const stated = part.upstream.flatMap((one) => partsNamedIn(plan, one)).filter((other) => other !== part);
        return [part, [...new Set([...called, ...stated])]];
      }),
    ),
);

export const epicFinder = once(({ epics }: Plan) => finder(epics, ({ id, name, key }) => [id, name, key ?? '']));

/** An epic that lists no component, and is named after one, is that component's. */
export function partsOfEpic(plan: Plan, epic: Epic): Part[] {
  const names = epic.components.length > 0 || epic.section ? epic.components : [epic];
  return [...new Set(names.flatMap(({ name }) => plan.findPart(name) ?? []))];
}

export const epicsOfParts = once((plan: Plan): Map<Part, Epic[]> => {
  const owners = new Map(plan.parts.map((part): [Part, Epic[]] => [part, []]));
  for (const epic of plan.epics) for (const part of partsOfEpic(plan, epic)) owners.get(part)?.push(epic);
  return owners;
});

/** An epic comes after those whose components its own call, also by way of a helper that is in no epic. */
export const epicGraph = once((plan: Plan): Graph<Epic> => {
  const needs = (epic: Epic): Epic[] => {
    const reached = new Set(partsOfEpic(plan, epic));
    const found = epic.after.flatMap(({ name }) => epicFinder(plan)(name) ?? []);
    for (const part of reached) {
      for (const next of partGraph(plan).get(part) ?? []) {
        const owners = epicsOfParts(plan).get(next) ?? [];
        if (owners.length === 0) reached.add(next);
        found.push(...owners);
      }
    }
    return [...new Set(found)].filter((other) => other !== epic);
  };
  const byNumber = (a: Epic, b: Epic): number => Number(a.id.replace(/\D/g, '')) - Number(b.id.replace(/\D/g, ''));
  return new Map(plan.epics.toSorted(byNumber).map((epic) => [epic, needs(epic)]));
});

export const orderedEpics = once((plan: Plan): Epic[] => inOrder(epicGraph(plan)));

const placesOf = once((plan: Plan) => new Map(orderedEpics(plan).map((epic, place) => [epic, place])));

export function blockersOf(plan: Plan, epic: Epic): Epic[] {
  const placeOf = (one: Epic): number => placesOf(plan).get(one) ?? 0;
  return (epicGraph(plan).get(epic) ?? []).toSorted((a, b) => placeOf(a) - placeOf(b));
}
