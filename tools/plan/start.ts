import { z } from 'zod';
import { defineTool, run } from '../../src/server/tool.ts';
import { startPlan } from '../../src/workflows/plan/actions/start.ts';

export default defineTool({
  name: 'plan_start',
  description:
    'Start planning: from a solution to architecture, components, risks, test specs and Jira epics. Needs no arguments for _docs/01_solution/solution.md.',
  input: z.strictObject({
    input_file: z.string().optional().describe('Standalone: this file is problem and solution'),
    topic: z.string().optional().describe('Names a subfolder'),
    fresh: z.boolean().optional().describe('Only if the person asked to start over'),
    run,
  }),
  effect: 'add',
  entryPoint: true,
  run: (input, project) => startPlan(project, input),
});
