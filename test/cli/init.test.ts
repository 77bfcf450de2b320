import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { shellCommand } from '../../src/workspace/shell.ts';
import { connect, decides } from '../support/client.ts';
import { CHECKOUT, ENTRY, makeProject } from '../support/project.ts';
import { ASSESSMENT, CRITERIA, PROBLEM, PROBLEM_FILES, RESTRICTIONS, SOLUTION } from '../support/research.ts';
import { hasScript, inTerminal } from '../support/terminal.ts';

const ALL = ['--client', 'claude-code,cursor,vscode', '--client', 'codex,gemini', '--templates', '--protect-ledger'];
const FOLDER = `\${workspaceFolder}`;
const json = (project, file: string) => JSON.parse(project.read(file));

test('five clients are connected in the project alone, as the dry run shows, and a second run changes nothing', () => {
  const project = makeProject({
    '.mcp.json': '{\n  "mcpServers": {\n    "db": { "command": "db", "env": { "TOKEN": "hunter2" } }\n  }\n}\n',
    '.claude/settings.json': '{ "permissions": { "deny": ["Read(.env)"] } }',
    '.vscode/mcp.json': '\uFEFF{\r\n\t// Ours\r\n\t"servers": {},\r\n}\r\n',
    '.codex/config.toml': 'default_permissions = "team" # ours\n\n[permissions.team]\nextends = ":workspace"\n',
  });
  const before = project.snapshot();
  const dry = project.cli('init', ...ALL, '--dry-run');
  expect(dry.stdout).toContain('+ [mcp_servers.gatewright]');
  expect(dry.stdout).not.toContain('hunter2');
  expect(project.snapshot()).toEqual(before);

  const { status, stdout } = project.cli('init', ...ALL);
  expect(status).toBe(0);
  expect(stdout).toMatch(/--workflows[\s\S]*The command is a path on this machine/);
  const entry = { command: 'node', args: [ENTRY, 'serve'] };
  expect(json(project, '.mcp.json').mcpServers).toEqual({
    ...JSON.parse(before['.mcp.json']).mcpServers,
    gatewright: entry,
  });
  expect(json(project, '.gemini/settings.json').mcpServers.gatewright).toEqual(entry);
  expect(json(project, '.cursor/mcp.json').mcpServers.gatewright.args).toEqual([...entry.args, '--root', FOLDER]);
  expect(project.read('.vscode/mcp.json')).toMatch(
    /^\uFEFF\{\r\n\t\/\/ Ours\r\n\t"servers": \{\r\n\t\t"gatewright": \{\r\n/,
  );
  expect(json(project, '.claude/settings.json').permissions.deny).toEqual([
    'Read(.env)',
    'Edit(/.gatewright/ledger/**)',
  ]);
  expect(json(project, '.cursor/cli.json').permissions).toEqual({ allow: [], deny: ['Write(.gatewright/ledger/**)'] });
  expect(json(project, '.vscode/settings.json')['chat.tools.edits.autoApprove']).toEqual({
    '**/.gatewright/ledger/**': false,
  });
  expect(project.read('.codex/config.toml')).toContain(
    '[permissions.team.filesystem.":workspace_roots"]\n".gatewright/ledger" = "read"\n',
  );
  expect(readdirSync(project.env.HOME)).toEqual([]);

  const after = project.snapshot();
  expect(project.cli('init', ...ALL).stdout).toContain('Nothing to change.');
  expect(project.cli('init').stdout).toContain('Nothing to change.');
  expect(project.snapshot()).toEqual(after);
});

test('a path on one machine gives way to a command for all, and what a person added or chose stays', () => {
  const own = { env: { JIRA_PAT: `\${JIRA_PAT}` }, timeout: 5 };
  const wrapped = { command: 'op', args: ['run', '--', 'gatewright', 'serve'] };
  const moved = {
    command: 'node',
    args: ['/old/dist/gatewright.js', 'serve', '--workflows=card', '--allow-host', 'wiki'],
  };
  const project = makeProject({
    '.mcp.json': JSON.stringify({ mcpServers: { gatewright: { ...moved, ...own } } }),
    '.gemini/settings.json': JSON.stringify({ mcpServers: { specs: wrapped } }),
  });
  symlinkSync(ENTRY, join(project.base, 'gatewright'));
  project.env.PATH = [project.base, project.env.PATH].join(delimiter);
  expect(project.cli('init').stdout).toMatch(/Pass --templates[\s\S]*Pass --protect-ledger/);
  expect(project.exists('_docs') || project.exists('.claude') || project.exists('.cursor')).toBe(false);
  expect(json(project, '.gemini/settings.json').mcpServers).toEqual({ specs: wrapped });

  project.cli('init', '--client', 'claude', '--workflows', 'research,plan');
  const args = ['serve', '--workflows=research,plan', '--allow-host', 'wiki'];
  expect(json(project, '.mcp.json').mcpServers.gatewright).toEqual({ command: 'gatewright', args, ...own });
});

test('a dependency of the project is started from there', () => {
  const project = makeProject();
  mkdirSync(project.path('node_modules'));
  symlinkSync(CHECKOUT, project.path('node_modules/gatewright'));
  project.cli('init', project.root, '--client', 'claude,cursor');
  expect(json(project, '.mcp.json').mcpServers.gatewright).toEqual({
    command: 'npx',
    args: ['--no-install', 'gatewright', 'serve'],
  });
  expect(json(project, '.cursor/mcp.json').mcpServers.gatewright.args[0]).toBe(
    `${FOLDER}/node_modules/gatewright/dist/gatewright.js`,
  );
});

test('what cannot be read, found or reached inside the project is refused, and nothing is written', () => {
  const project = makeProject();
  const refusal = (...args: string[]) => {
    const before = project.snapshot();
    const { status, stderr } = project.cli('init', ...args);
    expect({ status, files: project.snapshot() }).toEqual({ status: 2, files: before });
    return stderr;
  };
  project.env.PATH = project.base;
  expect(refusal()).toContain('--client');
  expect(refusal('--client', 'emacs')).toContain('no client "emacs"');
  project.write('.codex/config.toml', 'model = "x"\n[mcp_servers\n');
  expect(refusal('--client', 'claude,codex')).toContain('.codex/config.toml:2');
  project.write('.mcp.json', '{ "mcpServers": { "gatewright": { "args": "serve" } } }');
  expect(refusal('--client', 'claude')).toContain('mcpServers.gatewright.args');
  symlinkSync(project.env.HOME, project.path('.cursor'));
  expect(refusal('--client', 'cursor')).toContain('out of the project');
});

test('an untouched template passes no prerequisite and holds no item', async () => {
  const project = makeProject({ [SOLUTION]: 'A queue takes each webhook.\n' });
  project.cli('init', '--client', 'claude', '--templates');
  const agent = await connect(project);
  for (const tool of ['research_start', 'plan_start', 'tests_start']) {
    const { isError, text, data } = await agent.call(tool);
    expect(isError, tool).toBe(true);
    expect(
      data.findings.filter(({ file }) => [PROBLEM, CRITERIA, RESTRICTIONS].includes(file)),
      text,
    ).toHaveLength(3);
  }

  project.edit(PROBLEM, (template) => `${template}\nCustomers are charged twice.\n`);
  const { text } = await agent.ok('research_start');
  expect(text).toContain(`${CRITERIA} is empty but for a comment`);
  await agent.ok('research_gate', {}, decides('approve'));
  expect((await agent.call('trace', { id: 'AC-1' })).isError).toBe(true);
  project.edit(CRITERIA, (template) => `${template}- A retry charges nothing.\n`);
  expect((await agent.ok('trace', { id: 'AC-1' })).text).toContain('A retry charges nothing');
});

test('no template replaces a file, or makes an approval stale', async () => {
  const project = makeProject(PROBLEM_FILES);
  project.remove(RESTRICTIONS);
  const agent = await connect(project);
  await agent.ok('research_start');
  await agent.ok('research_gate', {}, decides('approve'));
  await agent.ok('research_assess_criteria', { ...ASSESSMENT, items: ASSESSMENT.items.slice(0, 2) });
  await agent.ok('research_gate', {}, decides('approve'));
  project.cli('init', '--client', 'claude', '--templates');
  expect(project.read(PROBLEM)).toBe(PROBLEM_FILES[PROBLEM]);
  expect(await agent.gates()).toMatchObject({ criteria: 'approved' });
});

test.runIf(hasScript)('in a terminal it asks, and does only what was agreed', async () => {
  const project = makeProject({ 'CLAUDE.md': '' });
  const command = shellCommand([process.execPath, ENTRY, 'init', project.root]);
  const { status, screen } = await inTerminal(project, command, ['emacs', '', 'n', 'y']);
  expect(status).toBe(0);
  expect(screen).toMatch(/Enter takes claude[\s\S]*no client "emacs"/);
  expect(['.mcp.json', '_docs', '.claude/settings.json'].map(project.exists)).toEqual([true, false, true]);
  expect((await inTerminal(project, `${command} --client claude --no-templates`, [])).screen).not.toContain('(Y/n)');
});
