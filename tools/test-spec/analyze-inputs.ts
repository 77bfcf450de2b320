import { z } from 'zod';
import { batchOf, defineTool, judgments, run } from '../../src/server/tool.ts';
import { analyzeInputs, inputRecord } from '../../src/workflows/test-spec/actions/analyze-inputs.ts';
import { supplementRecord } from '../../src/workflows/test-spec/state.ts';

export default defineTool({
  name: 'tests_analyze_inputs',
  description:
    'Phase 1: pair inputs with expected results, and count the items they exercise. Supplements are data you found, for the person to accept.',
  input: z.strictObject({
    inputs: batchOf(inputRecord),
    supplements: batchOf(supplementRecord()),
    notes: z.array(z.string()).optional(),
    judgments,
    run,
  }),
  effect: 'replace',
  run: (input, project) => analyzeInputs(project, input),
});
