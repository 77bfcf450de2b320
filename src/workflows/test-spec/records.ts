import { z } from 'zod';
import { KINDS } from './documents/scenarios.ts';
import { COMPARISONS } from './quantifiable.ts';

// What the tools take. Reading a specification needs none of it.

const optional = z.string().optional();

export const scenarioRecord = z.strictObject({
  kind: z.enum(KINDS),
  title: z.string(),
  summary: z.string(),
  traces: z.array(z.string()).describe('Criterion and restriction ids'),
  preconditions: z.array(z.string()).optional(),
  input: optional.describe('Files in input_data, or the values'),
  samples: z.int().optional().describe('Fewest records needed'),
  steps: z.array(z.strictObject({ action: z.string(), response: z.string() })),
  expected: optional,
  source: optional.describe('Row of the results report, as Group#2'),
  comparison: z.enum(COMPARISONS).optional(),
  category: optional,
  metric: optional,
  fault: optional.describe('Fault to inject'),
  monitoring: optional,
  duration: optional,
  id: optional.describe('Only to correct one'),
});

export type ScenarioRecord = z.infer<typeof scenarioRecord>;
