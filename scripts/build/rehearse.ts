import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeSpecTree } from '../../bench/spec-tree.ts';

const OPENING = [
  {
    id: 1,
    method: 'initialize',
    params: { protocolVersion: '2025-11-25', capabilities: {}, clientInfo: { name: 'build', version: '1' } },
  },
  { method: 'notifications/initialized' },
  { id: 2, method: 'tools/list' },
];

/** Runs the usual commands once, and keeps the code that V8 compiled for them. */
export function rehearse(): void {
  const scratch = mkdtempSync(join(tmpdir(), 'gatewright-build-'));
  try {
    writeSpecTree(scratch, 1);
    run(['render', 'examples/specimen/specimen.md', '--out', join(scratch, 'page.html')]);
    run(['check', scratch]);
    run(['status', scratch]);
    run(['serve'], OPENING.map((message) => `${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`).join(''));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function run(args: string[], input = ''): void {
  const command = ['--require', './scripts/build/keep-compiled-code.cjs', 'dist/gatewright.js', ...args];
  const { stderr } = spawnSync(process.execPath, command, { input, encoding: 'utf8', env: {} });
  if (stderr) console.error(`\`${args[0]}\` may start more slowly, since its rehearsal said: ${stderr}`);
}
