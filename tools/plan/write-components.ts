import { z } from 'zod';
import { batchOf, defineTool, judgments, run } from '../../src/server/tool.ts';
import { writeComponents } from '../../src/workflows/plan/actions/write-components.ts';
import { componentRecord, nameSchema } from '../../src/workflows/plan/records.ts';

export default defineTool({
  name: 'plan_write_components',
  description:
    'Step 2: save components, check their graph, and draw it. A known name needs only the fields that change.',
  input: z.strictObject({
    components: batchOf(componentRecord),
    rename: z.array(z.strictObject({ from: z.string(), to: nameSchema })).optional(),
    drop: z.array(z.string()).optional(),
    judgments,
    run,
  }),
  effect: 'replace',
  run: (input, project) => writeComponents(project, input),
});
