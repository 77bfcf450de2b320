// A shortcut is one chunk, since each further one costs it a millisecond.
import { readFileSync } from 'node:fs';
import type { Metafile, Plugin } from 'esbuild';
import * as zod from 'zod';
import { buildChunks } from './chunks.ts';
import { replacing, zodByNamespace } from './trimming.ts';

/** The first use of `z` loads it. A project without stored files has none. */
const DEFERRED_ZOD = "export const z = new Proxy({}, { get: (_, name) => require('./check-zod.chunk')[name] });";

export async function buildCheck(): Promise<Metafile[]> {
  const seldom =
    /^(remark.*|.*multi-byte.js|fs-native-extensions|undici|@dagrejs\/dagre|unpdf|simple-git)$|\/tools\/[\w-]+\/index\.ts$|^\.\/(library|observe|writing)\.ts$/;
  const main = await buildShortcut('check', [leavingOut(seldom), replacing(/^zod$/, DEFERRED_ZOD)]);
  const stdin = { contents: `export { ${usedOfZod(main)} } from 'zod';`, resolveDir: '.' };
  return [main, await buildChunks('check-zod', { stdin })];
}

export function buildRender(): Promise<Metafile> {
  const seldom = /^(remark.*|.*multi-byte.js|fast-glob|fs-native-extensions)$|^\.\/writing\.ts$/;
  return buildShortcut('render', [leavingOut(seldom), zodByNamespace]);
}

function buildShortcut(name: string, plugins: Plugin[]): Promise<Metafile> {
  return buildChunks(name, { entryPoints: [`bin/shortcuts/${name}.ts`], splitting: false, plugins });
}

/** A run that does need one of these imports fails, and the full command line takes over. */
function leavingOut(imports: RegExp): Plugin {
  return replacing(imports, 'module.exports = {}');
}

function usedOfZod({ inputs }: Metafile): string[] {
  const sources = Object.keys(inputs).filter((path) => path.startsWith('src/'));
  const names = sources.flatMap((path) => readFileSync(path, 'utf8').match(/(?<=\bz\s*\.)\w+/g) ?? []);
  return [...new Set(names)].filter((name) => name in zod && name !== 'core');
}
