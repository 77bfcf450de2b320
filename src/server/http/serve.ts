import { createServer as createListener, type RequestListener, type Server } from 'node:http';
import { isIPv6 } from 'node:net';
import { toNodeHandler } from '@modelcontextprotocol/node';
import { createMcpHandler, isLegacyRequest } from '@modelcontextprotocol/server';
import { errorCode, errorMessage, Refusal } from '../../base/refusal.ts';
import { listenOn } from '../../services/listen.ts';
import { createServer, logError } from '../server.ts';
import type { Session } from '../session.ts';
import { guardFor, rejection } from './guard.ts';
import { type Exchange, LegacyClients } from './legacy-clients.ts';

const PATH = '/mcp';
const IDLE_SECONDS = 3600;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface HttpServer {
  url: string;
  close(): Promise<void>;
}

export async function serveOnHttp(session: Session, host: string, port: number): Promise<HttpServer> {
  const { env } = session.hints;
  const guard = guardFor(host, env);
  const idleSeconds = Number(env.GATEWRIGHT_IDLE_SECONDS) > 0 ? Number(env.GATEWRIGHT_IDLE_SECONDS) : IDLE_SECONDS;
  const legacy = new LegacyClients(
    (sessionId) => createServer(session, 'legacy', sessionId),
    Math.min(idleSeconds * 1000, LONGEST_TIMER_MS),
  );
  const modern = createMcpHandler(({ authInfo }) => createServer(session, 'modern', authInfo?.clientId), {
    legacy: 'reject',
    onerror: logError,
  });
  const route = async (request: Request, exchange: Exchange): Promise<Response> =>
    (await isLegacyRequest(request))
      ? legacy.fetch(request, exchange)
      : modern.fetch(request, { authInfo: { clientId: exchange.address, token: '', scopes: [] } });

  const respond: RequestListener = async (request, response) => {
    // Both checks come before the body is read.
    const isEndpoint = request.url?.replace(/\/?(\?.*|$)/, '') === PATH;
    const refused = guard(request.headers) ?? (isEndpoint ? undefined : rejection(404, `MCP is served at ${PATH}.`));
    if (refused) {
      response.writeHead(refused.status, Object.fromEntries(refused.headers)).end(await refused.text());
      return;
    }
    const exchange = {
      address: request.socket.remoteAddress ?? 'unknown',
      ended: new Promise((resolve) => response.once('close', resolve)),
    };
    await toNodeHandler({ fetch: (received) => route(received, exchange) }, { onerror: logError })(request, response);
  };

  const listener = createListener(respond);
  const bound = await listen(listener, host, port);
  return {
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${bound}${PATH}`,
    async close() {
      listener.close();
      await Promise.all([legacy.close(), modern.close()]);
      listener.closeAllConnections();
    },
  };
}

async function listen(listener: Server, host: string, port: number): Promise<number> {
  try {
    return await listenOn(listener, host, port);
  } catch (error) {
    const code = errorCode(error);
    const otherPort = 'Choose another, or pass `--http 0` for any free one.';
    if (code === 'EADDRINUSE') throw new Refusal(`Port ${port} is in use on ${host}.`, otherPort);
    if (code === 'EACCES') throw new Refusal(`You may not listen on port ${port}.`, otherPort);
    throw new Refusal(`Cannot listen on ${host}: ${errorMessage(error)}.`, 'Give --host an address of this machine.');
  }
}
