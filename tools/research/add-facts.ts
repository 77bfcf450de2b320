import { z } from 'zod';
import { batchOf, defineTool, run } from '../../src/server/tool.ts';
import { addFacts, factRecord } from '../../src/workflows/research/actions/add-facts.ts';

export default defineTool({
  name: 'research_add_facts',
  description: 'Step 3: save facts that cite source ids, and get their ids.',
  input: z.strictObject({ facts: batchOf(factRecord), run }),
  effect: 'replace',
  run: (input, project) => addFacts(project, input),
});
