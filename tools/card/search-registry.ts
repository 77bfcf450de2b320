import { z } from 'zod';
import { defineTool, run } from '../../src/server/tool.ts';
import { searchRegistry } from '../../src/workflows/card/actions/search.ts';
import { RESEARCH_DECISIONS } from '../../src/workflows/card/supercard.ts';

export default defineTool({
  name: 'card_search_registry',
  description: 'Stage 1: find research reports on a topic, before any research; then decide what the card rests on.',
  input: z.strictObject({
    query: z.string().optional().describe('Default: the card’s topic'),
    decision: z.enum(RESEARCH_DECISIONS).optional(),
    report: z.string().optional().describe('The slug to reuse or extend, or that a new one supersedes'),
    run,
  }),
  effect: 'add',
  run: (input, project) => searchRegistry(project, input),
});
