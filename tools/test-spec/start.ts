import { z } from 'zod';
import { startRun } from '../../src/engine/start.ts';
import { defineTool, run } from '../../src/server/tool.ts';
import { RUN } from '../../src/workflows/test-spec/layout.ts';
import { testSpec } from '../../src/workflows/test-spec/workflow.ts';

export default defineTool({
  name: 'tests_start',
  description:
    'Start a black-box test specification: from criteria and sample data to scenarios, counted coverage and runner scripts. Needs a solution, and input_data/expected_results/results_report.md.',
  input: z.strictObject({ run }),
  effect: 'add',
  entryPoint: true,
  run: (_, project) => startRun(project, testSpec, { id: RUN, place: {}, request: {} }),
});
