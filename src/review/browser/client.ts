import { useEffect, useState } from 'preact/hooks';
import type { Answer, PageState, Place } from '../api.ts';
import { store, stored } from './storage.ts';

const POLL_MS = 1000;
const HIDDEN_POLL_MS = 5000;
const SECRET = 'secret';
const REFRESH = 'gatewright-refresh';

export function queryOf({ run, gate }: Place): string {
  return new URLSearchParams({ ...(run && { run }), ...(gate && { gate }) }).toString();
}

function post(path: string, secret: string | undefined, body?: Answer): Promise<Response> {
  return fetch(path, { method: 'POST', headers: { authorization: `Bearer ${secret}` }, body: JSON.stringify(body) });
}

/** Takes the secret out of the address, and says whether this browser may decide. */
async function gainAccess(): Promise<boolean> {
  const given = new URLSearchParams(location.hash.slice(1)).get(SECRET);
  if (given) history.replaceState(null, '', '/');
  for (const secret of [given, stored(SECRET)]) {
    const response = secret ? await post('/api/access', secret) : undefined;
    if (!response?.ok) continue;
    store(SECRET, (await response.json()).secret);
    return true;
  }
  return false;
}

/** Why the answer was not recorded, if it was not. */
export async function send(answer: Answer): Promise<string | undefined> {
  try {
    const response = await post('/api/answer', stored(SECRET), answer);
    return response.ok ? undefined : (await response.json()).error;
  } catch {
    return 'The review page has stopped. Your comments are kept: run `gatewright review` again.';
  } finally {
    dispatchEvent(new Event(REFRESH));
  }
}

export interface Live {
  state: PageState | undefined;
  /** The place that `state` is of. */
  query: string;
  mayDecide: boolean;
  trouble: string | undefined;
}

/** Follows the files. While nothing changes, a poll is answered with no body. */
export function useLive(query: string): Live {
  const [live, setLive] = useState<Live>({ state: undefined, query, mayDecide: false, trouble: undefined });
  useEffect(() => {
    const left = new AbortController();
    const { signal } = left;
    let etag = '';
    let timer = 0;
    let polling = Promise.resolve();

    const read = async (): Promise<Partial<Live> | undefined> => {
      const mayDecide = etag ? undefined : await gainAccess();
      const response = await fetch(`/api/state?${query}`, { headers: { 'if-none-match': etag }, signal });
      if (response.status === 304) return undefined;
      etag = response.headers.get('etag') ?? '';
      if (!response.ok) return { trouble: (await response.json()).error };
      return { state: await response.json(), query, mayDecide: mayDecide ?? (await gainAccess()), trouble: undefined };
    };
    const stopped = (): Partial<Live> => {
      etag = '';
      return { trouble: 'The review page has stopped. Run `gatewright review` again; your unsent comments are kept.' };
    };
    const poll = (): void => {
      polling = polling.then(async () => {
        clearTimeout(timer);
        const news = await read().catch(stopped);
        if (signal.aborted) return;
        if (news) setLive((last) => ({ ...last, ...news }));
        timer = window.setTimeout(poll, document.hidden ? HIDDEN_POLL_MS : POLL_MS);
      });
    };
    const afresh = (): void => {
      etag = '';
      poll();
    };

    poll();
    for (const name of [REFRESH, 'hashchange']) addEventListener(name, afresh, { signal });
    addEventListener('storage', ({ key }) => key === SECRET && afresh(), { signal });
    document.addEventListener('visibilitychange', poll, { signal });
    return () => {
      left.abort();
      clearTimeout(timer);
    };
  }, [query]);
  return live;
}
