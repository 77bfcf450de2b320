import { once } from 'node:events';
import type { Server } from 'node:http';

/** Returns the port, which the system chooses if it is given as 0. */
export async function listenOn(server: Server, host: string, port: number): Promise<number> {
  await once(server.listen(port, host), 'listening');
  const address = server.address();
  return typeof address === 'object' && address ? address.port : port;
}
