import { grouped } from '../../base/lists.ts';
import { once } from '../../base/memo.ts';
import type { Kind } from '../problem/entries.ts';
import type { Item } from '../problem/items.ts';
import { idList } from '../shared/lines.ts';
import type { Spec } from './spec.ts';

export const THRESHOLD = 70;

export interface Coverage {
  total: number;
  covered: number;
  uncovered: Item[];
  /** Cut to one decimal, never rounded up: 69.96 shows as 69.9. */
  percent: number;
  passes: boolean;
}

export function countCoverage(items: readonly Item[], isCovered: (item: Item) => boolean): Coverage {
  const uncovered = items.filter((item) => !isCovered(item));
  const total = items.length;
  const covered = total - uncovered.length;
  const percent = total === 0 ? 0 : Math.floor((covered * 1000) / total) / 10;
  return { total, covered, uncovered, percent, passes: total > 0 && covered * 100 >= THRESHOLD * total };
}

/** The scenarios whose own "Traces to" names each item. Nothing else makes an item covered. */
const tracing = once(({ scenarios }: Spec) =>
  grouped(scenarios.flatMap(({ id, traces }) => traces.found.map((item) => [item, id] as const))),
);

export function testsOf(spec: Spec, item: Pick<Item, 'id'>): string[] {
  return tracing(spec).get(item.id) ?? [];
}

export function coverageOf(spec: Spec, kind?: Kind): Coverage {
  const items = spec.items.filter((item) => kind === undefined || item.kind === kind);
  return countCoverage(items, (item) => tracing(spec).has(item.id));
}

export function coverageWithout(spec: Spec, entries: readonly { scenario: { id: string } }[]): Coverage {
  const gone = new Set(entries.map(({ scenario }) => scenario.id));
  return countCoverage(spec.items, (item) => testsOf(spec, item).some((id) => !gone.has(id)));
}

export function coverageText({ covered, total, percent }: Coverage): string {
  return `${covered} of ${total} items (${percent}%)`;
}

/** " Not covered: AC-2.", or nothing. */
export function uncoveredText({ uncovered }: Coverage, lead: string): string {
  return uncovered.length > 0 ? ` ${lead} ${idList(uncovered, 10)}.` : '';
}

export const ACCEPT_REDUCED = 'accept_reduced';

/** Under the threshold, with the person's consent. Such a specification has never passed. */
export function isReduced(spec: Spec): boolean {
  const accepted = spec.decisions.some(({ gate, decision }) => gate === 'data' && decision === ACCEPT_REDUCED);
  return accepted && !coverageOf(spec).passes;
}
