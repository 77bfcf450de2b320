// Runs the official MCP conformance suite against the built server. It needs the registry, so `npm test` leaves it out.
import { execFile, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { z } from 'zod';

// The only release that knows the modern era does not run on Node.js 20, so it gets a Node.js of its own.
const PINNED = { '@modelcontextprotocol/conformance': '0.2.0-alpha.12', node: '22.23.3' };

// All other scenarios call the suite's own tools, prompts and resources by name, or need an optional capability.
const BOTH_ERAS = [
  'tools-list',
  'resources-list',
  'prompts-list',
  'completion-complete',
  'server-sse-multiple-streams',
  'dns-rebinding-protection',
];
const SCENARIOS = {
  '2025-11-25': ['server-initialize', 'server-session-lifecycle', 'ping', ...BOTH_ERAS],
  '2026-07-28': ['server-stateless', 'caching', 'http-header-validation', 'sep-2164-resource-not-found', ...BOTH_ERAS],
};
const NEEDS_FIXTURE = /^Not testable: server does not list the diagnostic tool/;

const checksSchema = z.array(z.object({ id: z.string(), status: z.string(), errorMessage: z.string().optional() }));
const run = promisify(execFile);
const scratch = mkdtempSync(join(tmpdir(), 'gatewright-conformance-'));
const project = join(scratch, 'project');
mkdirSync(project);

const server = spawn(process.execPath, ['dist/gatewright.js', 'serve', '--http', '0', '--root', project], {
  env: { GATEWRIGHT_CONFIG_DIR: join(scratch, 'config') },
  stdio: ['ignore', 'pipe', 'ignore'],
});
try {
  const url = await announcedUrl();
  writeFileSync(join(scratch, 'package.json'), JSON.stringify({ dependencies: PINNED }));
  await run('npm', ['install', '--no-audit', '--no-fund', '--ignore-scripts=false'], { cwd: scratch });
  for (const [version, scenarios] of Object.entries(SCENARIOS)) {
    for (const scenario of scenarios) report(`${version} ${scenario}`, await checksOf(url, version, scenario));
  }
} finally {
  server.kill();
  rmSync(scratch, { recursive: true, force: true });
}

async function announcedUrl(): Promise<string> {
  for await (const line of createInterface({ input: server.stdout })) {
    const [url] = /http:\S+$/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error('The server did not start.');
}

/** The exit code will not do: the suite exits 0 when it skips a scenario, and 1 when it misses one of its own tools. */
async function checksOf(url: string, version: string, scenario: string): Promise<z.infer<typeof checksSchema>> {
  const [node = '', suite = ''] = ['node', 'conformance'].map((name) => join(scratch, 'node_modules/.bin', name));
  const out = mkdtempSync(join(scratch, 'results-'));
  const args = ['server', '--url', url, '--spec-version', version, '--scenario', scenario, '--output-dir', out];
  const failure = await run(node, [suite, ...args]).then(() => 'It was skipped.', String);
  const file = readdirSync(out, { recursive: true, encoding: 'utf8' }).find((path) => path.endsWith('checks.json'));
  if (!file) return [{ id: 'no-results', status: 'FAILURE', errorMessage: failure }];
  return checksSchema.parse(JSON.parse(readFileSync(join(out, file), 'utf8')));
}

function report(name: string, checks: z.infer<typeof checksSchema>): void {
  const testable = checks.filter(({ errorMessage = '' }) => !NEEDS_FIXTURE.test(errorMessage));
  const passed = testable.filter(({ status }) => status === 'SUCCESS');
  const failed = testable.filter(({ status }) => status === 'FAILURE' || status === 'WARNING');
  const isGood = passed.length > 0 && failed.length === 0;
  const untestable = checks.length > testable.length ? `, ${checks.length - testable.length} need fixtures` : '';
  console.log(`${isGood ? 'passes' : 'FAILS'}: ${name} (${passed.length} passed${untestable})`);
  for (const { id, errorMessage } of failed) console.log(`  ${id}: ${errorMessage}`);
  if (!isGood) process.exitCode = 1;
}
