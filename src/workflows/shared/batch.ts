import { type Rejection, rejectionLines } from '../../engine/batch.ts';
import type { Written } from '../../engine/take-step.ts';

/** The result of a batch. It counts as refused only if no record of it was saved. */
export function batchResult(
  sent: readonly unknown[] | undefined,
  rejected: Rejection[],
  summary: string[],
  data: Record<string, unknown> = {},
): Written {
  const refused = rejected.length > 0 && rejected.length === sent?.length;
  return {
    summary: refused ? [...rejectionLines(rejected), ...summary] : [...summary, ...rejectionLines(rejected)],
    data: { ...data, ...(rejected.length > 0 && { rejected: rejected.map(({ record }) => record) }) },
    refused,
  };
}

/** The highest number in these ids, or 0. */
export function highest(ids: readonly string[]): number {
  return ids.reduce((most, id) => Math.max(most, Number(/\d+/.exec(id)?.[0] ?? 0)), 0);
}
