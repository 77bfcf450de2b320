import { z } from 'zod';
import { Refusal } from '../../base/refusal.ts';
import { LEDGER } from '../../engine/ledger.ts';
import { jsonc } from './jsonc.ts';
import type { Setting, Syntax, Value } from './syntax.ts';
import { toml } from './toml.ts';

export interface ConfigFile {
  path: string;
  syntax: Syntax;
}

/** A program in which an agent runs, as far as a project's files can set it up. */
export interface Client {
  id: 'claude' | 'cursor' | 'vscode' | 'codex' | 'gemini';
  name: string;
  program: string;
  /** What a project has when somebody uses the client in it. */
  signs: string[];
  config: ConfigFile;
  serversKey: string;
  /** The client's variable for the project folder. One without it starts its servers in the project. */
  projectFolder?: string;
  /** What a new entry gets beside its command. */
  extras?: Record<string, Value>;
  /** How the client keeps its agent from the ledger, or why a project cannot have it do so. */
  protection: { file: ConfigFile; effect: string; settings(config: unknown): Setting[] | string } | string;
  /** What the person does next. */
  afterwards: string;
}

/** About as many tools as some versions of Cursor show, of all servers together. */
export const CURSOR_TOOLS = 40;
export const JIRA_VARIABLES = ['JIRA_BASE_URL', 'JIRA_EMAIL', 'JIRA_API_TOKEN', 'JIRA_PAT'];

const json = (path: string): ConfigFile => ({ path, syntax: jsonc });
const CODEX_CONFIG = { path: '.codex/config.toml', syntax: toml };

export const CLIENTS: Client[] = [
  {
    id: 'claude',
    name: 'Claude Code',
    program: 'claude',
    signs: ['.mcp.json', '.claude', 'CLAUDE.md'],
    config: json('.mcp.json'),
    serversKey: 'mcpServers',
    protection: {
      file: json('.claude/settings.json'),
      effect: 'denies ledger edits',
      // `Edit` stands for every tool that writes a file, and the slash for the project.
      settings: (config) => [denying(config, `Edit(/${LEDGER}/**)`)],
    },
    afterwards: 'Start it here, and allow the gatewright server when it asks.',
  },
  {
    id: 'cursor',
    name: 'Cursor',
    program: 'cursor',
    signs: ['.cursor', '.cursorrules'],
    config: json('.cursor/mcp.json'),
    serversKey: 'mcpServers',
    projectFolder: `\${workspaceFolder}`,
    protection: {
      file: json('.cursor/cli.json'),
      effect: 'denies ledger edits (CLI)',
      settings: (config) => [
        { path: ['permissions', 'allow'], value: permissions(config).allow },
        denying(config, `Write(${LEDGER}/**)`),
      ],
    },
    afterwards: 'Switch gatewright on in its MCP settings.',
  },
  {
    id: 'vscode',
    name: 'VS Code',
    program: 'code',
    signs: ['.vscode'],
    config: json('.vscode/mcp.json'),
    serversKey: 'servers',
    projectFolder: `\${workspaceFolder}`,
    extras: { type: 'stdio' },
    protection: {
      file: json('.vscode/settings.json'),
      effect: 'asks before ledger edits',
      settings: () => [{ path: ['chat.tools.edits.autoApprove', `**/${LEDGER}/**`], value: false }],
    },
    afterwards: 'Run "MCP: List Servers", and start gatewright.',
  },
  {
    id: 'codex',
    name: 'Codex',
    program: 'codex',
    signs: ['.codex'],
    config: CODEX_CONFIG,
    serversKey: 'mcp_servers',
    // Codex passes on hardly any variable unasked, and the server would sign with another key than the terminal.
    extras: { env_vars: ['GATEWRIGHT_CONFIG_DIR', 'XDG_CONFIG_HOME', 'SSH_AUTH_SOCK', ...JIRA_VARIABLES] },
    protection: { file: CODEX_CONFIG, effect: 'denies ledger edits', settings: inCodexProfile },
    afterwards: 'Start it here and trust the project, or it will not read the file.',
  },
  {
    id: 'gemini',
    name: 'Gemini CLI',
    program: 'gemini',
    signs: ['.gemini', 'GEMINI.md'],
    config: json('.gemini/settings.json'),
    serversKey: 'mcpServers',
    protection: 'it does not read a project’s policies.',
    afterwards: 'Start it here and trust the folder. It shows no dialogs, so answer gates with `gatewright review`.',
  },
];

/** By id or by name, in any spelling: `claude`, `claude-code`, `VS Code`. */
export function clientsNamed(names: readonly string[]): Client[] {
  const bare = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');
  const named = names
    .flatMap((list) => list.split(','))
    .map((given) => {
      const client = CLIENTS.find(({ id, name }) => [id, bare(name)].includes(bare(given)));
      if (!client) throw new Refusal(`There is no client "${given.trim()}".`, `Choose from: ${clientIds(CLIENTS)}.`);
      return client;
    });
  return [...new Set(named)];
}

export function clientIds(clients: readonly Client[]): string {
  return clients.map(({ id }) => id).join(', ');
}

function permissions(config: unknown): { allow: string[]; deny: string[] } {
  const rules = z.array(z.string()).default([]);
  const schema = z.object({ permissions: z.object({ allow: rules, deny: rules }).prefault({}) });
  return schema.parse(config).permissions;
}

function denying(config: unknown, rule: string): Setting {
  const { deny } = permissions(config);
  return { path: ['permissions', 'deny'], value: deny.includes(rule) ? deny : [...deny, rule] };
}

/** A profile of our own would take the place of the person's, and might allow more than theirs. */
function inCodexProfile(config: unknown): Setting[] | string {
  const schema = z.object({ default_permissions: z.string(), permissions: z.record(z.string(), z.unknown()) });
  const { default_permissions: profile = '', permissions: profiles = {} } = schema.safeParse(config).data ?? {};
  if (!Object.hasOwn(profiles, profile)) return `that takes a permission profile of your own in ${CODEX_CONFIG.path}.`;
  return [{ path: ['permissions', profile, 'filesystem', ':workspace_roots', LEDGER], value: 'read' }];
}
