import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import type { Contender } from './server.ts';
import { writeTree } from './tree.ts';

// Other spec-workflow products. They are installed outside the checkout, and run with their telemetry off.

export interface Peer {
  name: string;
  package: string;
  version: string;
}

export const SHRIMP: Peer = { name: 'Shrimp Task Manager', package: 'mcp-shrimp-task-manager', version: '1.0.21' };
export const TASK_MASTER: Peer = { name: 'Task Master', package: 'task-master-ai', version: '0.43.1' };
export const OPENSPEC: Peer = { name: 'OpenSpec', package: '@fission-ai/openspec', version: '1.13.2' };

const TASKS = [1, 2, 3, 4, 5];

/** Installs a package for use, as a user would, and returns the `node_modules` that holds it. */
export function install(folder: string, source: string): string {
  mkdirSync(folder, { recursive: true });
  const options = ['--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', ...options, source], { stdio: ['ignore', 'ignore', 'inherit'] });
  return join(folder, 'node_modules');
}

/** An installation is kept for the next run, since one of them takes minutes. */
export function installed({ name, package: id, version }: Peer): string {
  const folder = join(tmpdir(), 'gatewright-peers', `${posix.basename(id)}-${version}`);
  const complete = join(folder, 'complete');
  if (!existsSync(complete)) {
    console.error(`Installing ${name} into ${folder}. --no-peers goes without.`);
    install(folder, `${id}@${version}`);
    writeFileSync(complete, '');
  }
  return join(folder, 'node_modules');
}

function entryOf(peer: Peer, file: string): string {
  return join(installed(peer), peer.package, file);
}

export function label({ name, version }: Peer): string {
  return `${name} ${version}`;
}

/** The peers that are MCP servers, each with five chained tasks in `home`. */
export function peerServers(home: string): Contender[] {
  const uuid = (task: number): string => `00000000-0000-4000-8000-00000000000${task}`;
  const before = (task: number): number[] => (task > 1 ? [task - 1] : []);
  const common = (task: number) => ({ description: `Build part ${task}.`, status: 'pending' });
  const forShrimp = TASKS.map((task) => ({
    ...common(task),
    id: uuid(task),
    name: `Part ${task}`,
    dependencies: before(task).map((other) => ({ taskId: uuid(other) })),
  }));
  const forTaskMaster = TASKS.map((task) => ({
    ...common(task),
    id: task,
    title: `Part ${task}`,
    dependencies: before(task),
    priority: 'medium',
    subtasks: [],
  }));
  writeTree(home, {
    'shrimp/tasks.json': JSON.stringify({ tasks: forShrimp }),
    '.taskmaster/config.json': JSON.stringify({ global: { anonymousTelemetry: false } }),
    '.taskmaster/tasks/tasks.json': JSON.stringify({ master: { tasks: forTaskMaster } }),
  });
  return [
    {
      name: label(SHRIMP),
      args: [entryOf(SHRIMP, 'dist/index.js')],
      env: { DATA_DIR: join(home, 'shrimp'), ENABLE_GUI: 'false' },
      status: { name: 'list_tasks', arguments: { status: 'all' }, shows: 'Part 1' },
    },
    {
      name: label(TASK_MASTER),
      args: [entryOf(TASK_MASTER, 'dist/mcp-server.js')],
      env: { TASKMASTER_SKIP_AUTO_UPDATE: '1' },
      status: { name: 'next_task', arguments: { projectRoot: home }, shows: 'Part 1' },
    },
  ];
}

/** OpenSpec is a command. Its nearest thing to `check` validates a change, here one with a single requirement. */
export function openSpecValidation(home: string): {
  name: string;
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
} {
  writeTree(join(home, 'openspec/changes/add-lockers'), {
    'proposal.md':
      '## Why\n\nCouriers need a place for parcels when nobody is at home to take them.\n\n## What Changes\n\n- Lockers\n',
    'specs/lockers/spec.md':
      '## ADDED Requirements\n\n### Requirement: Opening\n\nA locker SHALL open for its code.\n\n#### Scenario: Right code\n\n- **WHEN** the code is typed\n- **THEN** the door opens\n',
  });
  return {
    name: `${label(OPENSPEC)}, \`validate\` of one requirement`,
    args: [entryOf(OPENSPEC, 'bin/openspec.js'), 'validate', 'add-lockers', '--strict', '--json'],
    cwd: home,
    env: { HOME: home, OPENSPEC_TELEMETRY: '0', OPENSPEC_NO_UPDATE_CHECK: '1' },
  };
}
