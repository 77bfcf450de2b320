import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

/** Nothing where there is no browser. It gets a home folder of its own, in which it keeps crash reports and caches. */
export async function launchChromium(args: string[] = []) {
  if (!executablePath) return undefined;
  const home = mkdtempSync(join(tmpdir(), 'gatewright-browser-'));
  const env = { ...process.env, HOME: home, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home };
  const browser = await chromium.launch({ executablePath, args, env });
  return browser.on('disconnected', () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
}
