import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join, sep, win32 } from 'node:path';
import type { Client } from './clients.ts';

const SCRIPT = 'dist/gatewright.js';
const DEPENDENCY = 'node_modules/gatewright';

export interface Installation {
  root: string;
  packageRoot: string;
  env: NodeJS.ProcessEnv;
}

/** The words that start this installation from a file that is committed: the same on every machine, if there are such. */
export function commandFor({ projectFolder }: Client, { root, packageRoot, env }: Installation): string[] {
  if (existsSync(join(root, DEPENDENCY, SCRIPT))) {
    // npx finds it from any folder of the project. The flag keeps it from fetching some other package of that name.
    return projectFolder ? ['node', `${projectFolder}/${DEPENDENCY}/${SCRIPT}`] : ['npx', '--no-install', 'gatewright'];
  }
  const script = realpathSync(join(packageRoot, SCRIPT));
  const onPath = findProgram('gatewright', env);
  return onPath && realpathSync(onPath) === script ? ['gatewright'] : ['node', script];
}

export function isMachinePath([program, script = '', ...more]: readonly string[]): boolean {
  return program === 'node' && more.length === 0 && win32.isAbsolute(script) && /dist[\\/]gatewright\.js$/.test(script);
}

/** Leaves out the folders that npm and npx add for one command, which a client will not have. */
export function findProgram(name: string, env: NodeJS.ProcessEnv): string | undefined {
  const endings = ['', ...(env.PATHEXT?.split(delimiter) ?? [])];
  return lastingPath(env)
    .split(delimiter)
    .flatMap((folder) => (folder ? endings.map((ending) => join(folder, name + ending)) : []))
    .find((file) => existsSync(file));
}

export function lastingPath({ PATH = '' }: NodeJS.ProcessEnv): string {
  return PATH.split(delimiter)
    .filter((folder) => !folder.endsWith(`node_modules${sep}.bin`))
    .join(delimiter);
}
