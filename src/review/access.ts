import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isSameSecret } from '../base/hash.ts';

const TICKET_MS = 120_000;

const newSecret = (): string => randomBytes(32).toString('base64url');

/** Who may decide. The secret lives in this process and the person's browser, and is never written anywhere. */
export class Access {
  readonly secret = newSecret();
  private ticket: { value: string; expires: number } | undefined;

  /** For a link on a command line, where other programs can read it: it works once, and soon. */
  issueTicket(): string {
    this.ticket = { value: newSecret(), expires: Date.now() + TICKET_MS };
    return this.ticket.value;
  }

  /** The secret, for whoever brings it or the ticket. */
  redeem(request: IncomingMessage): string | undefined {
    if (this.admits(request)) return this.secret;
    if (!this.ticket || this.ticket.expires < Date.now() || !bears(request, this.ticket.value)) return undefined;
    this.ticket = undefined;
    return this.secret;
  }

  admits(request: IncomingMessage): boolean {
    return bears(request, this.secret);
  }
}

function bears({ headers }: IncomingMessage, secret: string): boolean {
  return isSameSecret(headers.authorization ?? '', `Bearer ${secret}`);
}

/** Any other Host is a name that someone has pointed at loopback. */
export function isOwnHost({ headers, socket }: IncomingMessage): boolean {
  return ['127.0.0.1', 'localhost'].some((name) => new URL(`http://${name}:${socket.localPort}`).host === headers.host);
}

/** Not from another site that the person has open, nor from another port. */
export function isOwnOrigin({
  headers: { host, origin, 'sec-fetch-site': site = 'none' },
  method,
}: IncomingMessage): boolean {
  return (
    ['same-origin', 'none'].includes(site) && (origin === undefined ? method === 'GET' : origin === `http://${host}`)
  );
}
