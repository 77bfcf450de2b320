import { Client as ModernClient, StreamableHTTPClientTransport as ModernHttp } from '@modelcontextprotocol/client';
import { StdioClientTransport as ModernTransport } from '@modelcontextprotocol/client/stdio';
import { Client as LegacyClient } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport as LegacyTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport as LegacyHttp } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { ElicitRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { encode } from 'gpt-tokenizer/encoding/o200k_base';
import { expect, onTestFinished } from 'vitest';
import { ENTRY, type TestProject } from './project.ts';

export const ERAS = ['legacy', 'modern'] as const;
export const tokens = (value: unknown) => encode(typeof value === 'string' ? value : JSON.stringify(value)).length;

/** The person's answer to a gate. */
export const decides = (decision: string, more: Record<string, string> = {}) => ({
  action: 'accept',
  content: { decision, ...more },
});

interface Options {
  era?: (typeof ERAS)[number];
  elicitation?: boolean;
  args?: string[];
  env?: Record<string, string>;
  command?: string[];
  /** A server that is listening already, in place of a new one. */
  url?: string;
}

/** Starts the built server, and connects a real client of either era. */
export async function connect(project: TestProject, options: Options = {}) {
  const { era = 'modern', elicitation = true, args = [], env = {}, command = [process.execPath, ENTRY] } = options;
  const [program, ...lead] = command;
  const launch = {
    command: program,
    args: [...lead, 'serve', ...args],
    cwd: project.root,
    env: { ...project.env, ...env },
  };
  const capabilities = elicitation ? { elicitation: {} } : {};
  const info = { name: 'test', version: '1' };
  const [Stdio, Http] = era === 'legacy' ? [LegacyTransport, LegacyHttp] : [ModernTransport, ModernHttp];
  const transport = options.url ? new Http(new URL(options.url)) : new Stdio(launch);
  const client =
    era === 'legacy'
      ? new LegacyClient(info, { capabilities })
      : new ModernClient(info, { capabilities, versionNegotiation: { mode: 'auto' } });

  const dialogs = [];
  let person: unknown;
  if (elicitation) {
    client.setRequestHandler(era === 'legacy' ? ElicitRequestSchema : 'elicitation/create', async ({ params }) => {
      dialogs.push(params);
      return typeof person === 'function' ? person(params) : (person ?? { action: 'cancel' });
    });
  }
  await client.connect(transport);
  onTestFinished(() => client.close());

  const results = [];
  /** `answer` is what the person does with a dialog, or a function that decides it. Without one they cancel. */
  async function call(name: string, input: Record<string, unknown> = {}, answer?: unknown) {
    person = answer;
    // The test's own time limit holds, and not the client's minute.
    const patience = era === 'legacy' ? [undefined, { timeout: 3_600_000 }] : [{ timeout: 3_600_000 }];
    const raw = await client.callTool({ name, arguments: input }, ...patience);
    const result = { name, text: raw.content[0].text, data: raw.structuredContent, isError: raw.isError ?? false };
    results.push(result);
    return result;
  }

  return {
    client,
    dialogs,
    results,
    call,
    /** A call that has to succeed. */
    async ok(name: string, input: Record<string, unknown> = {}, answer?: unknown) {
      const result = await call(name, input, answer);
      expect(result.isError, result.text).toBe(false);
      return result;
    },
    async run(id?: string) {
      const { runs } = (await call('status')).data;
      return id ? runs.find((run) => run.id === id) : runs[0];
    },
    /** The state of each gate of a run, by id. */
    async gates(id?: string) {
      return Object.fromEntries((await this.run(id)).gates.map((gate) => [gate.id, gate.state]));
    },
    kill: (signal = 'SIGKILL') => process.kill(transport.pid, signal),
  };
}

export type Agent = Awaited<ReturnType<typeof connect>>;

/** The design's budgets hold for both forms of every result that an agent was given. */
export function expectWithinBudget({ results }: Agent) {
  for (const { name, text, data } of results.filter((result) => result.name !== 'read_guide')) {
    const budget = name === 'status' ? 400 : 800;
    expect(tokens(text), `${name}: ${text}`).toBeLessThanOrEqual(budget);
    expect(tokens(data), `${name}: ${JSON.stringify(data)}`).toBeLessThanOrEqual(budget);
  }
}
