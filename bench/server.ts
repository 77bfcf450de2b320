import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';

/** Starts `node <args>` with `home` as its home and working folder, and connects a client for the time of `work`. */
export async function withServer<T>(
  args: string[],
  home: string,
  work: (client: Client, pid: number | null) => Promise<T>,
  client = new Client({ name: 'bench', version: '1' }),
): Promise<T> {
  const transport = new StdioClientTransport({ command: process.execPath, args, cwd: home, env: { HOME: home } });
  try {
    await client.connect(transport);
    return await work(client, transport.pid);
  } finally {
    await client.close();
  }
}
