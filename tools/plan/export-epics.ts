import { z } from 'zod';
import { defineTool, run } from '../../src/server/tool.ts';
import { exportEpics } from '../../src/workflows/plan/actions/export-epics.ts';
import { ROUTES } from '../../src/workflows/plan/export/journal.ts';

export default defineTool({
  name: 'plan_export_epics',
  description: 'Optional: ask the person, then export the epics to Jira. Calling again updates and never duplicates.',
  input: z.strictObject({
    route: z
      .enum(ROUTES)
      .optional()
      .describe('rest: by this server; mcp: payloads for your Jira server; csv: for the importer'),
    project: z.string().optional().describe('Jira project key; every route needs one'),
    keys: z.record(z.string(), z.string()).optional().describe('After mcp or csv: {"E1": "SHOP-7"}'),
    run,
  }),
  effect: 'replace',
  reachesOutside: true,
  run: (input, project) => exportEpics(project, input),
});
