import { z } from 'zod';
import { batchOf, defineTool, judgments, run } from '../../src/server/tool.ts';
import { gapRecord, writeScenarios } from '../../src/workflows/test-spec/actions/write-scenarios.ts';
import { scenarioRecord } from '../../src/workflows/test-spec/records.ts';

export default defineTool({
  name: 'tests_write_scenarios',
  description: 'Phase 2: save scenarios and get their ids. Every call regenerates the matrix and the results mapping.',
  input: z.strictObject({
    scenarios: batchOf(scenarioRecord),
    untested: batchOf(gapRecord),
    notes: z.array(z.string()).optional().describe('Questions and insights for other workflows'),
    judgments,
    run,
  }),
  effect: 'replace',
  run: (input, project) => writeScenarios(project, input),
});
