import { z } from 'zod';
import { batchOf, defineTool, judgments, run } from '../../src/server/tool.ts';
import { compare, dimensionRecord } from '../../src/workflows/research/actions/compare.ts';

export default defineTool({
  name: 'research_compare',
  description: 'Steps 4-5: define the options, and compare them by dimension.',
  input: z.strictObject({
    options: z.array(z.strictObject({ name: z.string(), definition: z.string() })).optional(),
    dimensions: batchOf(dimensionRecord),
    judgments,
    run,
  }),
  effect: 'replace',
  run: (input, project) => compare(project, input),
});
