import { z } from 'zod';
import { batchOf, defineTool, judgments, run } from '../../src/server/tool.ts';
import { writeEpics } from '../../src/workflows/plan/actions/write-epics.ts';
import { epicRecord } from '../../src/workflows/plan/records.ts';

export default defineTool({
  name: 'plan_write_epics',
  description: 'Step 5: save epics, ordered by dependency. A known id or title needs only the fields that change.',
  input: z.strictObject({ epics: batchOf(epicRecord), drop: z.array(z.string()).optional(), judgments, run }),
  effect: 'replace',
  run: (input, project) => writeEpics(project, input),
});
