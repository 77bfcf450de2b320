import { z } from 'zod';
import { batchOf, defineTool, run } from '../../src/server/tool.ts';
import { assessCriteria, verdictRecord } from '../../src/workflows/research/actions/assess.ts';

export default defineTool({
  name: 'research_assess_criteria',
  description: 'Phase 1: save how realistic each criterion and restriction is.',
  input: z.strictObject({ items: batchOf(verdictRecord), findings: z.string().optional(), run }),
  effect: 'replace',
  run: (input, project) => assessCriteria(project, input),
});
