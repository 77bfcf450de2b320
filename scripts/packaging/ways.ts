import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import { product } from '../../bin/product.ts';
import { assertServes } from './serves.ts';

const GIT_URL = `git+${pathToFileURL(product.packageRoot).href.replace(/\/$/, '')}`;
const mcpSchema = z.object({
  mcpServers: z.object({ gatewright: z.object({ command: z.string(), args: z.array(z.string()) }) }),
});

/** Each way in which a user gets the product. It is given an empty folder outside the checkout. */
export const WAYS: Record<string, (scratch: string) => Promise<void>> = {
  async demo(scratch) {
    const clone = freshClone(scratch);
    assert.match(run(clone, 'npm', 'run', 'demo'), /The answers at the gates are scripted/);
    assert.ok(existsSync(join(clone, 'demo-output/_docs/01_solution/solution.md')));
    assert.equal(run(clone, 'git', 'status', '--porcelain'), '');
  },

  async 'mcp.json'(scratch) {
    const clone = freshClone(scratch);
    const { gatewright } = mcpSchema.parse(JSON.parse(readFileSync(join(clone, 'mcp.json'), 'utf8'))).mcpServers;
    await assertServes({ ...gatewright, cwd: clone, env: usersEnvironment() }, scratch);
  },

  async tarball(scratch) {
    const clone = freshClone(scratch);
    run(clone, 'npm', 'pack', '--pack-destination', scratch);
    rmSync(clone, { recursive: true });
    const tarball = join(scratch, `gatewright-${product.version}.tgz`);
    await installLocally(join(scratch, 'local'), tarball);
    await installGlobally(join(scratch, 'global'), tarball);
  },

  git: (scratch) => installLocally(scratch, GIT_URL),

  async 'git-global'(scratch) {
    const linking = (): string => run(scratch, 'npm', 'install', '--global', '--prefix', 'linked', GIT_URL);
    assert.throws(linking, /add --install-links/);
    await installGlobally(scratch, '--install-links', GIT_URL);
  },
};

function freshClone(scratch: string): string {
  run(scratch, 'git', 'clone', '--quiet', product.packageRoot, 'fresh clone');
  return join(scratch, 'fresh clone');
}

function installLocally(folder: string, source: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  run(folder, 'npm', 'install', '--save-dev', source);
  return assertInstalled(folder, 'node_modules/.bin/gatewright');
}

function installGlobally(folder: string, ...source: string[]): Promise<void> {
  mkdirSync(folder, { recursive: true });
  run(folder, 'npm', 'install', '--global', '--prefix', join(folder, 'prefix'), ...source);
  return assertInstalled(folder, 'prefix/bin/gatewright');
}

function assertInstalled(folder: string, bin: string): Promise<void> {
  return assertServes({ command: join(folder, bin), args: ['serve'], cwd: folder, env: usersEnvironment() }, folder);
}

function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env: usersEnvironment(), encoding: 'utf8' });
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

/** `npm run` puts this checkout's tools on the PATH, where they would hide a package that cannot build by itself. */
function usersEnvironment(): Record<string, string> {
  const { PATH = '', INIT_CWD, npm_config_local_prefix, npm_config_loglevel, ...rest } = process.env;
  const folders = PATH.split(delimiter).filter((folder) => !folder.endsWith(join('node_modules', '.bin')));
  return { ...rest, PATH: folders.join(delimiter), npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
}
