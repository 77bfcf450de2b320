import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeSpecTree } from '../../bench/spec-tree.ts';

/** All four workflows, as Gatewright writes them. */
const FINISHED_PROJECT = 'test/fixtures/releases/0.1.0/workspace';

const OPENING = [
  {
    id: 1,
    method: 'initialize',
    params: { protocolVersion: '2025-11-25', capabilities: {}, clientInfo: { name: 'build', version: '1' } },
  },
  { method: 'notifications/initialized' },
  { id: 2, method: 'tools/list' },
  { id: 3, method: 'tools/call', params: { name: 'status', arguments: {} } },
  { id: 4, method: 'prompts/list' },
];

/** Runs the usual commands, and keeps the code that V8 compiled for them. Each run adds to that of the one before. */
export function rehearse(): void {
  const scratch = mkdtempSync(join(tmpdir(), 'gatewright-build-'));
  const opening = OPENING.map((message) => `${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`).join('');
  try {
    writeSpecTree(scratch, 1);
    run(['render', 'examples/specimen/specimen.md', '--out', join(scratch, 'page.html')]);
    for (const project of [scratch, FINISHED_PROJECT]) run(['check', project]);
    run(['status', FINISHED_PROJECT]);
    run(['serve', '--root', scratch], opening);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function run(args: string[], input = ''): void {
  const command = ['--require', './scripts/build/keep-compiled-code.cjs', 'dist/gatewright.js', ...args];
  const { stderr } = spawnSync(process.execPath, command, { input, encoding: 'utf8', env: {} });
  if (stderr) console.error(`\`${args[0]}\` may start more slowly, since its rehearsal said: ${stderr}`);
}
