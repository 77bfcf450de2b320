import { z } from 'zod';
import { defineTool, run } from '../../src/server/tool.ts';
import { verifySources } from '../../src/workflows/evidence/verify.ts';

export default defineTool({
  name: 'verify_sources',
  description:
    'Fetch a run’s sources and look for each fact’s quote. Gone sources and missing quotes then count against it.',
  input: z.strictObject({ ids: z.array(z.int()).optional().describe('Only these sources, by number'), run }),
  effect: 'add',
  reachesOutside: true,
  run: (input, project) => verifySources(project, input),
});
