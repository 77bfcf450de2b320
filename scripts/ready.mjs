// Makes a fresh clone ready to run: installs if need be, and builds if the source is newer than the build.
// Plain JavaScript, since it runs before anything is installed. It keeps stdout free for the protocol.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** @param {string} path */
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @param {string} command */
function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (modified('node_modules/.package-lock.json') < modified('package-lock.json') || !modified('node_modules/esbuild')) {
  npm('ci --include=dev --ignore-scripts --no-audit --no-fund');
}

const sources = ['bin', 'src', 'tools'].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path)),
);
const built = modified('dist/THIRD-PARTY-LICENSES.txt');
if ([...sources, 'package.json', 'scripts/build.ts', 'scripts/bundling.ts'].some((path) => modified(path) > built))
  npm('run --silent build');
