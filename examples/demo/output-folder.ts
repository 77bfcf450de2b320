import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onDisk, Refusal } from '../../src/base/refusal.ts';

const MARKER = '.gatewright-demo';

/** Fills a folder with the example project. It has to be new, empty or an earlier demo's. */
export function prepareOutput(folder: string): void {
  const entries = onDisk('write', folder, () => {
    mkdirSync(folder, { recursive: true });
    return readdirSync(folder);
  });
  // The marker names its folder, so a copy that someone made their own project is not taken for the demo's.
  const claim = `The next demo that is run into ${realpathSync(folder)} replaces all that it holds.\n`;
  const marker = join(folder, MARKER);
  if (entries.length > 0 && !(existsSync(marker) && readFileSync(marker, 'utf8') === claim)) {
    throw new Refusal(
      `${folder} is not empty, and no earlier demo wrote it. Nothing was changed.`,
      'Name a new or empty folder: npm run demo -- --out DIR',
    );
  }
  onDisk('write', folder, () => {
    for (const entry of entries) if (entry !== MARKER) rmSync(join(folder, entry), { recursive: true });
    writeFileSync(marker, claim);
    cpSync(fileURLToPath(new URL('project', import.meta.url)), folder, { recursive: true });
  });
}
