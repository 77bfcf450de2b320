import { z } from 'zod';
import { askUser } from '../../src/engine/ask-user.ts';
import { defineTool, run } from '../../src/server/tool.ts';

export default defineTool({
  name: 'ask_user',
  description:
    'Ask the person when something is unclear or theirs to choose. The answer is recorded and returned. It passes no gate.',
  input: z.strictObject({
    question: z.string(),
    choices: z.array(z.string()).optional(),
    ask_again: z.boolean().optional(),
    run,
  }),
  effect: 'ask',
  run: (input, project) => askUser(project, input),
});
