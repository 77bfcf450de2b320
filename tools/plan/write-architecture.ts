import { z } from 'zod';
import { batchOf, defineTool, judgments, run } from '../../src/server/tool.ts';
import { writeArchitecture } from '../../src/workflows/plan/actions/write-architecture.ts';
import { flowRecord } from '../../src/workflows/plan/records.ts';

export default defineTool({
  name: 'plan_write_architecture',
  description:
    'Step 1: save architecture.md, and add or replace flows by name. Without markdown, check the file as it is.',
  input: z.strictObject({
    markdown: z.string().optional(),
    flows: batchOf(flowRecord),
    drop_flows: z.array(z.string()).optional(),
    judgments,
    run,
  }),
  effect: 'replace',
  run: (input, project) => writeArchitecture(project, input),
});
