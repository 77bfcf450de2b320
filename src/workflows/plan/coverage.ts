import { byText, once } from '../../base/memo.ts';
import { idReader, type Mentions, parseId } from '../problem/ids.ts';
import type { Item } from '../problem/items.ts';
import { allItems } from '../problem/problem.ts';
import type { Test } from './documents/tests.ts';
import type { Plan } from './plan.ts';

export const MINIMUM_COVERAGE = 75;

export interface Coverage {
  total: number;
  covered: number;
  /** Rounded down, so that it never shows a threshold that was not reached. */
  percent: number;
  gaps: Item[];
}

const readerFor = byText((ids) => byText(idReader(ids.split('\n').filter(Boolean))));
const readerOf = once(({ problem }: Plan) =>
  readerFor(
    allItems(problem)
      .map(({ id }) => id)
      .join('\n'),
  ),
);

/** The criteria and restrictions that a text names. */
export function itemsNamed(plan: Plan, text: string): Mentions {
  return readerOf(plan)(text);
}

/** What a "Traces to" value names. A remark in brackets names nothing. */
export function tracesOf(plan: Plan, { traces }: Test): Mentions {
  return itemsNamed(plan, traces.replace(/\([^)]{0,500}\)/g, ''));
}

/** An epic's criterion that is nothing but ids, in the words of the items that it names. Empty for any other. */
export function spelledOut(plan: Plan, criterion: string): string[] {
  const { found, rest } = itemsNamed(plan, criterion);
  if (!rest.every((word) => parseId(word))) return [];
  const others = rest.length > 0 ? ` (${rest.join(', ')})` : '';
  return allItems(plan.problem)
    .filter(({ id }) => found.includes(id))
    .map(({ id, text }) => `${id}: ${text}${others}`);
}

export function testsOf({ specs }: Plan): Test[] {
  return [...specs.values()].flatMap(({ tests }) => tests);
}

/** Of the criteria, by the components' own tests. Without criteria there is none. */
export const coverageOf = once((plan: Plan): Coverage | undefined => {
  const { items } = plan.problem.criteria;
  if (items.length === 0) return undefined;
  const traced = new Set(testsOf(plan).flatMap((test) => tracesOf(plan, test).found));
  const gaps = items.filter(({ id }) => !traced.has(id));
  const covered = items.length - gaps.length;
  return { total: items.length, covered, percent: Math.floor((100 * covered) / items.length), gaps };
});

export function coverageText(plan: Plan): string {
  const coverage = coverageOf(plan);
  return coverage
    ? `${coverage.covered} of ${coverage.total} criteria (${coverage.percent}%)`
    : 'not applicable, since there are no acceptance criteria';
}
