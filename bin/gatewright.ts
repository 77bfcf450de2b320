#!/usr/bin/env node
import { loadChunk } from './chunks.ts';
import { SHORTCUTS, type Shortcut } from './shortcuts/shortcut.ts';
import { tuneForShortLife } from './shortcuts/v8-flags.ts';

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
