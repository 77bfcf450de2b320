import { z } from 'zod';
import { presentGate } from '../../src/engine/present.ts';
import { defineTool, run } from '../../src/server/tool.ts';
import { planning } from '../../src/workflows/plan/workflow.ts';

export default defineTool({
  name: 'plan_gate',
  description: 'Put the gate that is due to the person, and get their decision. You cannot answer it.',
  input: z.strictObject({ run }),
  effect: 'ask',
  run: (input, project) => presentGate(project, planning, input.run),
});
