import { execFile } from 'node:child_process';

export type SyntaxCheck = { status: 'valid' } | { status: 'invalid'; message: string } | { status: 'unchecked' };

/** Has bash read a script without running it. */
export function bashSyntax(script: string, env: NodeJS.ProcessEnv, signal: AbortSignal): Promise<SyntaxCheck> {
  return new Promise((resolve, reject) => {
    const child = execFile('bash', ['-n'], { env, signal }, (error, _, stderr) => {
      if (!error) resolve({ status: 'valid' });
      else if (error.code === 'ENOENT') resolve({ status: 'unchecked' });
      else if (typeof error.code === 'number') resolve({ status: 'invalid', message: stderr.trim() });
      else reject(error);
    });
    // bash stops reading at the first fault, which its exit code reports.
    child.stdin?.on('error', () => undefined).end(script);
  });
}
