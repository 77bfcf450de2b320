import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type Metafile } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };

rmSync('dist', { recursive: true, force: true });

const { metafile } = await build({
  entryPoints: ['bin/gatewright.ts'],
  outdir: 'dist',
  bundle: true,
  // What is imported dynamically gets a file of its own, and costs nothing until it is used.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  // write-file-atomic mixes this CommonJS name into its temporary file names.
  define: { __filename: 'import.meta.url' },
  // The runtime dependencies are the native ones. All else is bundled.
  external: Object.keys(manifest.dependencies),
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
});

chmodSync('dist/gatewright.js', 0o755);
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences(metafile));

function licences({ inputs }: Metafile): string {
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
