import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { buildChunks } from './build/chunks.ts';
import { licences } from './build/licences.ts';
import { rehearse } from './build/rehearse.ts';
import { buildReviewPage } from './build/review-page.ts';
import { BUNDLING } from './bundling.ts';

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');

const builds = await Promise.all([
  buildChunks({ name: 'cli', entry: 'bin/cli.ts' }),
  buildChunks({
    name: 'check',
    entry: 'bin/shortcuts/check.ts',
    without:
      /^(remark.*|.*multi-byte.js|fs-native-extensions|undici|@dagrejs\/dagre|unpdf|simple-git)$|\/tools\/[\w-]+\/index\.ts$|^\.\/(library|observe|writing)\.ts$/,
  }),
  buildChunks({
    name: 'render',
    entry: 'bin/shortcuts/render.ts',
    without: /^(remark.*|.*multi-byte.js|fast-glob|fs-native-extensions)$|^\.\/writing\.ts$/,
  }),
  buildReviewPage(),
  build({
    ...BUNDLING,
    entryPoints: ['src/services/web/pdf-worker.ts'],
    outdir: 'dist',
    outExtension: { '.js': '.mjs' },
    metafile: true,
  }).then(({ metafile }) => metafile),
]);

// The entry point is CommonJS, so that no command waits for Node's ES module loader to start.
await build({ entryPoints: ['bin/gatewright.ts'], outfile: 'dist/gatewright.js', bundle: true, platform: 'node' });
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
chmodSync('dist/gatewright.js', 0o755);

rehearse();
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences(builds));
