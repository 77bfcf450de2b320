import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';

/** A bare repository, and a server on loopback that serves the `docs` folder of its main branch. */
export interface Site {
  repository: string;
  url: string;
  close(): void;
}

// A variable such as GIT_DIR would send these commands to the repository of whoever runs them.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));

export function git(folder: string, ...args: string[]): string {
  return execFileSync('git', args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' }).trimEnd();
}

export async function openSite(repository: string): Promise<Site> {
  mkdirSync(repository, { recursive: true });
  git(repository, 'init', '--bare', '--initial-branch=main');
  const server = createServer(({ url = '/' }, response) => {
    const file = `main:docs${url === '/' ? '/index.html' : decodeURIComponent(url)}`;
    const { status, stdout } = spawnSync('git', ['--git-dir', repository, 'cat-file', 'blob', file], { env });
    response.writeHead(status === 0 ? 200 : 404, { 'content-type': 'text/html; charset=utf-8' }).end(stdout);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = server.address();
  const url = `http://127.0.0.1:${typeof address === 'object' ? address?.port : address}/`;
  return { repository, url, close: () => server.close().closeAllConnections() };
}

/** Makes a folder a repository of its own, so that nothing reaches one that it lies inside, and points it at the site. */
export function connectToSite(root: string, site: Site, author: string): void {
  git(root, 'init', '--initial-branch=main');
  const settings = {
    'user.name': author,
    'user.email': 'demo@gatewright.invalid',
    // The user's own signing key and hooks are not for this repository.
    'commit.gpgsign': 'false',
    'core.hooksPath': join(root, '.git', 'hooks'),
  };
  for (const [key, value] of Object.entries(settings)) git(root, 'config', key, value);
  git(root, 'remote', 'add', 'origin', site.repository);
  mkdirSync(join(root, '.gatewright'), { recursive: true });
  writeFileSync(
    join(root, '.gatewright/config.json'),
    `${JSON.stringify({ card: { site_url: site.url } }, null, 2)}\n`,
  );
}
