import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type Metafile } from 'esbuild';
import { writeSpecTree } from '../bench/spec-tree.ts';
import { BUNDLING } from './bundling.ts';
import { precompile } from './precompile.ts';

rmSync('dist', { recursive: true, force: true });

const { metafile } = await build({
  ...BUNDLING,
  entryPoints: { gatewright: 'bin/gatewright.ts', 'pdf-worker': 'src/services/web/pdf-worker.ts' },
  outdir: 'dist',
  metafile: true,
});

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
