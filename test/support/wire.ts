import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { ENTRY, type TestProject } from './project.ts';

export const MODERN = {
  'io.modelcontextprotocol/protocolVersion': '2026-07-28',
  'io.modelcontextprotocol/clientCapabilities': { elicitation: {} },
};

/** Speaks the modern protocol by hand, for the messages that no well-behaved client sends. */
export function openWire(project: TestProject, env = {}) {
  const server = spawn(process.execPath, [ENTRY, 'serve'], { cwd: project.root, env: { ...project.env, ...env } });
  onTestFinished(() => server.kill());
  const waiting = new Map();
  const lines: string[] = [];
  createInterface({ input: server.stdout }).on('line', (line) => {
    lines.push(line);
    const message = JSON.parse(line);
    waiting.get(message.id)?.(message);
  });
  let id = 0;
  const send = (message) => server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  return {
    server,
    lines,
    send,
    call: (name: string, more = {}) =>
      new Promise((resolve) => {
        waiting.set(++id, (message) => resolve(message.result));
        send({
          id,
          method: 'tools/call',
          params: { name, arguments: {}, ...more, _meta: { ...MODERN, ...more._meta } },
        });
      }),
  };
}
