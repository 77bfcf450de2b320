#!/usr/bin/env node
import { runPrecompiled } from './precompiled.ts';

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const argv = process.argv.slice(2);
runPrecompiled(argv).then(async (exitCode) => {
  process.exitCode = exitCode ?? (await (await import('./cli.ts')).run(argv));
});
