import { z } from 'zod';
import { keysOf } from '../../src/markdown/fields.ts';
import { defineTool, run } from '../../src/server/tool.ts';
import { frameQuestion } from '../../src/workflows/research/actions/frame.ts';
import { QUESTION_TYPES } from '../../src/workflows/research/documents/framing.ts';
import { LEVELS } from '../../src/workflows/research/timeliness.ts';

const texts = z.array(z.string()).optional();

export default defineTool({
  name: 'research_frame_question',
  description:
    'Steps 0-1: save the question’s type, boundary, sub-questions and novelty level. What you leave out stays.',
  input: z.strictObject({
    question: z.string().optional(),
    context: z.string().optional(),
    types: z.array(z.enum(keysOf(QUESTION_TYPES))).optional(),
    type_rationale: z.string().optional(),
    boundary: z
      .strictObject({ population: z.string(), geography: z.string(), timeframe: z.string(), level: z.string() })
      .optional(),
    sub_questions: texts,
    novelty: z
      .strictObject({ level: z.enum(LEVELS), rationale: z.string(), official_sources: texts, versions: texts })
      .optional(),
    run,
  }),
  effect: 'replace',
  run: (input, project) => frameQuestion(project, input),
});
