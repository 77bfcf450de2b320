import type { z } from 'zod';
import { describeIssues } from '../workspace/json.ts';

export interface Rejection {
  /** Its place in the batch, from 1. */
  record: number;
  reason: string;
}

/** Thrown by the handler of one record. The other records are still saved. */
export class BadRecord extends Error {}

/** Handles each record by itself, so that one bad record costs the batch only that record. */
export function eachRecord<T>(
  batch: readonly unknown[],
  schema: z.ZodType<T>,
  handle: (record: T) => void,
): Rejection[] {
  return batch.flatMap((given, index) => {
    const parsed = schema.safeParse(given);
    if (!parsed.success) return [{ record: index + 1, reason: `${describeIssues(parsed.error)}.` }];
    try {
      handle(parsed.data);
      return [];
    } catch (error) {
      if (error instanceof BadRecord) return [{ record: index + 1, reason: error.message }];
      throw error;
    }
  });
}

const SHOWN = 8;

/** `batch` names the argument, where a call has several. */
export function rejectionLines(rejected: readonly Rejection[], batch?: string): string[] {
  const of = batch ? ` of \`${batch}\`` : '';
  const lines = rejected.slice(0, SHOWN).map(({ record, reason }) => `Record ${record}${of} was not saved: ${reason}`);
  const rest = rejected.slice(SHOWN).map(({ record }) => record);
  return rest.length > 0 ? [...lines, `Nor were records ${rest.join(', ')}${of}: send them again to see why.`] : lines;
}
