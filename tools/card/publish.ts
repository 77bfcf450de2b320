import { z } from 'zod';
import { defineTool, run } from '../../src/server/tool.ts';
import { publishCard } from '../../src/workflows/card/actions/publish.ts';

export default defineTool({
  name: 'card_publish',
  description: 'Ask the person, then commit the card’s own files, push them and check the live page. Safe to repeat.',
  input: z.strictObject({ run }),
  effect: 'ask',
  reachesOutside: true,
  run: (input, project) => publishCard(project, input),
});
