import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { ENTRY, type TestProject } from './project.ts';

/** Starts the built server on a free port of loopback. */
export async function listen(project: TestProject, env = {}, ...args: string[]) {
  const child = spawn(process.execPath, [ENTRY, 'serve', '--http', '0', ...args], {
    cwd: project.root,
    env: { ...project.env, ...env },
  });
  onTestFinished(() => child.kill('SIGKILL'));
  const [announcement] = await once(child.stdout, 'data');
  return { child, url: /http:\S+/.exec(announcement)[0] };
}
