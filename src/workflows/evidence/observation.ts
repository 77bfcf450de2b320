import { z } from 'zod';
import { sha256 } from '../../base/hash.ts';
import { lazySchema, type Parsed } from '../../base/schema.ts';
import { oneLine } from '../../markdown/words.ts';

export const REACHES = ['reachable', 'moved', 'gone', 'login_required', 'blocked', 'not_checked'] as const;

const quotedSchema = lazySchema(() =>
  z.discriminatedUnion('result', [
    z.object({ result: z.literal('found'), place: z.string() }),
    z.object({ result: z.literal('not_found'), nearest: z.string().optional() }),
    z.object({ result: z.literal('cannot_tell'), reason: z.string() }),
  ]),
);

export type Quoted = Parsed<typeof quotedSchema>;

export const observationSchema = lazySchema(() =>
  z.object({
    link: z.string(),
    reach: z.enum(REACHES),
    /** The HTTP status, the new address, or why it was not checked. */
    detail: z.string().optional(),
    when: z.string(),
    page: z
      .object({
        kind: z.string(),
        title: z.string().optional(),
        dates: z.array(z.string()),
        /** Of the extracted text, so that markup which changes with each request does not count. */
        hash: z.string(),
        incomplete: z.string().optional(),
      })
      .optional(),
    /** For a file of the project: its hash at the time. The observation holds only while that does. */
    fileHash: z.string().optional(),
    /** By `quotationKey`. They travel with the record, so a clone without the page's text reaches the same result. */
    quotations: z.record(z.string(), quotedSchema()),
  }),
);

/** What the server found at one link. */
export type Observation = Parsed<typeof observationSchema>;

export interface Observed {
  observation: Observation;
  text: string | undefined;
}

export function quotationKey(quotation: string): string {
  return sha256(oneLine(quotation)).slice(0, 16);
}
