#!/usr/bin/env node
import { loadChunk } from './chunks.ts';
import { SHORTCUTS, type Shortcut } from './shortcuts/shortcut.ts';

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const argv = process.argv.slice(2);
takeShortcut(argv).then(async (result) => {
  // Exiting outright spares V8 the tearing down of its heap.
  if (result) process.stdout.write(result.output, () => process.exit(result.exitCode));
  else process.exitCode = await loadChunk<typeof import('./cli.ts')>(__dirname, 'cli.chunk').run(argv);
});

/** Gives nothing where the full command line has to take over: it explains every failure. */
async function takeShortcut([command = '', ...args]: string[]): ReturnType<Shortcut> {
  if (!SHORTCUTS.includes(command)) return undefined;
  tuneForShortLife();
  try {
    const { shortcut } = loadChunk<{ shortcut: Shortcut }>(__dirname, `${command}.chunk`);
    return await shortcut(args);
  } catch {
    return undefined;
  }
}

/** V8 optimises as if for a long life. A command ends before that pays, unless its input is very large. */
function tuneForShortLife(): void {
  // Flags differ between versions of V8, and it complains of one that it does not know.
  if (!process.versions.v8.startsWith('11.')) return;
  // Compiled code is taken only under the flags that it was saved with. That goes for Node's own too, so these come first.
  require('node:crypto');
  require('node:os');
  require('node:util').parseArgs({ args: [] });
  require('node:v8').setFlagsFromString(
    '--interrupt-budget=2000000 --regexp-tier-up-ticks=100 --no-regexp-peephole-optimization --semi-space-growth-factor=1',
  );
}
