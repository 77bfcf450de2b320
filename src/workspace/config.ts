import { z } from 'zod';
import { STATE_FOLDER } from './root.ts';

export const CONFIG_FILE = `${STATE_FOLDER}/config.json`;

export const configSchema = z
  .object({
    format: z.number().optional(),
    /** Missing criteria, restrictions or input data stop a run, where they would otherwise warn. */
    strict: z.boolean().default(false),
    /** Key fingerprints. When given, only these keys' decisions count. */
    approvers: z.array(z.string()).min(1).optional(),
    /** Whether the text of verified pages goes where git sees it. Otherwise it stays in this checkout. */
    commitPageText: z.boolean().default(false),
    rules: z.record(z.string(), z.enum(['error', 'warning', 'info', 'off'])).default({}),
  })
  // Any other key is a workflow's id, over settings that the workflow itself checks.
  .catchall(z.unknown());

export type Config = z.infer<typeof configSchema>;
