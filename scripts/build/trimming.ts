import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';

/** Through a namespace, esbuild sees which parts of zod are used. Through its `z` export it keeps them all. */
export const zodByNamespace: Plugin = {
  name: 'zod-by-namespace',
  setup(build) {
    build.onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("import { z } from 'zod'", "import * as z from 'zod'"),
      loader: 'ts',
    }));
  },
};

/** Satteri does not say that its modules are free of side effects. Most of them serve HTML, MDX and plugins. */
export const satteriInParts: Plugin = {
  name: 'satteri-in-parts',
  setup(build) {
    build.onResolve({ filter: /^\.\.?\/.*\.js$/ }, ({ path, resolveDir }) =>
      resolveDir.includes(join('node_modules', 'satteri'))
        ? { path: join(resolveDir, path), sideEffects: false }
        : null,
    );
  },
};

export function replacing(filter: RegExp, contents: string): Plugin {
  const namespace = filter.source;
  return {
    name: 'replacing',
    setup(build) {
      build.onResolve({ filter }, () => ({ path: 'replaced', namespace }));
      build.onLoad({ filter: /./, namespace }, () => ({ contents }));
    },
  };
}
