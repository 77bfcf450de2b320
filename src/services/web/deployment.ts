import { setTimeout as sleep } from 'node:timers/promises';
import { type Fetched, LIMITS, WebClient } from './web-client.ts';

export interface Watch {
  url: string;
  /** The size of what was deployed, which its images can make larger than any source. */
  bytes: number;
  /** Whether the text that came is the one that was deployed. */
  isExpected(text: string): boolean;
  waitSeconds: number;
  signal: AbortSignal;
  onLag(seen: string, waitedSeconds: number): Promise<void>;
}

export type Deployment = { status: 'live' } | { status: 'lagging'; seen: string };

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;
const PAST_CACHES = { 'cache-control': 'no-cache' };

/** Asks for a page until it is the expected one, or the time is up. */
export async function awaitDeployment(watch: Watch): Promise<Deployment> {
  const { url, bytes, signal } = watch;
  // The address is the person's own, from the config, so its host may be a private one.
  const client = new WebClient([new URL(url).hostname], signal, { ...LIMITS, bytes: LIMITS.bytes + bytes });
  const start = performance.now();
  try {
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      const seen = objection(await client.get(url, PAST_CACHES), watch);
      if (seen === undefined) return { status: 'live' };
      const waited = performance.now() - start;
      const left = 1000 * watch.waitSeconds - waited;
      if (left <= 0) return { status: 'lagging', seen };
      await watch.onLag(seen, Math.round(waited / 1000));
      await sleep(Math.min(pause, left), undefined, { signal });
    }
  } finally {
    await client.close();
  }
}

function objection(fetched: Fetched, { isExpected }: Watch): string | undefined {
  if ('failure' in fetched) return `it gives no answer (${fetched.failure})`;
  if (fetched.status >= 300) return `it answers with status ${fetched.status}`;
  return fetched.body && isExpected(fetched.body.toString()) ? undefined : 'it serves other content';
}
