import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT, makeProject } from './support/project.ts';

/** From the top down. */
const LAYERS = [
  'bin',
  'tools',
  ...['cli', 'server', 'review', 'workflows', 'engine', 'markdown', 'workspace', 'services', 'base'].map(
    (name) => `src/${name}`,
  ),
];

/** Lints one file for each import, under the project's own config, and returns the imports that were refused. */
function refused(imports) {
  const config = { ...JSON.parse(readFileSync(join(CHECKOUT, 'biome.json'), 'utf8')), vcs: { enabled: false } };
  const project = makeProject({ 'biome.json': JSON.stringify(config) });
  for (const [index, { from, statement }] of imports.entries()) project.write(`${from}/probe${index}.ts`, statement);
  const biome = join(CHECKOUT, 'node_modules/@biomejs/biome/bin/biome');
  const { status, stdout } = spawnSync(
    process.execPath,
    [biome, 'lint', '--reporter=github', '--max-diagnostics=none', '.'],
    { cwd: project.root, encoding: 'utf8' },
  );
  expect(status).toBe(1);
  const errors = stdout.split('\n').filter((line) => line.startsWith('::error title=lint/style/noRestrictedImports'));
  return imports.filter((_, index) => errors.some((line) => line.includes(`/probe${index}.ts,`)));
}

const spellings = (target) => [
  `export { thing } from '${target}';\n`,
  `import type { Thing } from '${target}';\nexport type Other = Thing;\n`,
  `await import('${target}');\n`,
];

test('every folder of src is a layer', () => {
  for (const name of readdirSync(join(CHECKOUT, 'src'))) expect(LAYERS).toContain(`src/${name}`);
});

test('the linter refuses every import up the layers, and none that points down', () => {
  const imports = LAYERS.flatMap((layer, depth) =>
    [layer, `${layer}/one/two`].flatMap((from) =>
      LAYERS.filter((other) => other !== layer).flatMap((other) =>
        spellings(posix.relative(from, `${other}/thing.ts`)).map((statement) => ({
          from,
          statement,
          upward: LAYERS.indexOf(other) < depth,
        })),
      ),
    ),
  );
  expect(refused(imports)).toEqual(imports.filter(({ upward }) => upward));
});

test('the linter lets only src/server import MCP', () => {
  const imports = LAYERS.flatMap((from) =>
    ['@modelcontextprotocol/server', '@modelcontextprotocol/sdk/client/index.js']
      .flatMap(spellings)
      .map((statement) => ({ from, statement })),
  );
  expect(refused(imports)).toEqual(imports.filter(({ from }) => from !== 'src/server'));
});
