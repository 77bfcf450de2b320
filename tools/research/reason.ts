import { z } from 'zod';
import { batchOf, defineTool, run } from '../../src/server/tool.ts';
import { conclusionRecord, reason } from '../../src/workflows/research/actions/reason.ts';

export default defineTool({
  name: 'research_reason',
  description: 'Step 6: save a conclusion for each dimension, from its facts.',
  input: z.strictObject({ conclusions: batchOf(conclusionRecord), run }),
  effect: 'replace',
  run: (input, project) => reason(project, input),
});
