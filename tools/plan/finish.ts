import { z } from 'zod';
import { defineTool, judgments, run } from '../../src/server/tool.ts';
import { finishPlan } from '../../src/workflows/plan/actions/finish.ts';

export default defineTool({
  name: 'plan_finish',
  description: 'Run the quality checklist, and write FINAL_report.md. The figures are counted for you.',
  input: z.strictObject({
    summary: z.string().optional(),
    open_questions: z.array(z.string()).optional(),
    judgments,
    run,
  }),
  effect: 'replace',
  run: (input, project) => finishPlan(project, input),
});
