import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { buildChunks, LIBRARIES } from './build/chunks.ts';
import { licences } from './build/licences.ts';
import { rehearse } from './build/rehearse.ts';
import { buildReviewPage } from './build/review-page.ts';
import { buildCheck, buildRender } from './build/shortcuts.ts';
import { zodByNamespace } from './build/trimming.ts';
import { BUNDLING } from './bundling.ts';

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');

const builds = await Promise.all([
  buildChunks('cli', { entryPoints: ['bin/cli.ts'], plugins: [zodByNamespace] }),
  ...Object.entries(LIBRARIES).map(([name, file]) => buildChunks(name, { entryPoints: [file] })),
  buildCheck(),
  buildRender(),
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
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences(builds.flat()));
