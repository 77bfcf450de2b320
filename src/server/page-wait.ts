import { setTimeout as sleep } from 'node:timers/promises';
import type { Means, Result } from '../engine/acting.ts';
import { openPageFor } from '../engine/open-pages.ts';
import type { Asking } from '../engine/questions.ts';

/** Clients give a call up after a minute. */
const WAIT_SECONDS = 25;
const LONGEST_WAIT_SECONDS = 45;
const POLL_MS = 200;
const PROGRESS_MS = 5000;

/** While a review page is open, waits a little for the person's answer. Without one, gives the page's address. */
export async function waitForPage(
  asking: Asking,
  { withProject, progress, signal, env }: Means,
): Promise<{ result: Result | undefined; page: string | undefined }> {
  const configured = Number.parseFloat(env.GATEWRIGHT_WAIT_SECONDS ?? '');
  const deadline =
    performance.now() + 1000 * (configured >= 0 ? Math.min(configured, LONGEST_WAIT_SECONDS) : WAIT_SECONDS);
  let reported = -PROGRESS_MS;
  for (;;) {
    const found = await withProject((project) => {
      const outcome = asking.collect(project);
      return { result: outcome && (asking.afterwards?.(project) ?? outcome), page: openPageFor(project, asking.run) };
    });
    if (found.result || !found.page || performance.now() >= deadline) return found;
    if (performance.now() - reported >= PROGRESS_MS) {
      reported = performance.now();
      await progress(`Waiting for the person, on the review page at ${found.page}`);
    }
    await sleep(POLL_MS, undefined, { signal });
  }
}
