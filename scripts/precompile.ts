import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Metafile, type Plugin } from 'esbuild';
import { loadBundle } from '../bin/precompiled.ts';
import { BUNDLING } from './bundling.ts';

interface Command {
  name: string;
  /** Libraries that it imports and seldom uses. A run that does use one fails, and the full command line takes over. */
  without: RegExp;
  /** The arguments of a typical run, which decides the functions that V8 compiles. */
  rehearsal(scratch: string): string[];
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
      build.onResolve({ filter }, ({ path }) => ({ path, namespace: 'left-out' }));
      build.onLoad({ filter: /./, namespace: 'left-out' }, () => ({ contents: 'module.exports = {}' }));
    },
  };
}

/** Builds one of the bundles that `bin/precompiled.ts` runs. */
export async function precompile({ name, without, rehearsal }: Command): Promise<Metafile> {
  const outfile = `dist/${name}.bundle`;
  const { metafile } = await build({
    ...BUNDLING,
    entryPoints: [`bin/precompiled/${name}.ts`],
    outfile,
    metafile: true,
    format: 'cjs',
    splitting: false,
    supported: { 'dynamic-import': false },
    legalComments: 'none',
    // The parser's JavaScript is bundled too. It finds its native part beside this package.
    external: [],
    plugins: [...BUNDLING.plugins, zodByNamespace, leavingOut(without)],
    define: { 'import.meta.url': '__filename' },
    banner: { js: '(function(require,__filename){"use strict";const module={};' },
    footer: { js: 'return module.exports.shortcut})' },
  });
  // esbuild leaves patterns as they are written, and ASCII is read without decoding.
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(outfile, readFileSync(outfile, 'utf8').replace(/[\u0080-\uFFFF]/g, escaped));

  const scratch = mkdtempSync(join(tmpdir(), 'gatewright-build-'));
  try {
    const { script, shortcut } = loadBundle(pathToFileURL(outfile));
    await shortcut(rehearsal(scratch));
    writeFileSync(`${outfile}.v8`, script.createCachedData());
  } catch (error) {
    console.error(`\`${name}\` is not precompiled, and will start more slowly: ${error}`);
  } finally {
    rmSync(scratch, { recursive: true });
  }
  return metafile;
}
