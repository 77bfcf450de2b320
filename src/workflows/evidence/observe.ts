import { sha256 } from '../../base/hash.ts';
import { withLineEnds } from '../../markdown/edit.ts';
import { clip } from '../../markdown/words.ts';
import { type Page, readPage } from '../../services/web/page.ts';
import { type Answered, LIMITS, WebClient } from '../../services/web/web-client.ts';
import { isWeb, linkKey } from './links.ts';
import { type Observation, type Observed, quotationKey } from './observation.ts';
import { quotationFinder } from './quotation.ts';

/** A link to look at, with the words to look for. A file of the project comes with its content. */
export interface Target {
  link: string;
  quotations: string[];
  file?: { bytes: Buffer; hash: string | undefined } | { failure: string } | undefined;
}

export interface Observing {
  /** From the user's flag or environment. No file of the project has a say. */
  allowedHosts: readonly string[];
  signal: AbortSignal;
  progress(message: string): Promise<void>;
}

type Sighting = Pick<Observation, 'reach' | 'detail' | 'fileHash'> & { page?: Page };

const LOGIN = /(^|[./])(log-?in|sign[-_]?in|sso|authorize|oauth2?)\b/i;

export async function observe(
  targets: readonly Target[],
  { allowedHosts, signal, progress }: Observing,
): Promise<Observed[]> {
  const client = new WebClient(allowedHosts, signal);
  let done = 0;
  try {
    return await Promise.all(
      targets.map(async (target) => {
        const sighting = isWeb(target.link)
          ? await onTheWeb(client, target.link, signal)
          : await inProject(target, signal);
        await progress(`Checked ${++done} of ${targets.length} sources`);
        return recorded(target, sighting);
      }),
    );
  } finally {
    await client.close();
  }
}

async function inProject({ link, file }: Target, signal: AbortSignal): Promise<Sighting> {
  if (!file) return { reach: 'gone', detail: 'no such file' };
  if ('failure' in file) return { reach: 'not_checked', detail: file.failure };
  return { reach: 'reachable', fileHash: file.hash, page: await readPage(file.bytes, '', link, signal) };
}

async function onTheWeb(client: WebClient, link: string, signal: AbortSignal): Promise<Sighting> {
  const fetched = await client.get(link);
  if ('failure' in fetched) return { reach: 'not_checked', detail: clip(fetched.failure, 160) };
  const { url, status, body, contentType } = fetched;
  const refused = refusal(link, fetched);
  if (refused) return { reach: refused, detail: status < 300 ? 'it redirects to a sign-in page' : `HTTP ${status}` };

  const tooLarge: Page = {
    kind: 'other',
    text: '',
    dates: [],
    incomplete: `it is larger than ${LIMITS.bytes / 2 ** 20} MiB`,
  };
  const page = body ? await readPage(body, contentType, url.pathname, signal) : tooLarge;
  const moved = fetched.movedForGood && linkKey(url.href) !== linkKey(link);
  return moved ? { reach: 'moved', detail: clip(url.href, 300), page } : { reach: 'reachable', page };
}

/** Only the server's own word makes a page gone. A fault of the server or of the network proves nothing. */
function refusal(link: string, { url, status }: Answered): Observation['reach'] | undefined {
  if (status === 404 || status === 410) return 'gone';
  if (status === 401 || status === 402) return 'login_required';
  if (status === 403 || status === 429 || status === 451) return 'blocked';
  if (status >= 300) return 'not_checked';
  const asksLogin = (address: URL): boolean => LOGIN.test(address.host + address.pathname);
  return asksLogin(url) && !asksLogin(new URL(link)) ? 'login_required' : undefined;
}

function recorded({ link, quotations }: Target, { page, ...sighting }: Sighting): Observed {
  const observation = { link, ...sighting, when: new Date().toISOString(), quotations: {} };
  if (!page) return { observation, text: undefined };
  const text = withLineEnds(page.text.toWellFormed(), '\n');
  const { kind, dates, incomplete } = page;
  const find = quotations.length > 0 ? quotationFinder({ kind, text, incomplete }) : undefined;
  return {
    text,
    observation: {
      ...observation,
      page: {
        kind,
        title: page.title && clip(page.title, 160),
        dates: dates.slice(-4),
        hash: sha256(text),
        incomplete,
      },
      quotations: Object.fromEntries(
        find ? quotations.map((quotation) => [quotationKey(quotation), find(quotation)]) : [],
      ),
    },
  };
}
