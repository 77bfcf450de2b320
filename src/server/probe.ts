import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { errorCode, errorMessage } from '../base/refusal.ts';

const PATIENCE_MS = 30_000;

/** How a client reaches a server, with every variable filled in. */
export type Launch =
  | { command: string; args: string[]; cwd: string; env: Record<string, string> }
  | { url: string; headers: Record<string, string> };

export type Probe =
  | { outcome: 'answered'; name?: string; version?: string; tools: number; status: unknown; refusal?: string }
  | { outcome: 'failed'; code: string | undefined; error: string; stderr: string };

/** Connects as a client, lists the tools and calls `status`. It leaves no process behind. */
export async function probe(launch: Launch, version: string): Promise<Probe> {
  const client = new Client({ name: 'gatewright-doctor', version });
  const patience = { timeout: PATIENCE_MS };
  let stderr = '';
  try {
    if ('url' in launch) {
      const requestInit = { headers: launch.headers };
      await client.connect(new StreamableHTTPClientTransport(new URL(launch.url), { requestInit }), patience);
    } else {
      const transport = new StdioClientTransport({ ...launch, stderr: 'pipe' });
      transport.stderr?.on('data', (chunk: Buffer) => {
        stderr += chunk;
      });
      await client.connect(transport, patience);
    }
    const { tools } = await client.listTools(undefined, patience);
    const answered = { outcome: 'answered', ...client.getServerVersion(), tools: tools.length } as const;
    // A tool of that name may do anything on some other server.
    if (answered.name !== 'gatewright') return { ...answered, status: undefined };
    const { isError, content, structuredContent } = await client.callTool({ name: 'status', arguments: {} }, patience);
    const text = content.map((part) => (part.type === 'text' ? part.text : '')).join(' ');
    return { ...answered, status: structuredContent, ...(isError && { refusal: text }) };
  } catch (error) {
    return { outcome: 'failed', code: errorCode(error), error: errorMessage(error), stderr };
  } finally {
    await client.close();
  }
}
