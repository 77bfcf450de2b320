import { z } from 'zod';
import { presentGate } from '../../src/engine/present.ts';
import { defineTool, run } from '../../src/server/tool.ts';
import { testSpec } from '../../src/workflows/test-spec/workflow.ts';

export default defineTool({
  name: 'tests_gate',
  description: 'Put the gate that is due to the person, and get their decision. You cannot answer it.',
  input: z.strictObject({ run }),
  effect: 'ask',
  run: (input, project) => presentGate(project, testSpec, input.run),
});
