import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { product } from '../bin/product.ts';
import { SHORTCUTS } from '../bin/shortcuts/shortcut.ts';
import manifest from '../package.json' with { type: 'json' };
import { Library } from '../src/server/library.ts';
import { CHECKOUT } from './support/project.ts';

const textOf = (path: string) => readFileSync(join(CHECKOUT, path), 'latin1');

const shipped = manifest.files
  .flatMap((folder) => readdirSync(join(CHECKOUT, folder), { recursive: true, withFileTypes: true }))
  .filter((entry) => entry.isFile())
  .map((entry) => relative(CHECKOUT, join(entry.path, entry.name)).split(sep).join('/'));
const built = shipped.filter((path) => path.startsWith('dist/'));

/** The command, and every file that it names, at any remove. */
function program() {
  const reached = new Set([manifest.bin.gatewright, ...SHORTCUTS.map((command) => `dist/${command}.chunk`)]);
  for (const path of reached) {
    const text = textOf(path);
    for (const other of built) if (new RegExp(`["'/]${basename(other)}["']`).test(text)) reached.add(other);
  }
  return [...reached];
}

test('every shipped file is loaded by the program, or served as a guide or a prompt', () => {
  const { guides, prompts } = new Library(CHECKOUT, product.workflows);
  const used = new Set([
    ...program().flatMap((path) => (path.endsWith('.chunk') ? [path, `${path}.v8`] : [path])),
    ...guides.map(({ uri }) => `${uri.replace('gatewright://', 'resources/')}.md`),
    ...prompts.map(({ name }) => `prompts/${name}.md`),
    'dist/package.json',
    'dist/THIRD-PARTY-LICENSES.txt',
  ]);
  expect(shipped.filter((path) => !used.has(path))).toEqual([]);
});

test('every package that is installed beside it is loaded by the program', () => {
  const text = program().map(textOf).join();
  const installed = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  expect(installed.filter((name) => !text.includes(`"${name}"`))).toEqual([]);
});

test('the native parsers are those of the bundled version of satteri', () => {
  const { optionalDependencies } = JSON.parse(textOf('node_modules/satteri/package.json'));
  expect(manifest.optionalDependencies).toEqual(optionalDependencies);
});
