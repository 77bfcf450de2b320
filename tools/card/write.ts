import { z } from 'zod';
import { defineTool, run } from '../../src/server/tool.ts';
import { writeCard } from '../../src/workflows/card/actions/write-card.ts';
import { LENGTHS } from '../../src/workflows/card/modes.ts';

export default defineTool({
  name: 'card_write',
  description:
    'Stage 3: save the card’s title and blocks; the server adds the metadata. Without markdown, check the file as it is.',
  input: z.strictObject({
    markdown: z.string().optional(),
    summary: z.string().optional().describe('For the gallery'),
    tags: z.array(z.string()).optional(),
    why: z.string().optional().describe('Why it keeps and drops what it does'),
    length: z.enum(LENGTHS).optional(),
    part: z.int().min(1).max(99).optional().describe('Write this part of a series'),
    run,
  }),
  effect: 'replace',
  run: (input, project) => writeCard(project, input),
});
