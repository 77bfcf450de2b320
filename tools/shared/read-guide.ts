import { z } from 'zod';
import { guide } from '../../src/server/reports.ts';
import { defineTool } from '../../src/server/tool.ts';

export default defineTool({
  name: 'read_guide',
  description: 'Read a method’s guide, a template or rules/<id>. Without a name, list them.',
  input: z.strictObject({ name: z.string().optional() }),
  effect: 'read',
  run: ({ name }, project, library) => guide(project, library, name),
});
