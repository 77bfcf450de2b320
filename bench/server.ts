import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { ElicitRequestSchema } from '@modelcontextprotocol/sdk/types.js';

export interface Contender {
  name: string;
  /** Those of `node`. */
  args: string[];
  env?: Record<string, string>;
  /** The call that says how the work stands, and words that a real answer to it holds. */
  status: { name: string; arguments: Record<string, unknown>; shows: string };
}

interface Launch extends Pick<Contender, 'args' | 'env'> {
  /** Its home and working folder. */
  home: string;
  client?: Client;
}

/** Starts a server, and connects a client for the time of `work`. */
export async function withServer<T>(
  { args, env, home, client = new Client({ name: 'bench', version: '1' }) }: Launch,
  work: (client: Client, pid: number | null) => Promise<T>,
): Promise<T> {
  const transport = new StdioClientTransport({
    command: process.execPath,
    args,
    cwd: home,
    env: { ...env, HOME: home },
    stderr: 'ignore',
  });
  try {
    await client.connect(transport);
    return await work(client, transport.pid);
  } finally {
    await client.close();
  }
}

export function approvingClient(): Client {
  const client = new Client({ name: 'bench', version: '1' }, { capabilities: { elicitation: {} } });
  client.setRequestHandler(ElicitRequestSchema, () => ({ action: 'accept', content: { decision: 'approve' } }));
  return client;
}

/** Milliseconds. A result without the expected words would time something else. */
export async function timedCall(client: Client, { shows, ...call }: Contender['status']): Promise<number> {
  const start = performance.now();
  const result = await client.callTool(call);
  const time = performance.now() - start;
  const text = JSON.stringify(result);
  if (result.isError || !text.includes(shows)) throw new Error(`${call.name} did not show "${shows}": ${text}`);
  return time;
}
