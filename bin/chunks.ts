import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

const loaded = new Map<string, ReturnType<Script['runInThisContext']>>();

/**
 * Loads a part of the built program as `require` would, but with the code that V8 compiled for it at build time.
 * Much of a start would otherwise go into compiling. Another version of Node.js ignores that code.
 */
export function loadChunk<Exports>(folder: string, name: string): Exports {
  const filename = join(folder, name);
  if (!loaded.has(filename)) {
    const requireInstalled = createRequire(filename);
    const require = (id: string): unknown => (id.endsWith('.chunk') ? loadChunk(folder, id) : requireInstalled(id));
    const cachedData = existsSync(`${filename}.v8`) ? readFileSync(`${filename}.v8`) : undefined;
    // The build leaves only ASCII, which is read without decoding.
    const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
    loaded.set(filename, script.runInThisContext()(require, filename));
  }
  return loaded.get(filename);
}
