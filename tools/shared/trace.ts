import { z } from 'zod';
import { trace } from '../../src/server/reports.ts';
import { defineTool, run } from '../../src/server/tool.ts';

export default defineTool({
  name: 'trace',
  description:
    'Show what an id (AC-2, Fact 3, a component) rests on and what rests on it, across workflows. Without an id: the loose ends.',
  input: z.strictObject({ id: z.string().optional(), format: z.enum(['text', 'mermaid']).optional(), run }),
  effect: 'read',
  run: (input, project) => trace(project, input),
});
