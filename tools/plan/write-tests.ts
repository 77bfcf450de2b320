import { z } from 'zod';
import { batchOf, defineTool, judgments, run } from '../../src/server/tool.ts';
import { writeTests } from '../../src/workflows/plan/actions/write-tests.ts';
import { specRecord } from '../../src/workflows/plan/records.ts';

export default defineTool({
  name: 'plan_write_tests',
  description: 'Step 4: save or replace all the tests of each component given, and count coverage.',
  input: z.strictObject({ specs: batchOf(specRecord), judgments, run }),
  effect: 'replace',
  run: (input, project) => writeTests(project, input),
});
