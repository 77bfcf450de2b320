import { readFileSync, writeFileSync } from 'node:fs';
import { build, type Metafile, type Plugin, transform } from 'esbuild';
import { BUNDLING } from '../bundling.ts';

interface Program {
  name: string;
  entry: string;
  /** For a shortcut: the imports that it seldom needs. A run that does need one fails, and the full command line takes over. */
  without?: RegExp;
}

/** Through a namespace, esbuild sees which parts of zod are used. Through its `z` export it keeps them all. */
const zodByNamespace: Plugin = {
  name: 'zod-by-namespace',
  setup(build) {
    build.onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("import { z } from 'zod'", "import * as z from 'zod'"),
      loader: 'ts',
    }));
  },
};

function leavingOut(filter: RegExp): Plugin {
  return {
    name: 'leave-out',
    setup(build) {
      build.onResolve({ filter }, () => ({ path: 'left-out', namespace: 'left-out' }));
      build.onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: 'module.exports = {}' }));
    },
  };
}

/** Builds a program as the chunks that `bin/chunks.ts` loads: one to start from, and one for each dynamic import. */
export async function buildChunks({ name, entry, without }: Program): Promise<Metafile> {
  const { metafile, outputFiles } = await build({
    ...BUNDLING,
    entryPoints: { [name]: entry },
    // A shortcut is one file, since each further one costs it a millisecond.
    splitting: !without,
    outdir: 'dist',
    outExtension: { '.js': '.chunk' },
    write: false,
    metafile: true,
    legalComments: 'none',
    // The parser's JavaScript is bundled too. It finds its native part beside this package.
    external: BUNDLING.external.filter((library) => library !== 'satteri'),
    plugins: [...BUNDLING.plugins, zodByNamespace, ...(without ? [leavingOut(without)] : [])],
    define: { 'import.meta.url': '__url' },
    banner: {},
  });
  await Promise.all(outputFiles.map(async ({ path, text }) => writeFileSync(path, await asFunction(text))));
  return metafile;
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
