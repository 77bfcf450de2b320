import { z } from 'zod';
import { batchOf, defineTool, run } from '../../src/server/tool.ts';
import { factRecord, numberRecord, quoteRecord, sourceRecord } from '../../src/workflows/card/actions/records.ts';
import { writeBreakdown } from '../../src/workflows/card/actions/write-breakdown.ts';

const markdown = z.string().optional();
const list = z.array(z.string()).optional();

export default defineTool({
  name: 'card_write_breakdown',
  description:
    'Stage 2: save research to the breakdown, in one call or several. Lists add to it; texts (Markdown) replace their section. With neither, check the file as it is.',
  input: z.strictObject({
    brief: markdown,
    log: list,
    synthesis: markdown,
    sources: batchOf(sourceRecord),
    facts: batchOf(factRecord),
    framings: list,
    takeaways: list,
    quotes: batchOf(quoteRecord),
    numbers: batchOf(numberRecord),
    contested: markdown,
    open_questions: markdown,
    assessment: markdown,
    more: z.boolean().optional().describe('Keep an extending pass open'),
    report: z.string().optional().describe('Alone: only recount this report'),
    run,
  }),
  effect: 'replace',
  run: (input, project) => writeBreakdown(project, input),
});
