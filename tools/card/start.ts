import { z } from 'zod';
import { defineTool } from '../../src/server/tool.ts';
import { startCard } from '../../src/workflows/card/actions/start.ts';
import { MODES, POSTURES } from '../../src/workflows/card/modes.ts';

export default defineTool({
  name: 'card_start',
  description: 'Start a Supercard: from a topic to a research breakdown, a checked card and a published page.',
  input: z.strictObject({
    topic: z.string().describe('One concrete phrase'),
    request: z.string().optional().describe('The person’s own words; the mode is inferred from them'),
    mode: z.enum(MODES).optional().describe('Only if they named one'),
    source_posture: z.enum(POSTURES).optional(),
    version: z.string().optional().describe('Format version, 3.0 to 3.8'),
  }),
  effect: 'add',
  entryPoint: true,
  run: (input, project) => startCard(project, input),
});
