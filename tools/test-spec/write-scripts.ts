import { z } from 'zod';
import { batchOf, defineTool, run } from '../../src/server/tool.ts';
import { writeScripts } from '../../src/workflows/test-spec/actions/write-scripts.ts';
import { loadRecord } from '../../src/workflows/test-spec/state.ts';

const text = z.string().optional();

export default defineTool({
  name: 'tests_write_scripts',
  description: 'Phase 4: detect the test runners and write both runner scripts. Asks before replacing a person’s own.',
  input: z.strictObject({
    start: text.describe('Command that starts the system'),
    url: text.describe('Answers once it is up'),
    unit: text.describe('Command, in place of the detected ones'),
    blackbox: text.describe('Likewise'),
    loads: batchOf(loadRecord()),
    run,
  }),
  effect: 'replace',
  run: (input, project, library) =>
    writeScripts(project, input, (name) => {
      const template = library.find(`templates/test-spec/${name}`);
      return template ? library.text(template, project) : '';
    }),
});
