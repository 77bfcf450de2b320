import { z } from 'zod';
import { defineTool, judgments, run } from '../../src/server/tool.ts';
import { writeEnvironment } from '../../src/workflows/test-spec/actions/write-environment.ts';

export default defineTool({
  name: 'tests_write_environment',
  description: 'Phase 2: save environment.md and test-data.md, as Markdown. Leave one out to check your edit in place.',
  input: z.strictObject({ environment: z.string().optional(), test_data: z.string().optional(), judgments, run }),
  effect: 'replace',
  run: (input, project) => writeEnvironment(project, input),
});
