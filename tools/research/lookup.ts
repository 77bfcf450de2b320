import { z } from 'zod';
import { defineTool, run } from '../../src/server/tool.ts';
import { LOOKUP_KINDS, lookup } from '../../src/workflows/research/actions/lookup.ts';
import { TIERS } from '../../src/workflows/research/documents/sources.ts';

export default defineTool({
  name: 'research_lookup',
  description: 'Search the run’s sources and facts, or its items (criteria and restrictions).',
  input: z.strictObject({
    kind: z.enum(LOOKUP_KINDS).optional(),
    ids: z.array(z.int()).optional(),
    text: z.string().optional(),
    tier: z.enum(TIERS).optional(),
    dimension: z.string().optional(),
    offset: z.int().min(0).optional(),
    run,
  }),
  effect: 'read',
  run: (input, project) => lookup(project, input),
});
