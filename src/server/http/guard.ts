import type { IncomingHttpHeaders } from 'node:http';
import { localhostAllowedHostnames, validateHostHeader, validateOriginHeader } from '@modelcontextprotocol/server';
import { isSameSecret } from '../../base/hash.ts';
import { Refusal } from '../../base/refusal.ts';

const LOCAL_HOSTS = ['127.0.0.1', '::1', 'localhost'];
const SHORTEST_TOKEN = 16;
const MAKE_A_TOKEN =
  'Set GATEWRIGHT_HTTP_TOKEN to a secret, such as `openssl rand -hex 32` makes. Clients send it as "Authorization: Bearer <token>".';

/** The answer to a request that may not pass. */
export type Guard = (headers: IncomingHttpHeaders) => Response | undefined;

export function guardFor(host: string, env: NodeJS.ProcessEnv): Guard {
  const isLocal = LOCAL_HOSTS.includes(host);
  const token = env.GATEWRIGHT_HTTP_TOKEN?.trim();
  if (!token && !isLocal) throw new Refusal(`Serving on ${host} needs a token.`, MAKE_A_TOKEN);
  if (token && (token.length < SHORTEST_TOKEN || /[^!-~]/.test(token)))
    throw new Refusal(`The token needs ${SHORTEST_TOKEN} or more ASCII characters, and no spaces.`, MAKE_A_TOKEN);

  return ({ host: named = '', origin, authorization = '' }) => {
    // Elsewhere the machine's names are not known, and it is the token that keeps a rebound name out.
    const names = isLocal ? localhostAllowedHostnames() : hostnameOf(named);
    if (!validateHostHeader(named, names).ok) return rejection(403, 'The Host header does not name this server.');
    if (!validateOriginHeader(origin, names).ok) return rejection(403, 'Pages of another origin may not call.');
    if (token && !isSameSecret(/^Bearer +(.*)/i.exec(authorization)?.[1] ?? '', token))
      return rejection(401, 'Send the server’s token as "Authorization: Bearer <token>".', {
        'www-authenticate': 'Bearer realm="gatewright"',
      });
    return undefined;
  };
}

export function rejection(status: number, message: string, headers: Record<string, string> = {}): Response {
  return Response.json({ jsonrpc: '2.0', id: null, error: { code: -32000, message } }, { status, headers });
}

function hostnameOf(header: string): string[] {
  return URL.canParse(`http://${header}`) ? [new URL(`http://${header}`).hostname] : [];
}
