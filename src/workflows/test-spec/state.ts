import { z } from 'zod';
import { lazySchema, type Parsed } from '../../base/schema.ts';
import type { Project } from '../../engine/project.ts';
import { runFolder } from '../../engine/run-file.ts';
import { RUN } from './layout.ts';

// What the eight documents cannot hold. No approval and no choice of a person is kept here.

export const ANALYSIS_FILE = `${runFolder(RUN)}/analysis.json`;
export const VALIDATION_FILE = `${runFolder(RUN)}/validation.json`;
export const RUNNERS_FILE = `${runFolder(RUN)}/runners.json`;

export const supplementRecord = lazySchema(() =>
  z.strictObject({
    file: z.string().describe('Saved outside input_data'),
    origin: z.string().describe('URL and licence'),
    expected: z.string(),
    items: z.array(z.string()),
  }),
);

const analysisSchema = lazySchema(() =>
  z.object({
    /** The items that each input exercises, by the key of its row or the name of its file. */
    covers: z.record(z.string(), z.array(z.string())).default({}),
    /** Data that the agent found, and that waits for the person's consent. */
    supplements: z.array(supplementRecord()).default([]),
  }),
);

const FACTORS = ['hardware', 'host', 'data', 'network', 'performance'] as const;

const validationSchema = lazySchema(() =>
  z.object({
    checked: z.boolean().default(false),
    /** Scenarios whose data the person promised, and that have not been validated since. */
    awaited: z.array(z.string()).default([]),
    /** What the agent found wrong with provided data, by scenario. */
    faults: z.record(z.string(), z.string()).default({}),
    removed: z.array(z.object({ id: z.string(), title: z.string(), reason: z.string() })).default([]),
    /** From the last scan. Reading a project's sources is too slow to do on every call. */
    factors: z
      .array(z.object({ kind: z.enum(FACTORS), file: z.string(), line: z.number(), sign: z.string() }))
      .optional(),
  }),
);

export const loadRecord = lazySchema(() =>
  z.strictObject({
    scenario: z.string(),
    path: z.string().optional().describe('Request this, below url'),
    method: z.string().optional(),
    body: z.string().optional(),
    script: z.string().optional().describe('Or a k6, locust or artillery file'),
    command: z.string().optional().describe('Or time this'),
    requests: z.int().min(1).optional(),
    seconds: z.int().min(1).optional(),
    users: z.int().min(1).optional(),
  }),
);

const runnersSchema = lazySchema(() =>
  z.object({
    written: z.boolean().default(false),
    start: z.string().optional(),
    url: z.string().optional(),
    unit: z.string().optional(),
    blackbox: z.string().optional(),
    loads: z.array(loadRecord()).default([]),
    /** The scenarios for which the generated performance script has nothing to run. */
    idle: z.array(z.string()).default([]),
  }),
);

export type Supplement = Parsed<typeof supplementRecord>;
export type Analysis = Parsed<typeof analysisSchema>;
export type Validation = Parsed<typeof validationSchema>;
export type Factor = NonNullable<Validation['factors']>[number];
export type Load = Parsed<typeof loadRecord>;
export type Runners = Parsed<typeof runnersSchema>;

export interface State {
  analysis: Analysis | undefined;
  validation: Validation;
  runners: Runners;
}

export function readState(project: Project): State {
  return {
    analysis: project.readJson(ANALYSIS_FILE, analysisSchema),
    validation: project.readJson(VALIDATION_FILE, validationSchema) ?? {
      checked: false,
      awaited: [],
      faults: {},
      removed: [],
    },
    runners: project.readJson(RUNNERS_FILE, runnersSchema) ?? { written: false, loads: [], idle: [] },
  };
}

export function updateValidation(project: Project, change: Partial<Validation>): void {
  project.writeJson(VALIDATION_FILE, { ...readState(project).validation, ...change });
}
