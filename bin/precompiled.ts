import { createRequire } from 'node:module';
import type { Script } from 'node:vm';

// Importing a built-in module as ESM would load every lazy part of it.
const require = createRequire(import.meta.url);

/**
 * Commands whose time would go mostly into loading. Each is built from `bin/precompiled/` into a small bundle of its
 * own, with V8's compiled code beside it. Another version of Node.js ignores that code, and compiles the bundle.
 */
export const PRECOMPILED = ['check', 'render'];

/** Takes the arguments after the command's name. Unless they have its usual form, it does nothing. */
export type Shortcut = (args: string[]) => Promise<{ output: string; exitCode: number } | undefined>;

export function loadBundle(bundle: URL, cachedData?: Buffer): { script: Script; shortcut: Shortcut } {
  const fs: typeof import('node:fs') = require('node:fs');
  const vm: typeof import('node:vm') = require('node:vm');
  const script = new vm.Script(fs.readFileSync(bundle, 'latin1'), { filename: bundle.href, cachedData });
  return { script, shortcut: script.runInThisContext()(createRequire(bundle), bundle.href) };
}

/** The exit code, or nothing where the full command line has to take over: it explains every failure. */
export async function runPrecompiled([command = '', ...args]: string[]): Promise<number | undefined> {
  if (!PRECOMPILED.includes(command)) return undefined;
  try {
    const fs: typeof import('node:fs') = require('node:fs');
    const bundle = new URL(`./${command}.bundle`, import.meta.url);
    const result = await loadBundle(bundle, fs.readFileSync(new URL(`${bundle}.v8`))).shortcut(args);
    if (result) process.stdout.write(result.output);
    return result?.exitCode;
  } catch {
    return undefined;
  }
}
