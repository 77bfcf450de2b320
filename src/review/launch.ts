import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

/** An opener that has not failed by then is taken to be the browser itself. */
const FAILURE_MS = 3000;

function opener(env: NodeJS.ProcessEnv): string[] {
  if (env.BROWSER) return [env.BROWSER];
  if (process.platform === 'darwin') return ['open'];
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler'];
  if (env.WSL_DISTRO_NAME) return ['rundll32.exe', 'url.dll,FileProtocolHandler'];
  return env.DISPLAY || env.WAYLAND_DISPLAY ? ['xdg-open'] : [];
}

/** Hands a link to the person's browser, and says whether that seems to have worked. What the opener prints is dropped. */
export async function openInBrowser(link: string, env: NodeJS.ProcessEnv): Promise<boolean> {
  const [program, ...lead] = opener(env);
  if (!program) return false;
  const child = spawn(program, [...lead, link], { env, stdio: 'ignore', detached: true });
  child.unref();
  const exited = once(child, 'exit').then(
    ([code]) => code === 0,
    () => false,
  );
  return Promise.race([exited, sleep(FAILURE_MS, true, { ref: false })]);
}
