import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, resolve, sep } from 'node:path';
import util from 'node:util';
import { Refusal } from '../../base/refusal.ts';
import type { Launch } from '../../server/probe.ts';
import type { Client } from '../setup/clients.ts';
import { lastingPath } from '../setup/command.ts';
import { type Entry, urlOf } from '../setup/entry.ts';

const SHELL_VARIABLE = /\$\{(\w+)(?::-([^}]{0,1000}))?\}/g;
const BARE_VARIABLE = /\$(\w+)/g;
const EDITOR_VARIABLE = /\$\{([^{}]+)\}/g;
const CODEX_PASSES = /^(HOME|LOGNAME|PATH|SHELL|USER|LANG|LC_ALL|TERM|TMPDIR|TZ)$/;
const GEMINI_WITHHOLDS = /TOKEN|SECRET|PASSW|KEY|AUTH|CREDENTIAL|CREDS|PRIVATE|CERT/i;

export interface Start {
  launch: Launch;
  /** The variables in the entry that have no value here. */
  unset: string[];
}

/** Fills in the entry's variables and builds the server's environment, each as that client does. */
export function startOf(client: Client, entry: Entry, root: string, shell: NodeJS.ProcessEnv): Start {
  const unset = new Set<string>();
  const fill = (text: string): string =>
    expand(client, text, root, shell, (variable) => {
      unset.add(variable);
      // Claude Code leaves the variable's name in place.
      return client.id === 'claude' ? variable : '';
    });
  const filled = (values: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, fill(value)]));

  const url = urlOf(entry);
  const token = entry.bearer_token_env_var && shell[entry.bearer_token_env_var];
  const launch: Launch = url
    ? {
        url: fill(url),
        headers: {
          ...filled(entry.headers),
          ...entry.http_headers,
          ...(token && { authorization: `Bearer ${token}` }),
        },
      }
    : {
        command: fill(entry.command ?? ''),
        args: entry.args.map(fill),
        cwd: resolve(root, client.id === 'claude' ? '.' : fill(entry.cwd ?? '.')),
        env: {
          ...inherited(client, entry, shell),
          ...(client.id === 'claude' && { CLAUDE_PROJECT_DIR: root }),
          ...(entry.envFile && client.projectFolder && readEnvFile(resolve(root, fill(entry.envFile)))),
          ...filled(entry.env),
        },
      };
  return { launch, unset: [...unset] };
}

function expand(
  { id }: Client,
  text: string,
  root: string,
  shell: NodeJS.ProcessEnv,
  lacking: (variable: string) => string,
): string {
  if (id === 'codex') return text;
  if (id === 'claude' || id === 'gemini') {
    const braced = id === 'gemini' ? text.replace(BARE_VARIABLE, '$${$1}') : text;
    return braced.replace(
      SHELL_VARIABLE,
      (whole, name: string, fallback?: string) => shell[name] ?? fallback ?? lacking(whole),
    );
  }
  const known = new Map([
    ['workspaceFolder', root],
    ['workspaceFolderBasename', basename(root)],
    ['userHome', homedir()],
    ['pathSeparator', sep],
    ['/', sep],
  ]);
  return text.replace(
    EDITOR_VARIABLE,
    (whole, name: string) =>
      (name.startsWith('env:') ? shell[name.slice('env:'.length)] : known.get(name)) ?? lacking(whole),
  );
}

function inherited({ id }: Client, entry: Entry, shell: NodeJS.ProcessEnv): Record<string, string> {
  const passes = (name: string): boolean => {
    // Doctor may itself run inside Claude Code, in some other project.
    if (name === 'CLAUDE_PROJECT_DIR') return false;
    if (id === 'codex') return CODEX_PASSES.test(name) || entry.env_vars.includes(name);
    return id !== 'gemini' || !GEMINI_WITHHOLDS.test(name);
  };
  const all = Object.entries({ ...shell, PATH: lastingPath(shell) });
  return Object.fromEntries(all.filter(([name]) => passes(name)));
}

function readEnvFile(file: string): NodeJS.Dict<string> {
  try {
    return util.parseEnv(readFileSync(file, 'utf8'));
  } catch {
    throw new Refusal(`The entry’s envFile, ${file}, cannot be read.`, 'Create it, or take it out of the entry.');
  }
}
