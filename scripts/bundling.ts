import type { BuildOptions, Plugin } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };

/** `import { z }` drags in every translation of zod's messages, which is half of its code. */
const zodInEnglish: Plugin = {
  name: 'zod-in-english',
  setup(build) {
    build.onLoad({ filter: /[\\/]zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    }));
  },
};

/** The SDK compiles JSON Schemas only in `elicitInput`. Gatewright never calls that, and checks answers itself. */
const withoutSchemaCompiler: Plugin = {
  name: 'without-schema-compiler',
  setup(build) {
    build.onLoad({ filter: /[\\/]server[\\/]dist[\\/]shimsNode\.mjs$/ }, () => ({
      contents: 'export class DefaultJsonSchemaValidator {} export const { process } = globalThis;',
    }));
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
  external: Object.keys(manifest.dependencies),
  // Its main file is UMD, whose imports a bundler cannot follow.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  plugins: [zodInEnglish, withoutSchemaCompiler],
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
} satisfies BuildOptions;
