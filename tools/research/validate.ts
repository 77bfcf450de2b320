import { z } from 'zod';
import { defineTool, judgments, run } from '../../src/server/tool.ts';
import { validate } from '../../src/workflows/research/actions/validate.ts';

const text = z.string().optional();

export default defineTool({
  name: 'research_validate',
  description: 'Step 7: save how the conclusions fared in a real case.',
  input: z.strictObject({
    scenario: text,
    expected: text,
    actual: text,
    counterexamples: text,
    revisions: text,
    judgments,
    run,
  }),
  effect: 'replace',
  run: (input, project) => validate(project, input),
});
