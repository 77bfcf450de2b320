import { writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { type BuildOptions, build, type Metafile, type OutputFile, type Plugin, transform } from 'esbuild';
import { BUNDLING } from '../bundling.ts';
import { satteriInParts } from './trimming.ts';

type Program = Pick<BuildOptions, 'entryPoints' | 'stdin' | 'splitting' | 'plugins'>;

/** Modules that only pass on a large library, by name. All programs load the same chunk of each. */
export const LIBRARIES = { yaml: 'src/markdown/yaml.ts', domains: 'src/workflows/research/domains.ts' };

const librariesApart: Plugin = {
  name: 'libraries-apart',
  setup(build) {
    build.onResolve({ filter: /\.ts$/ }, ({ path, resolveDir, kind }) => {
      const [name] = Object.entries(LIBRARIES).find(([, file]) => resolve(file) === resolve(resolveDir, path)) ?? [];
      return name && kind !== 'entry-point' ? { path: `./${name}.chunk`, external: true } : null;
    });
  },
};

/** Builds a program as the chunks that `bin/chunks.ts` loads: one to start from, and one for each dynamic import. */
export async function buildChunks(name: string, { plugins = [], ...program }: Program): Promise<Metafile> {
  const { metafile, outputFiles } = await build({
    ...BUNDLING,
    ...program,
    entryNames: name,
    outdir: 'dist',
    outExtension: { '.js': '.chunk' },
    write: false,
    metafile: true,
    legalComments: 'none',
    external: [...BUNDLING.external, '*.chunk'],
    plugins: [...plugins, ...BUNDLING.plugins, librariesApart, satteriInParts],
    define: { 'import.meta.url': '__url' },
    banner: {},
  });
  const chunks = loadedFrom(`${name}.chunk`, outputFiles);
  await Promise.all(chunks.map(async ({ path, text }) => writeFileSync(path, await asFunction(text))));
  return metafile;
}

/** esbuild makes a chunk for every dynamic import, even for one in code that it has dropped. */
function loadedFrom(first: string, chunks: OutputFile[]): OutputFile[] {
  const loaded = new Set(chunks.filter(({ path }) => basename(path) === first));
  for (const { text } of loaded) for (const chunk of chunks) if (text.includes(basename(chunk.path))) loaded.add(chunk);
  return [...loaded];
}

/** esbuild splits only ES modules, and Node.js 20 takes compiled code only for scripts. */
async function asFunction(source: string): Promise<string> {
  const { code } = await transform(source, {
    format: 'cjs',
    platform: 'node',
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
  });
  const url = code.includes('__url') ? 'const __url=require("node:url").pathToFileURL(__filename).href;' : '';
  const wrapped = `(function(require,__filename){"use strict";const module={};${url}${code}\nreturn module.exports})`;
  // esbuild leaves the characters of patterns as they are written.
  return wrapped.replace(/[\u0080-\uFFFF]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
