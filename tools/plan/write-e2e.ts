import { z } from 'zod';
import { defineTool, judgments, run } from '../../src/server/tool.ts';
import { writeE2e } from '../../src/workflows/plan/actions/write-e2e.ts';

export default defineTool({
  name: 'plan_write_e2e',
  description: 'Step 4b: save the end-to-end test infrastructure. Without markdown, check the file as it is.',
  input: z.strictObject({ markdown: z.string().optional(), judgments, run }),
  effect: 'replace',
  run: (input, project) => writeE2e(project, input),
});
