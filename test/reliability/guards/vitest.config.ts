import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { guards } from './list.ts';

/** Puts each guard behind a switch as its module loads, so the source is never edited and one process tries them all. */
function withSwitches(source: string, path: string) {
  return guards
    .filter(({ file }) => path.endsWith(`/${file}`))
    .reduce((text, { name, expression, without }) => {
      const switched = `(globalThis.removedGuard === ${JSON.stringify(name)} ? (${without}) : (${expression}))`;
      return text.replaceAll(expression, () => switched);
    }, source);
}

const lost = guards.filter(({ file, expression }) => !readFileSync(file, 'utf8').includes(expression));
if (lost.length > 0)
  throw new Error(`The source has changed. Update these guards: ${lost.map(({ name }) => name).join('; ')}`);

export default defineConfig({
  plugins: [{ name: 'guards', enforce: 'pre', transform: withSwitches }],
  test: { include: ['test/reliability/guards/remove.ts'], env: { GATEWRIGHT_RELIABILITY: 'full' }, testTimeout: 0 },
});
