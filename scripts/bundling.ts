import type { BuildOptions, Plugin } from 'esbuild';
import escapeRegExp from 'escape-string-regexp';
import manifest from '../package.json' with { type: 'json' };

/** Parts of libraries that Gatewright never runs, and that a bundler would keep. */
const STAND_INS = [
  {
    // `import { z }` drags in every translation of zod's messages, which is half of its code.
    file: 'zod/v4/locales/index.js',
    contents: "export { default as en } from './en.js';",
  },
  {
    // The server compiles JSON Schemas only in `elicitInput`. Gatewright checks answers itself.
    file: '@modelcontextprotocol/server/dist/shimsNode.mjs',
    contents: 'export class DefaultJsonSchemaValidator {} export const { process } = globalThis;',
  },
  {
    // The client compiles them only for a tool with an output schema. `doctor` calls `status`, which has none.
    file: '@modelcontextprotocol/client/dist/shimsNode.mjs',
    contents: 'export class DefaultJsonSchemaValidator {} export const CORS_IS_POSSIBLE = false;',
  },
  {
    // Its own YAML library, among others. Gatewright passes the engines.
    file: 'gray-matter/lib/engines.js',
    contents: 'module.exports = {};',
  },
];

const standIns: Plugin = {
  name: 'stand-ins',
  setup(build) {
    for (const { file, contents } of STAND_INS) {
      const filter = new RegExp(`${escapeRegExp(`node_modules/${file}`).replaceAll('/', String.raw`[\\/]`)}$`);
      build.onLoad({ filter }, () => ({ contents }));
    }
  },
};

/** How the product is bundled. The benchmark bundles its baseline the same way. */
export const BUNDLING = {
  bundle: true,
  // What is imported dynamically gets a file of its own, and costs nothing until it is used.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minify: true,
  // The runtime dependencies are the native ones. All else is bundled.
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  // Its main file is UMD, whose imports a bundler cannot follow.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  plugins: [standIns],
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
} satisfies BuildOptions;
