import { z } from 'zod';
import { oneLine } from '../../markdown/words.ts';
import { GRADES } from './documents/risks.ts';
import { nameKey } from './names.ts';

// What the tools take. Reading a plan needs none of it.

const LONGEST_NAME = 120;

export const nameSchema = z
  .string()
  .overwrite(oneLine)
  .refine((name) => nameKey(name) !== '', 'needs a letter or a digit')
  .refine((name) => name.length <= LONGEST_NAME, `is longer than ${LONGEST_NAME} characters`);

const textSchema = z.string().refine((text) => oneLine(text) !== '', 'is empty');

export const flowRecord = z.strictObject({
  name: nameSchema,
  trigger: textSchema,
  steps: z
    .array(z.strictObject({ from: nameSchema, to: nameSchema, action: textSchema, on_failure: z.string().optional() }))
    .min(1),
  outcome: textSchema,
});

export type FlowRecord = z.infer<typeof flowRecord>;

const signature = { method: textSchema, input: textSchema, output: textSchema };

export const componentRecord = z.strictObject({
  name: nameSchema,
  responsibility: textSchema,
  interfaces: z.array(z.strictObject({ ...signature, errors: z.array(z.string()) })),
  calls: z.array(z.strictObject({ component: nameSchema, ...signature })).optional(),
  helper: z.boolean().optional().describe('Shared logic'),
  group: z.string().optional(),
  users: z.array(nameSchema).optional().describe('Outsiders that call it'),
  external: z.array(nameSchema).optional().describe('Outside systems that it calls'),
  notes: z.string().optional(),
});

/** For a component that exists, only what changes. */
export const componentChange = componentRecord.partial({ responsibility: true, interfaces: true });

export type ComponentRecord = z.infer<typeof componentChange>;

export const riskRecord = z.strictObject({
  id: z.string().optional().describe('To revise a risk'),
  title: nameSchema,
  category: z.string().optional(),
  probability: z.enum(GRADES),
  impact: z.enum(GRADES),
  description: z.string().optional(),
  components: z.array(z.string()).optional(),
  mitigation: z.string().optional(),
  documents: z.array(z.string()).optional().describe('Files or components that state the mitigation'),
  contingency: z.string().optional(),
  owner: z.string().optional(),
  status: z.enum(['open', 'mitigated', 'accepted']).optional(),
});

/** For a risk that exists, only what changes. */
export const riskChange = riskRecord.partial();

export type RiskRecord = z.infer<typeof riskRecord> & { id: string };

const testType = z.enum(['integration', 'performance', 'security', 'acceptance']);

export const specRecord = z.strictObject({
  component: nameSchema,
  tests: z.array(
    z.strictObject({
      type: testType,
      name: textSchema,
      traces: z.array(z.string()),
      input: textSchema,
      expected: textSchema,
    }),
  ),
  not_applicable: z.array(z.strictObject({ type: testType, reason: textSchema })).optional(),
  data: z.strictObject({ setup: textSchema, teardown: textSchema, isolation: textSchema }),
});

export type SpecRecord = z.infer<typeof specRecord>;

export const epicRecord = z.strictObject({
  id: z.string().optional().describe('To retitle an epic'),
  title: nameSchema,
  goal: textSchema,
  components: z.array(z.string()),
  estimate: textSchema.describe('XS to XXL, or points: 5-8'),
  criteria: z.array(textSchema),
  after: z.array(z.string()).optional().describe('Epics, beyond what calls imply'),
});

/** For an epic that exists, only what changes. */
export const epicChange = epicRecord.partial();
