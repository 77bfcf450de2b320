import { z } from 'zod';
import { status } from '../../src/server/reports.ts';
import { defineTool, run } from '../../src/server/tool.ts';

export default defineTool({
  name: 'status',
  description: 'Show each run’s steps, gates and next call. Call it first, to go on with earlier work.',
  input: z.strictObject({ run }),
  effect: 'read',
  entryPoint: true,
  run: (input, project) => status(project, input.run),
});
