import { z } from 'zod';
import { check } from '../../src/server/reports.ts';
import { defineTool, run } from '../../src/server/tool.ts';

export default defineTool({
  name: 'check',
  description: 'Check the documents as they are on disk. Gives findings, errors first, and counted figures.',
  input: z.strictObject({ file: z.string().optional(), offset: z.int().min(0).optional(), run }),
  effect: 'read',
  run: (input, project) => check(project, input),
});
