import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit, { type LimitFunction } from 'p-limit';
import { fetch, type Response } from 'undici';
import { errorCode } from '../../base/refusal.ts';
import { retryAfterMs } from '../retry-after.ts';
import { Dispatchers } from './dispatchers.ts';

export interface Limits {
  overall: number;
  perHost: number;
  /** For one request, from connecting to the last byte. */
  timeoutMs: number;
  redirects: number;
  /** After decompression. */
  bytes: number;
  longestWaitMs: number;
}

export const LIMITS: Limits = {
  overall: 16,
  perHost: 4,
  timeoutMs: 20_000,
  redirects: 5,
  bytes: 20 * 2 ** 20,
  longestWaitMs: 10_000,
};

export interface Answered {
  /** The last address, after redirects. */
  url: URL;
  status: number;
  movedForGood: boolean;
  contentType: string;
  /** Absent on an error status, and over the limit. */
  body: Buffer | undefined;
}

export type Fetched = Answered | { failure: string };

type Headers = Record<string, string>;

const REDIRECTS = [301, 302, 303, 307, 308];
const RETRIES = 2;
const HEADERS = {
  'user-agent': 'gatewright (checks cited sources)',
  accept: 'text/html, application/pdf, text/*;q=0.9, */*;q=0.5',
};

/** Fetches pages politely, and only from where it may. */
export class WebClient {
  private readonly dispatchers: Dispatchers;
  private readonly overall: LimitFunction;
  private readonly hosts = new Map<string, LimitFunction>();

  constructor(
    allowedHosts: readonly string[],
    private readonly signal: AbortSignal,
    private readonly limits: Limits = LIMITS,
  ) {
    this.dispatchers = new Dispatchers(allowedHosts);
    this.overall = pLimit(limits.overall);
    // Each request under way, and each that waits, listens for the cancellation.
    setMaxListeners(0, signal);
  }

  /** Rejects only when cancelled. */
  async get(address: string, headers: Headers = {}): Promise<Fetched> {
    try {
      let url = new URL(address);
      let movedForGood = false;
      for (let hop = 0; hop <= this.limits.redirects; hop++) {
        if (!/^https?:$/.test(url.protocol)) return { failure: `only http and https are fetched, not ${url.protocol}` };
        const { location, ...answer } = await this.patiently(url, headers);
        if (!REDIRECTS.includes(answer.status) || !location) return { ...answer, url, movedForGood };
        movedForGood ||= answer.status === 301 || answer.status === 308;
        url = new URL(location, url);
      }
      return { failure: `more than ${this.limits.redirects} redirects` };
    } catch (error) {
      this.signal.throwIfAborted();
      return { failure: this.causeOf(error) };
    }
  }

  close(): Promise<void> {
    return this.dispatchers.close();
  }

  /** A request that waits keeps its host's place, which slows that host down, and frees its place among all. */
  private patiently(url: URL, headers: Headers): Promise<Exchange> {
    const host = this.hosts.get(url.host) ?? pLimit(this.limits.perHost);
    this.hosts.set(url.host, host);
    return host(async () => {
      for (let retry = 0; ; retry++) {
        const exchange = await this.overall(() => this.request(url, headers));
        const wait = [429, 503].includes(exchange.status) ? retryAfterMs(exchange.retryAfter) : undefined;
        if (wait === undefined || wait > this.limits.longestWaitMs || retry === RETRIES) return exchange;
        await sleep(wait, undefined, { signal: this.signal });
      }
    });
  }

  private async request(url: URL, more: Headers): Promise<Exchange> {
    this.signal.throwIfAborted();
    // One deadline for the whole request: an idle timer would never trip on a server that drips.
    const deadline = new AbortController();
    const timer = setTimeout(
      () => deadline.abort(new Error(`no whole answer within ${this.limits.timeoutMs / 1000} s`)),
      this.limits.timeoutMs,
    );
    const cancel = (): void => deadline.abort();
    this.signal.addEventListener('abort', cancel);
    try {
      const dispatcher = await this.dispatchers.for(url);
      const headers = { ...HEADERS, ...more };
      const response = await fetch(url, { dispatcher, redirect: 'manual', headers, signal: deadline.signal });
      const header = (name: string): string => response.headers.get(name) ?? '';
      const body = await readBody(response, this.limits.bytes);
      return {
        status: response.status,
        contentType: header('content-type'),
        location: header('location'),
        retryAfter: header('retry-after'),
        body,
      };
    } finally {
      clearTimeout(timer);
      this.signal.removeEventListener('abort', cancel);
    }
  }

  private causeOf(error: unknown): string {
    if (!(error instanceof Error)) return String(error);
    if (error.cause !== undefined) return this.causeOf(error.cause);
    const code = errorCode(error) ?? '';
    if (code === 'ENOTFOUND' || code === 'EAI_AGAIN')
      return 'the host name does not resolve: it does not exist, or this machine is offline';
    return code === 'ECONNREFUSED' ? 'the connection was refused' : error.message || code;
  }
}

interface Exchange extends Pick<Answered, 'status' | 'contentType' | 'body'> {
  location: string;
  retryAfter: string;
}

/** Counts bytes as they are decompressed, so a small archive cannot become a large page. */
async function readBody(response: Response, most: number): Promise<Buffer | undefined> {
  if (!response.ok) {
    await response.body?.cancel();
    return undefined;
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > most) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
