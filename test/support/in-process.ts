import { join } from 'node:path';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { product } from '../../bin/product.ts';
import { waitingForPerson } from '../../src/engine/present.ts';
import { createServer } from '../../src/server/server.ts';
import { Session } from '../../src/server/session.ts';
import { MODERN } from './wire.ts';

/** The real server in this process, spoken to by hand in the modern protocol, where an answer is a message of its own. */
export function serveInProcess(root: string, env: Record<string, string>) {
  const ids = product.workflows.map(({ id }) => id);
  // `homedir()` would give this process's own home.
  const own = { XDG_CONFIG_HOME: join(env.HOME, '.config'), ...env };
  const session = new Session(product, ids, { named: root, env: own, cwd: root });
  const waiting = new Map();
  const transport = {
    start: async () => {},
    close: async () => {},
    send: async (message) => waiting.get(message.id)?.(message),
    onmessage: undefined,
  };
  serveStdio(({ era }) => createServer(session, era), { transport });

  let id = 0;
  async function send(params) {
    const { result, error } = await new Promise((resolve) => {
      waiting.set(++id, resolve);
      transport.onmessage({ jsonrpc: '2.0', id, method: 'tools/call', params: { ...params, _meta: MODERN } });
    });
    if (error) return { isError: true, text: error.message, data: {} };
    const [[name, request] = []] = Object.entries(result.inputRequests ?? {});
    if (!request)
      return { isError: result.isError ?? false, text: result.content[0].text, data: result.structuredContent };
    const retry = { name: params.name, arguments: params.arguments, requestState: result.requestState };
    return { dialog: request.params, answering: (response) => ({ ...retry, inputResponses: { [name]: response } }) };
  }

  return {
    session,
    send,
    /** Gives a result, or a `dialog` and the means to word the message that answers it. */
    call: (name: string, input = {}) => send({ name, arguments: input }),
    /** What `gatewright approve` and the review page would put. */
    waiting: (run?: string) => session.withProject((project) => waitingForPerson(project, run)),
    settle: (asking, reply) => session.withProject((project) => asking.settle(project, reply)),
  };
}

export type InProcess = ReturnType<typeof serveInProcess>;
