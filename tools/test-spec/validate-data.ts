import { z } from 'zod';
import { batchOf, defineTool, judgments, run } from '../../src/server/tool.ts';
import { providedRecord, validateData } from '../../src/workflows/test-spec/actions/validate-data.ts';

export default defineTool({
  name: 'tests_validate_data',
  description:
    'Phase 3: check each scenario’s data and result, and validate what the person provided. Only they can remove one.',
  input: z.strictObject({ provided: batchOf(providedRecord), judgments, run }),
  effect: 'replace',
  run: (input, project) => validateData(project, input),
});
