import { McpServer } from '@modelcontextprotocol/server';
import { StdioServerTransport, serveStdio } from '@modelcontextprotocol/server/stdio';
import { oneLine } from '../markdown/words.ts';
import { MAX_MESSAGE_BYTES } from '../workspace/limits.ts';
import { type Connection, callTool } from './call-tool.ts';
import { argumentValues, getPrompt } from './prompts.ts';
import { listResources, RESOURCE_TEMPLATES, readResource, templateValues } from './resources.ts';
import type { Session } from './session.ts';
import { annotationsOf, listedSchema } from './tool.ts';

const INSTRUCTIONS = `Gatewright runs spec workflows. You do the thinking; it keeps the state in Markdown files, checks them, and stops at each gate until a person says yes.
- To go on with earlier work, call status. To begin, call a *_start tool. Every result names the next call and how to make it: follow that.
- Only a person can pass a gate, through a *_gate tool. If no answer comes, give them the command from the result and stop. Never edit .gatewright/ or run that command yourself.
- Ask, don't assume: use ask_user when something is unclear.
- The server assigns ids and counts figures. Never supply your own.
- You may edit a document in place; then call its tool without content to have it checked.
- \`run\` is needed only when there are several. read_guide has the methods, the templates and the rules.`;

const MOST_COMPLETIONS = 100;

export function serveOnStdio(session: Session): void {
  const transport = new StdioServerTransport(process.stdin, process.stdout, { maxBufferSize: MAX_MESSAGE_BYTES });
  serveStdio(({ era }) => createServer(session, era), { transport, onerror: logError });
}

export function logError(error: Error): void {
  console.error(`gatewright: ${oneLine(error.message)}`);
}

/**
 * The handlers are set directly, since registering prompts and guides would read them all before the first reply.
 * `peer` is what the transport knows of the client, where it has several.
 */
export function createServer(session: Session, era: Connection['era'], peer?: string): McpServer {
  const mcp = new McpServer({ name: 'gatewright', version: session.product.version }, { instructions: INSTRUCTIONS });
  const { server } = mcp;
  server.registerCapabilities({ tools: {}, resources: {}, prompts: {}, completions: {} });

  server.setRequestHandler('tools/list', () => ({
    tools: session.tools.map((tool) => ({
      name: tool.name,
      description: tool.description,
      inputSchema: listedSchema(tool),
      annotations: annotationsOf(tool),
      ...(tool.entryPoint && { _meta: { 'anthropic/alwaysLoad': true } }),
    })),
  }));
  server.setRequestHandler('tools/call', (request, context) => {
    const client = peer && JSON.stringify([peer, server.getClientVersion()]);
    return callTool({ session, server, era, client }, request, context);
  });

  server.setRequestHandler('resources/list', async () => ({ resources: await listResources(session) }));
  server.setRequestHandler('resources/templates/list', () => ({ resourceTemplates: RESOURCE_TEMPLATES }));
  server.setRequestHandler('resources/read', ({ params }) => readResource(session, params.uri));

  server.setRequestHandler('prompts/list', async () => ({
    prompts: (await session.library()).prompts.map(({ name, description, arguments: args }) => ({
      name,
      description,
      arguments: args,
    })),
  }));
  server.setRequestHandler('prompts/get', ({ params }) => getPrompt(session, params.name, params.arguments ?? {}));

  server.setRequestHandler('completion/complete', async ({ params: { ref, argument, context } }) => {
    const all =
      ref.type === 'ref/prompt'
        ? await argumentValues(session, argument.name, argument.value)
        : await templateValues(session, ref.uri, argument.name, context?.arguments ?? {});
    const values = all.filter((value) => value.startsWith(argument.value));
    return {
      completion: {
        values: values.slice(0, MOST_COMPLETIONS),
        total: values.length,
        hasMore: values.length > MOST_COMPLETIONS,
      },
    };
  });
  return mcp;
}
