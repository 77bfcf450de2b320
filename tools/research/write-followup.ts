import { z } from 'zod';
import { defineTool, run } from '../../src/server/tool.ts';
import { writeFollowup } from '../../src/workflows/research/actions/write-draft.ts';

export default defineTool({
  name: 'research_write_followup',
  description:
    'Optional, after the draft: save a tech stack or a security analysis. Read the guide research/followup first.',
  input: z.strictObject({ kind: z.enum(['tech_stack', 'security']), markdown: z.string().optional(), run }),
  effect: 'replace',
  run: (input, project) => writeFollowup(project, input),
});
