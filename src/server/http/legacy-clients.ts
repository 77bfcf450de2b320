import { randomUUID } from 'node:crypto';
import { type McpServer, WebStandardStreamableHTTPServerTransport } from '@modelcontextprotocol/server';
import { rejection } from './guard.ts';

const MOST_CLIENTS = 1000;

/** One request, as the listener knows it. */
export interface Exchange {
  address: string;
  /** Settles when the response has ended, or the client has gone. */
  ended: Promise<unknown>;
}

interface LegacyClient {
  id: string;
  address: string;
  transport: WebStandardStreamableHTTPServerTransport;
  openRequests: number;
  expiry?: NodeJS.Timeout;
}

/** The SDK would serve these clients without sessions, and could then not put a question to them. */
export class LegacyClients {
  private readonly clients = new Map<string, LegacyClient>();

  constructor(
    private readonly createServer: (sessionId: string) => McpServer,
    private readonly idleMs: number,
  ) {}

  async fetch(request: Request, exchange: Exchange): Promise<Response> {
    const id = request.headers.get('mcp-session-id');
    if (id === null && this.clients.size >= MOST_CLIENTS)
      return rejection(503, `${MOST_CLIENTS} sessions are open. Try again when one has ended.`);
    const client = id === null ? await this.open(exchange.address) : this.clients.get(id);
    if (client?.address !== exchange.address)
      return rejection(404, 'That session is unknown or has expired. Initialize a new one.');

    this.keepUntil(client, exchange.ended);
    const response = await client.transport.handleRequest(request);
    // Only a valid `initialize` opens a session, and the transport has turned anything else down.
    if (client.transport.sessionId === undefined) await client.transport.close();
    return response;
  }

  async close(): Promise<void> {
    await Promise.all([...this.clients.values()].map(({ transport }) => transport.close()));
  }

  private async open(address: string): Promise<LegacyClient> {
    const id = randomUUID();
    const transport = new WebStandardStreamableHTTPServerTransport({ sessionIdGenerator: () => id });
    const client: LegacyClient = { id, address, transport, openRequests: 0 };
    transport.onclose = () => {
      clearTimeout(client.expiry);
      this.clients.delete(id);
    };
    this.clients.set(id, client);
    await this.createServer(id).connect(transport);
    return client;
  }

  /** A client with a request open is not idle: its person may be reading a dialog. */
  private keepUntil(client: LegacyClient, ended: Exchange['ended']): void {
    clearTimeout(client.expiry);
    client.openRequests++;
    ended.then(() => {
      if (--client.openRequests === 0 && this.clients.has(client.id))
        client.expiry = setTimeout(() => client.transport.close(), this.idleMs).unref();
    });
  }
}
