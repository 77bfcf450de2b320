import { spawn, spawnSync } from 'node:child_process';

export const hasScript = spawnSync('script', ['--version']).stdout?.includes('util-linux');
if (!hasScript) console.warn('Skipping the terminal tests: they need `script` from util-linux.');

/** Runs a command in a pseudo-terminal, and types each reply once a prompt has appeared. */
export function inTerminal(project, command: string, replies: string[]) {
  const child = spawn('script', ['-qec', command, '/dev/null'], { env: { ...project.env, TERM: 'dumb' } });
  let screen = '';
  child.stdout.on('data', (chunk) => {
    screen += chunk;
    if (/\): $/.test(screen)) child.stdin.write(`${replies.shift() ?? ''}\n`);
  });
  return new Promise((resolve) =>
    child.on('close', (status) => resolve({ status, screen: screen.replaceAll('\r', '') })),
  );
}
