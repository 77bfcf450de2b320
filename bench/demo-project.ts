import { join } from 'node:path';
import type { Exchange } from '../examples/demo/exchange.ts';
import { prepareOutput } from '../examples/demo/output-folder.ts';
import { scriptedPerson } from '../examples/demo/person.ts';
import { play } from '../examples/demo/play.ts';
import { Screen } from '../examples/demo/screen.ts';

/** Plays the scripted demo unseen, into a folder under `scratch`. */
export async function demoProject(scratch: string): Promise<{ root: string; byWorkflow: Record<string, Exchange[]> }> {
  const root = join(scratch, 'project');
  const screen = new Screen({ write: () => true });
  prepareOutput(root);
  return { root, byWorkflow: await play({ root, screen, person: scriptedPerson(screen) }) };
}
