import { z } from 'zod';
import { lazySchema, type Parsed } from '../base/schema.ts';
import { CODE_PAGES } from './code-page-names.ts';
import { STATE_FOLDER } from './root.ts';

export const CONFIG_FILE = `${STATE_FOLDER}/config.json`;

export const FINGERPRINT = /^[0-9a-f]{32}$/;

export const configSchema = lazySchema(() =>
  z
    .object({
      format: z.number().optional(),
      /** Missing criteria, restrictions or input data stop a run, where they would otherwise warn. */
      strict: z.boolean().default(false),
      /** The fingerprints of each person's keys, by name. */
      people: z
        .record(
          z.string(),
          z.preprocess(
            (keys) => (Array.isArray(keys) ? keys : [keys]),
            z.array(z.string().regex(FINGERPRINT, 'Expected a fingerprint, as `gatewright whoami` shows it')).min(1),
          ),
        )
        .default({}),
      /** Names and fingerprints. When given, only their decisions count. */
      approvers: z.array(z.string()).min(1).optional(),
      /** By `workflow/gate`. A gate's own approvers take the place of the general ones. */
      gates: z
        .record(
          z.string(),
          z.strictObject({ approvers: z.array(z.string()).min(1).optional(), dialog: z.boolean().default(true) }),
        )
        .default({}),
      /** Whether the text of verified pages goes where git sees it. Otherwise it stays in this checkout. */
      commitPageText: z.boolean().default(false),
      /** The code page of the files that are not Unicode. */
      encoding: z.enum(CODE_PAGES).optional(),
      rules: z.record(z.string(), z.enum(['error', 'warning', 'info', 'off'])).default({}),
    })
    // Any other key is a workflow's id, over settings that the workflow itself checks.
    .catchall(z.unknown()),
);

export type Config = Parsed<typeof configSchema>;

/** For a project without the file. */
export const DEFAULT_CONFIG: Config = { strict: false, people: {}, gates: {}, commitPageText: false, rules: {} };
