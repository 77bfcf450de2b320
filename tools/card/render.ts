import { z } from 'zod';
import { defineTool, run } from '../../src/server/tool.ts';
import { renderPage } from '../../src/workflows/card/actions/render.ts';

export default defineTool({
  name: 'card_render',
  description: 'Stage 5: write the card’s HTML page and its gallery entry. A failing gate blocks it.',
  input: z.strictObject({ run }),
  effect: 'replace',
  run: (input, project) => renderPage(project, input),
});
