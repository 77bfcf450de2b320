import { z } from 'zod';
import { defineTool, judgments, run } from '../../src/server/tool.ts';
import { runGates } from '../../src/workflows/card/actions/run-gates.ts';

export default defineTool({
  name: 'card_run_gates',
  description:
    'Stage 4: run the gates and invariants with your judgments, and record the results in the card. After a repeated card_start, it asks the person to resume or start fresh.',
  input: z.strictObject({ judgments, run }),
  effect: 'ask',
  run: (input, project) => runGates(project, input),
});
