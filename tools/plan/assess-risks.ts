import { z } from 'zod';
import { batchOf, defineTool, judgments, run } from '../../src/server/tool.ts';
import { assessRisks } from '../../src/workflows/plan/actions/assess-risks.ts';
import { riskRecord } from '../../src/workflows/plan/records.ts';

export default defineTool({
  name: 'plan_assess_risks',
  description:
    'Step 3: review the design, and save risks. Ids and levels are computed. A known id needs only the fields that change.',
  input: z.strictObject({ risks: batchOf(riskRecord), judgments, run }),
  effect: 'replace',
  run: (input, project) => assessRisks(project, input),
});
