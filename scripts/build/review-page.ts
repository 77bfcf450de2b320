import { copyFileSync, cpSync, existsSync, readFileSync } from 'node:fs';
import { build, type Metafile } from 'esbuild';

const SOURCE = 'src/review/browser';
const TARGET = 'dist/review';

/** What the review server hands to the browser. */
export async function buildReviewPage(): Promise<Metafile> {
  cpSync(`${SOURCE}/static`, TARGET, { recursive: true });
  // Mermaid's own bundle: making one anew would take longer than all the rest of the build.
  copyFileSync('node_modules/mermaid/dist/mermaid.min.js', `${TARGET}/mermaid.js`);
  const { metafile } = await build({
    entryPoints: [
      { in: `${SOURCE}/main.tsx`, out: 'page' },
      { in: `${SOURCE}/styles/page.css`, out: 'page' },
      `${SOURCE}/diagram.ts`,
    ],
    outdir: TARGET,
    entryNames: '[name]',
    bundle: true,
    minify: true,
    metafile: true,
  });
  for (const name of withDependencies('mermaid')) metafile.inputs[`node_modules/${name}`] = { bytes: 0, imports: [] };
  return metafile;
}

/** The packages in a ready-made bundle, for the list of licences. */
function withDependencies(root: string): Set<string> {
  const names = new Set([root]);
  for (const name of names) {
    const { dependencies = {} } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'));
    for (const other of Object.keys(dependencies))
      if (!other.startsWith('@types/') && existsSync(`node_modules/${other}`)) names.add(other);
  }
  return names;
}
