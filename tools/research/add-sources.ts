import { z } from 'zod';
import { batchOf, defineTool, judgments, run } from '../../src/server/tool.ts';
import { addSources, sourceRecord } from '../../src/workflows/research/actions/add-sources.ts';

export default defineTool({
  name: 'research_add_sources',
  description: 'Step 2: register sources that you opened, and get their ids. A known link updates its entry.',
  input: z.strictObject({ sources: batchOf(sourceRecord), judgments, run }),
  effect: 'replace',
  run: (input, project) => addSources(project, input),
});
