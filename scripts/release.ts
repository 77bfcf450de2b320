// Keeps what this version promises, for the tests of every later one: its public surface, and a workspace that it wrote.
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { demoProject } from '../bench/demo-project.ts';
import { withServer } from '../bench/server.ts';
import { product } from '../bin/product.ts';
import { ENTRY } from '../examples/demo/play.ts';
import { standingOf } from './release/standing.ts';
import { surface } from './release/surface.ts';

const NOT_COMMITTED = /[\\/](\.git|\.site\.git|\.gatewright-demo|\.gatewright[\\/]local)$/;

const folder = join(product.packageRoot, 'test/fixtures/releases', product.version);
if (existsSync(folder)) {
  console.error(`${product.version} is kept already, in ${folder}. Raise the version in package.json first.`);
  process.exit(2);
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'gatewright-release-')));
try {
  const { root, byWorkflow } = await demoProject(scratch);
  const lines = await surface(root, Object.values(byWorkflow).flat());
  // The demo leaves nothing open, and an unanswered question has a stored form too.
  await withServer({ args: [ENTRY, 'serve', '--root', root], home: scratch }, (client) =>
    client.callTool({ name: 'ask_user', arguments: { question: 'May a hold last longer on opening night?' } }),
  );

  const workspace = join(folder, 'workspace');
  cpSync(root, workspace, { recursive: true, filter: (path) => !NOT_COMMITTED.test(path) });
  const standing = await standingOf(workspace, new Date().toISOString().slice(0, 10));
  writeFileSync(join(folder, 'standing.json'), `${JSON.stringify(standing, null, 2)}\n`);
  writeFileSync(join(folder, 'surface.txt'), `${lines.join('\n')}\n`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
