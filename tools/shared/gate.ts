import { z } from 'zod';
import { presentGate } from '../../src/engine/present.ts';
import type { Workflow } from '../../src/engine/workflow.ts';
import { defineTool, run, type Tool } from '../../src/server/tool.ts';

/** The tool through which a workflow's gates are put. */
export function gateTool(workflow: Workflow): Tool {
  return defineTool({
    name: workflow.gateTool,
    description: 'Put the gate that is due to the person, and get their decision. You cannot answer it.',
    input: z.strictObject({ run }),
    effect: 'ask',
    run: (input, project) => presentGate(project, workflow, input.run),
  });
}
