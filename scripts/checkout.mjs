// Installing and building this checkout. Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

export function install() {
  console.error('gatewright: installing the dependencies. This happens once.');
  // The flags undo those of a global install, which would otherwise reach this one through the environment.
  npm('ci --include=dev --ignore-scripts --no-audit --no-fund --global=false --no-dry-run');
}

export function build() {
  npm('run --silent --global=false build');
}

export function hasBuildTools() {
  return existsSync(join(root, 'node_modules/esbuild'));
}

/** npm lists what it installed when it has finished, so an install that was cut short does not count. */
export function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return (
    hasBuildTools() &&
    Object.entries(packagesIn('package-lock.json')).every(
      ([path, { version, optional, devOptional }]) =>
        path === '' || (installed[path] ? installed[path].version === version : optional || devOptional),
    )
  );
}

export function isBuilt() {
  const sources = ['bin', 'src', 'tools', 'scripts/build'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path)),
  );
  // The build writes this file last.
  const built = modified('dist/THIRD-PARTY-LICENSES.txt');
  const settings = ['package.json', 'package-lock.json', 'scripts/build.ts', 'scripts/bundling.ts'];
  return [...sources, ...settings].every((path) => modified(path) <= built);
}

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>}
 */
function packagesIn(lockFile) {
  return modified(lockFile) ? JSON.parse(readFileSync(join(root, lockFile), 'utf8')).packages : {};
}

/** @param {string} path */
function modified(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/**
 * Its output goes to stderr, which keeps stdout free for the protocol.
 * @param {string} command
 */
function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
