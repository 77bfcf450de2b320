import { z } from 'zod';
import { defineTool, run } from '../../src/server/tool.ts';
import { startResearch } from '../../src/workflows/research/actions/start.ts';
import { MODES } from '../../src/workflows/research/research.ts';

export default defineTool({
  name: 'research_start',
  description:
    'Start deep research: from a problem to a sourced solution draft, or an assessment of the last draft. Needs no arguments for _docs/00_problem.',
  input: z.strictObject({
    input_file: z.string().optional().describe('Standalone: this file is the problem'),
    topic: z.string().optional().describe('Names a subfolder'),
    mode: z.enum(MODES).optional().describe('Only if the person asked for one'),
    run,
  }),
  effect: 'add',
  entryPoint: true,
  run: (input, project) => startResearch(project, input),
});
