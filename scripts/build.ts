import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type Metafile } from 'esbuild';
import { BUNDLING } from './bundling.ts';

rmSync('dist', { recursive: true, force: true });

const { metafile } = await build({ ...BUNDLING, entryPoints: ['bin/gatewright.ts'], outdir: 'dist', metafile: true });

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
