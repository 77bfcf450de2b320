import { Refusal } from '../base/refusal.ts';
import { serveOnHttp } from '../server/http/serve.ts';
import type { Session } from '../server/session.ts';
import { portNumber } from './port.ts';
import { print } from './terminal.ts';

const SIGNALS = ['SIGINT', 'SIGTERM'];

/** Serves until a signal comes. A second one ends the process at once. */
export async function serveHttp(session: Session, port: string, host = '127.0.0.1'): Promise<void> {
  const number = portNumber(port, '--http');
  // Node.js would take an empty host for every address.
  if (!host.trim()) throw new Refusal('--host is empty.', 'Give it an address of this machine, or leave it out.');
  const { root } = session;
  const server = await serveOnHttp(session, host.replace(/^\[(.+)\]$/, '$1'), number);
  const stop = (): void => {
    for (const signal of SIGNALS) process.off(signal, stop);
    server.close();
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  print(`Serving ${root} at ${server.url}\nPress Ctrl-C to stop.`);
}
