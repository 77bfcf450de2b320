import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type Metafile } from 'esbuild';
import { writeSpecTree } from '../bench/spec-tree.ts';
import { BUNDLING } from './bundling.ts';
import { precompile } from './precompile.ts';

rmSync('dist', { recursive: true, force: true });

const { metafile } = await build({
  ...BUNDLING,
  entryPoints: { cli: 'bin/cli.ts', 'pdf-worker': 'src/services/web/pdf-worker.ts' },
  outdir: 'dist',
  outExtension: { '.js': '.mjs' },
  metafile: true,
});

// The entry point is CommonJS, so that a precompiled command never waits for Node's ES module loader to start.
await build({
  ...BUNDLING,
  entryPoints: ['bin/gatewright.ts'],
  outfile: 'dist/gatewright.js',
  format: 'cjs',
  splitting: false,
  define: { 'import.meta.url': '__url' },
  banner: { js: "const __url=require('node:url').pathToFileURL(__filename).href;" },
  plugins: [
    {
      name: 'cli',
      setup: ({ onResolve }) => onResolve({ filter: /\/cli\.ts$/ }, () => ({ path: './cli.mjs', external: true })),
    },
  ],
});
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');

const render = await precompile({
  name: 'render',
  without: /^(remark.*|fast-glob|write-file-atomic|fs-native-extensions)$/,
  rehearsal: (scratch) => ['examples/specimen/specimen.md', '--out', `${scratch}/page.html`],
});

await precompile({
  name: 'check',
  without:
    /^(remark.*|write-file-atomic|fs-native-extensions|undici|unpdf|simple-git)$|\/tools\/[\w-]+\/index\.ts$|^\.\/(library|observe)\.ts$/,
  rehearsal(scratch) {
    writeSpecTree(scratch, 1);
    return [scratch];
  },
});

chmodSync('dist/gatewright.js', 0o755);
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences({ ...metafile.inputs, ...render.inputs }));

function licences(inputs: Metafile['inputs']): string {
  const folders = new Set(
    Object.keys(inputs).flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  return [...folders]
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
      const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
      return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : ''}\n`;
    })
    .join(`\n${'-'.repeat(80)}\n\n`);
}
