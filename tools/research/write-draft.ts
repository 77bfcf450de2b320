import { z } from 'zod';
import { defineTool, judgments, run } from '../../src/server/tool.ts';
import { writeDraft } from '../../src/workflows/research/actions/write-draft.ts';

export default defineTool({
  name: 'research_write_draft',
  description: 'Step 8: save this round’s solution draft. Without markdown, check the file as it is.',
  input: z.strictObject({ markdown: z.string().optional(), judgments, run }),
  effect: 'replace',
  run: (input, project) => writeDraft(project, input),
});
