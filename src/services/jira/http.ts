import { setTimeout as sleep } from 'node:timers/promises';
import type { Dispatcher } from 'undici';
import { z } from 'zod';
import { jsonOrNothing } from '../../base/json.ts';
import { retryAfterMs } from '../retry-after.ts';
import { connectionFault, dispatcherFor } from './connection.ts';
import { JiraError, Unconfirmed } from './errors.ts';
import type { Site } from './site.ts';

export const TRIES = 4;
const TIMEOUT_MS = 30_000;
const LONGEST_WAIT_S = 60;

const errorsSchema = z.object({
  errorMessages: z.array(z.string()).catch([]),
  errors: z.record(z.string(), z.string()).catch({}),
});

export interface Request<T> {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** Below `/rest/api/N`. */
  path: string;
  body?: unknown;
  answer: z.ZodType<T>;
  /** Set where sending it twice would make two of something. */
  once?: boolean;
}

interface Response {
  status: number;
  headers: Dispatcher.ResponseData['headers'];
  json: unknown;
}

/** Talks to the configured origin alone, and follows no redirect. */
export class Http {
  private readonly dispatcher: Dispatcher;
  private readonly origin: string;
  private readonly base: string;

  constructor(
    private readonly site: Site,
    private readonly signal: AbortSignal,
  ) {
    this.dispatcher = dispatcherFor(site.url);
    this.origin = new URL(site.url).origin;
    this.base = `${site.url.slice(this.origin.length)}/rest/api/${site.edition === 'cloud' ? 3 : 2}`;
  }

  close(): Promise<void> {
    return this.dispatcher.destroy();
  }

  /** Waits before try number `attempt + 1`: twice as long each time, with jitter, and never less than Jira asked. */
  backOff(attempt: number, seconds = 0): Promise<void> {
    const own = this.site.waitMs * 2 ** (attempt - 1) * (1 + Math.random() / 4);
    return sleep(Math.max(own, 1000 * seconds), undefined, { signal: this.signal });
  }

  async send<T>(request: Request<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      const response = await this.exchange(request);
      if (response instanceof Unconfirmed) {
        if (request.once || attempt === TRIES) throw response;
        await this.backOff(attempt);
      } else if (response.status === 429 || response.status >= 500) {
        await this.waitOrGiveUp(request, response, attempt);
      } else {
        return this.read(request, response);
      }
    }
  }

  /** After a 429 nothing was done, so any request may go again. After a 5xx it may have been. */
  private async waitOrGiveUp({ once }: Request<unknown>, response: Response, attempt: number): Promise<void> {
    const seconds = Math.ceil((retryAfterMs(String(response.headers['retry-after'])) ?? 0) / 1000);
    const isLimited = response.status === 429;
    const failure = isLimited
      ? new JiraError('Jira’s rate limit is used up.', `Try again in ${Math.max(seconds, 60)} seconds.`, 429)
      : new Unconfirmed(`Jira answered ${response.status}`);
    if (attempt === TRIES || seconds > LONGEST_WAIT_S) throw failure;

    const mayRepeat = isLimited || !once;
    // The search for a create that is in doubt respects Jira's wait too.
    if (mayRepeat || seconds > 0) await this.backOff(attempt, seconds);
    if (!mayRepeat) throw failure;
  }

  private async exchange({ method, path, body }: Request<unknown>): Promise<Response | Unconfirmed> {
    try {
      const response = await this.dispatcher.request({
        origin: this.origin,
        method,
        path: this.base + path,
        headers: {
          authorization: this.site.authorization,
          accept: 'application/json',
          'content-type': 'application/json',
        },
        body: body === undefined ? null : JSON.stringify(body),
        signal: AbortSignal.any([this.signal, AbortSignal.timeout(TIMEOUT_MS)]),
      });
      return {
        status: response.statusCode,
        headers: response.headers,
        json: jsonOrNothing(await response.body.text()),
      };
    } catch (error) {
      this.signal.throwIfAborted();
      const fault = connectionFault(error, this.site.url, this.dispatcher);
      if (fault instanceof Unconfirmed) return fault;
      throw fault;
    }
  }

  private read<T>({ method, path, answer, once }: Request<T>, { status, headers, json }: Response): T {
    // With a dead token Jira may go on as an anonymous user, answer 200, and say so only here.
    const login = String(headers['x-seraph-loginreason']);
    if (login.includes('AUTHENTICATION_DENIED'))
      throw new JiraError(
        'Jira has locked the account behind a CAPTCHA.',
        'Log in once in a browser, then export again.',
      );
    if (status === 401 || login.includes('AUTHENTICATED_FAILED'))
      throw new JiraError(
        'Jira rejected the token: it is wrong, or has expired.',
        'Put a new one in the server’s environment, and restart the server.',
      );
    if (status >= 300 && status < 400)
      throw new JiraError(
        'Jira answered with a redirect, which is never followed with a token.',
        'Set JIRA_BASE_URL to the final address, past any login page.',
      );
    if (status >= 400) {
      const fix =
        status === 400
          ? 'Correct the epic, or plan.jira.fields in the config.'
          : 'Check JIRA_BASE_URL, the project key, and that the account may browse, create, edit and link issues.';
      throw new JiraError(
        `Jira answered ${status} to ${method} ${path.replace(/\?.*/, '')}${this.complaints(json)}.`,
        fix,
        status,
      );
    }
    const result = answer.safeParse(json);
    if (result.success) return result.data;
    if (once) throw new Unconfirmed('Jira’s answer could not be read');
    throw new JiraError(
      `What ${this.site.url} answered is not Jira’s API, perhaps a login page.`,
      'Check JIRA_BASE_URL.',
    );
  }

  /** Text from the server, on one line and without the credentials. */
  quote(text: string): string {
    const clean = this.site.secrets.reduce((rest, secret) => rest.replaceAll(secret, '[hidden]'), text);
    return clean.replace(/[\s\p{Cc}]+/gu, ' ').slice(0, 400);
  }

  private complaints(json: unknown): string {
    const { errorMessages = [], errors = {} } = errorsSchema.safeParse(json).data ?? {};
    const all = [...errorMessages, ...Object.entries(errors).map(([field, text]) => `${field}: ${text}`)];
    return all.length > 0 ? `: ${this.quote(all.join('; ')).replace(/\.$/, '')}` : '';
  }
}
