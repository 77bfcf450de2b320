import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { ACTS } from './acts/index.ts';
import { Demo, type Setting } from './demo.ts';
import type { Exchange } from './exchange.ts';

export const ENTRY = fileURLToPath(new URL('../../dist/gatewright.js', import.meta.url));

/** Starts the built server on `root`, and plays every act. Returns each workflow's calls, by its id. */
export async function play(setting: Omit<Setting, 'scratch'>): Promise<Record<string, Exchange[]>> {
  const { root, screen, person } = setting;
  const scratch = mkdtempSync(join(tmpdir(), 'gatewright-demo-'));
  const removeScratch = (): void => rmSync(scratch, { recursive: true, force: true });
  process.once('exit', removeScratch);

  const client = new Client({ name: 'gatewright-demo', version: '1' }, { capabilities: { elicitation: {} } });
  const demo = new Demo(client, { ...setting, scratch });
  // A throw-away key signs the answers, so that none can pass for a real decision of this user.
  const env = { GATEWRIGHT_CONFIG_DIR: join(scratch, 'config'), GATEWRIGHT_USER: person.name };
  await client.connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [ENTRY, 'serve', '--root', root, '--allow-host', '127.0.0.1'],
      env,
    }),
  );

  try {
    const byWorkflow: Record<string, Exchange[]> = {};
    for (const act of ACTS) {
      screen.heading(act.title);
      await act.play(demo);
      byWorkflow[act.workflow] = demo.exchanges.splice(0);
    }
    screen.heading('Where the project stands');
    screen.note('Both answers are worked out from the files, so a new conversation or a colleague gets the same.');
    await demo.call('status');
    await demo.call('check');
    return { ...byWorkflow, shared: [...(byWorkflow.shared ?? []), ...demo.exchanges] };
  } finally {
    await client.close();
    removeScratch();
  }
}
