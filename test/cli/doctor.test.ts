import { execFile, spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { loadIdentity } from '../../src/workspace/identity.ts';
import { loopbackJira, TOKEN } from '../plan/loopback-jira.ts';
import { listen } from '../support/http.ts';
import { ENTRY, makeProject } from '../support/project.ts';

const SERVE = { command: process.execPath, args: [ENTRY, 'serve'] };
const servers = (gatewright, key = 'mcpServers') => JSON.stringify({ [key]: { gatewright } });

/** Not synchronous, since the Jira that it may call runs in this process. */
function doctor(project, ...args: string[]) {
  return new Promise((resolve) => {
    const command = [ENTRY, 'doctor', '--format', 'json', ...args];
    execFile(process.execPath, command, { cwd: project.root, env: project.env }, (error, stdout, stderr) => {
      const { checks } = JSON.parse(stdout);
      for (const { state, fix } of checks) expect(Boolean(fix)).toBe(state === 'error' || state === 'warning');
      const about = (name: string) =>
        checks.flatMap(({ subject, state, message }) => (subject === name ? [`${state}: ${message}`] : [])).join('\n');
      resolve({ status: error?.code ?? 0, output: stdout + stderr, about });
    });
  });
}

test('what init wrote starts in every client’s way, and doctor writes nothing', () => {
  const project = makeProject();
  spawnSync('git', ['init', '-q'], { cwd: project.root, env: project.env });
  expect(project.cli('doctor')).toMatchObject({ status: 1, stdout: expect.stringContaining('`gatewright init`') });
  expect(project.cli('doctor', 'absent')).toMatchObject({ status: 2, stderr: expect.stringContaining('not a folder') });
  project.cli('init', '--client', 'claude,cursor,vscode,codex,gemini', '--workflows', 'card');
  const before = project.snapshot();
  const { status, stdout } = project.cli('doctor');
  expect(stdout).toContain('0 errors, 0 warnings');
  expect(status).toBe(0);
  expect(stdout.match(/answers with 13 tools/g)).toHaveLength(5);
  expect(project.snapshot()).toEqual(before);
  expect(readdirSync(project.env.HOME)).toEqual([]);
});

test('each client’s own fault is named, and no secret is repeated', async () => {
  const tattler = 'console.error("Error: bad", process.env.JIRA_PAT, process.argv.at(-1)); process.exit(1)';
  const project = makeProject({
    'other/.keep': '',
    '.mcp.json': `// A comment\n${servers({ command: 'no-such-program', args: ['--token', `\${NOT_SET}`] })}`,
    '.cursor/mcp.json': servers({ ...SERVE, args: [...SERVE.args, '--root', `\${workspaceFolder}/other`] }),
    '.vscode/mcp.json': servers(
      { ...SERVE, args: ['-e', tattler, '--', '--token', 'in-the-arguments'], env: { JIRA_PAT: 'in-the-file' } },
      'servers',
    ),
    '.codex/config.toml': '[mcp_servers.gatewright]\ncommand =\n',
    '.gemini/settings.json': servers({ ...SERVE, env: { PATH: '$OLD_NODE' }, command: 'node' }),
  });
  writeFileSync(join(project.base, 'node'), '#!/bin/sh\necho v18.20.4\n', { mode: 0o755 });
  project.env.OLD_NODE = [project.base, project.env.PATH].join(delimiter);
  const { status, about, output } = await doctor(project);
  expect(status).toBe(1);
  expect(about('Claude Code')).toMatch(/"no-such-program" was not found[\s\S]*no comments[\s\S]*NOT_SET/);
  expect(about('Cursor')).toContain(`error: The server would work in ${project.path('other')}`);
  expect(about('VS Code')).toMatch(/did not answer: Error: bad \*\*\* \*\*\*[\s\S]*holds the value of JIRA_PAT/);
  expect(about('Codex')).toContain('.codex/config.toml:2');
  expect(about('Gemini CLI')).toContain('error: The server runs on Node.js v18.20.4');
  expect(about('Git')).toContain('warning: The project is not in a git repository');
  expect(output).not.toMatch(/in-the-(file|arguments)/);
});

test('faults of the config, the key and git are named', async () => {
  const project = makeProject({
    '.codex/config.toml': `[mcp_servers.gatewright]\ncommand = "node"\nargs = ${JSON.stringify(SERVE.args)}\n`,
    '.gatewright/config.json': JSON.stringify({ approvers: ['0'.repeat(32)], plan: { jira: { projekt: 'SHOP' } } }),
    '.gitignore': '.gatewright\n',
  });
  spawnSync('git', ['init', '-q'], { cwd: project.root, env: project.env });
  project.env.GATEWRIGHT_CONFIG_DIR = join(project.base, 'keys');
  loadIdentity(project.root, project.env);
  const key = join(project.base, 'keys/signing-key.pem');
  chmodSync(key, 0o644);
  const first = await doctor(project);
  expect(first.about('Config')).toMatch(/^error: .*projekt/);
  expect(first.about('Key')).toMatch(
    /can read your key[\s\S]*not among the approvers[\s\S]*Codex signs with another key/,
  );
  expect(first.about('Git')).toContain('git ignores the ledger');

  writeFileSync(key, 'damaged');
  project.write('.gatewright/config.json', '{ "strikt": true }');
  const second = await doctor(project);
  expect(second.about('Key')).toMatch(/^error: .*not an Ed25519 private key/);
  expect(second.about('Codex')).toMatch(/^error: The server starts, but status fails: .*strikt/);
});

test('Jira is looked at as the server would see it, and called only on request', async () => {
  const jira = await loopbackJira('cloud');
  const project = makeProject({ '.mcp.json': servers(SERVE), '.gemini/settings.json': servers(SERVE) });
  Object.assign(project.env, jira.env);
  const quiet = await doctor(project);
  expect(quiet.about('Jira')).toMatch(/^ok: .*complete.*\nwarning: Gemini CLI does not pass on JIRA_API_TOKEN/);
  expect(jira.requests).toEqual([]);

  const login = () => doctor(project, '--client', 'claude', '--jira-login');
  expect((await login()).about('Jira')).toContain('accepts the credentials');
  jira.expired = true;
  const expired = await login();
  expect(expired.about('Jira')).toMatch(/^error: /);
  expect(quiet.output + expired.output).not.toContain(TOKEN);
  delete project.env.JIRA_EMAIL;
  expect((await login()).about('Jira')).toBe('error: The server has no JIRA_EMAIL.');
});

test('an entry with an address is called with its headers', async () => {
  const project = makeProject();
  const { url } = await listen(project, { GATEWRIGHT_HTTP_TOKEN: 'a-token-for-the-tests' });
  project.write('.mcp.json', servers({ type: 'http', url, headers: { Authorization: `Bearer \${TEAM:-wrong}` } }));
  expect((await doctor(project)).about('Claude Code')).toMatch(/^error: The server at the address/);
  project.env.TEAM = 'a-token-for-the-tests';
  expect((await doctor(project)).about('Claude Code')).toMatch(/^ok: The server answers/);
});
