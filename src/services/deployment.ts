import { setTimeout as sleep } from 'node:timers/promises';
import { fetch } from 'undici';

export interface Watch {
  url: string;
  /** Whether the text that came is the one that was deployed. */
  isExpected(text: string): boolean;
  waitSeconds: number;
  signal: AbortSignal;
  onLag(seen: string, waitedSeconds: number): Promise<void>;
}

export type Deployment = { status: 'live' } | { status: 'lagging'; seen: string };

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;
const REQUEST_MS = 10_000;
/** What identifies a page is in its head. */
const MOST_BYTES = 2 ** 20;

/** Asks for a page until it is the expected one, or the time is up. The address is the person's own, from the config. */
export async function awaitDeployment(watch: Watch): Promise<Deployment> {
  const start = performance.now();
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    const seen = await objection(watch);
    if (seen === undefined) return { status: 'live' };
    const waited = performance.now() - start;
    const left = 1000 * watch.waitSeconds - waited;
    if (left <= 0) return { status: 'lagging', seen };
    await watch.onLag(seen, Math.round(waited / 1000));
    await sleep(Math.min(pause, left), undefined, { signal: watch.signal });
  }
}

async function objection({ url, isExpected, signal }: Watch): Promise<string | undefined> {
  try {
    const response = await fetch(url, {
      headers: { 'cache-control': 'no-cache' },
      signal: AbortSignal.any([signal, AbortSignal.timeout(REQUEST_MS)]),
    });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body ?? []) {
      chunks.push(chunk);
      size += chunk.length;
      if (size >= MOST_BYTES) break;
    }
    if (!response.ok) return `it answers with status ${response.status}`;
    return isExpected(Buffer.concat(chunks).toString('utf8')) ? undefined : 'it serves other content';
  } catch (error) {
    signal.throwIfAborted();
    const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    return `it gives no answer (${cause instanceof Error ? cause.message : cause})`;
  }
}
