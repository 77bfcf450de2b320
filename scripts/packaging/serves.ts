import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport, type StdioServerParameters } from '@modelcontextprotocol/sdk/client/stdio.js';
import { ElicitRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { product } from '../../bin/product.ts';
import { toExchange } from '../../examples/demo/exchange.ts';
import { prepareOutput } from '../../examples/demo/output-folder.ts';
import { Library } from '../../src/server/library.ts';

/** Long enough for a fresh clone to install and build before its first reply. */
const FIRST_REPLY = 600_000;

/** Fails unless this server offers all that the source does, and takes the example project through a gate. */
export async function assertServes(server: StdioServerParameters, scratch: string): Promise<void> {
  const root = join(scratch, 'project');
  const config = join(scratch, 'config');
  prepareOutput(root);
  mkdirSync(config);

  const client = new Client({ name: 'packaging', version: '1' }, { capabilities: { elicitation: {} } });
  const env = { ...server.env, CLAUDE_PROJECT_DIR: root, GATEWRIGHT_CONFIG_DIR: config };
  const strays: Error[] = [];
  client.onerror = (error) => strays.push(error);
  try {
    await client.connect(new StdioClientTransport({ ...server, env }), { timeout: FIRST_REPLY });
    await assertOffers(client);
    await assertGate(client, env);
    assert.deepEqual(strays, [], 'Something other than protocol was written to stdout.');
  } finally {
    await client.close();
  }
}

async function assertOffers(client: Client): Promise<void> {
  const names = (things: readonly { name: string }[]): string[] => things.map(({ name }) => name).sort();
  const { prompts, guides } = new Library(product.packageRoot, product.workflows);
  assert.deepEqual(names((await client.listTools()).tools), names(Object.values(product.tools).flat()));
  assert.deepEqual(names((await client.listPrompts()).prompts), names(prompts));
  assert.match(JSON.stringify(await client.getPrompt({ name: 'research' })), /research_start/);
  // A registry has no packaged text: it is made from the project.
  for (const { uri, text } of guides.filter((guide) => !guide.uri.startsWith('gatewright://registries/')))
    assert.deepEqual((await client.readResource({ uri })).contents, [{ uri, mimeType: 'text/markdown', text }]);
}

async function assertGate(client: Client, env: Record<string, string>): Promise<void> {
  const call = async (name: string): Promise<string> => toExchange(name, {}, await client.callTool({ name })).text;
  await call('research_start');

  // Without an answer the person is given a command, which has to lead to this installation.
  client.setRequestHandler(ElicitRequestSchema, () => ({ action: 'cancel' }));
  const unanswered = await call('research_gate');
  const command = /^\s*(\S.*) approve /m.exec(unanswered)?.[1];
  assert.ok(command, unanswered);
  const version = spawnSync(`${command} --version`, { shell: true, env, encoding: 'utf8' });
  assert.equal(version.stdout.trim(), product.version, `${command}: ${version.stderr}`);

  client.setRequestHandler(ElicitRequestSchema, () => ({ action: 'accept', content: { decision: 'approve' } }));
  assert.match(await call('research_gate'), /approved gate "start"/);
  assert.match(await call('status'), /start approved/);
}
