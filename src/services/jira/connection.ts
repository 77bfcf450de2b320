import { getProxyForUrl } from 'proxy-from-env';
import { Agent, type Dispatcher, ProxyAgent } from 'undici';
import { z } from 'zod';
import { JiraError, Unconfirmed } from './errors.ts';

const LIMITS = { maxResponseSize: 16 * 2 ** 20 };
const CERTIFICATE = /CERT|UNABLE_TO_VERIFY|^UND_ERR_PRX_TLS/;
const UNREACHED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|UND_ERR_(CONNECT_TIMEOUT|PRX)|ERR_(TLS|SSL)_)/;
const PROXY_FIX = 'Check https_proxy in the server’s environment, or name Jira’s host in no_proxy.';

const faultSchema = z.object({ code: z.string(), message: z.string() });

/** A proxy gets only a tunnel, and cannot read the token. Plain http, which is loopback alone, never goes through one. */
export function dispatcherFor(url: string): Dispatcher {
  const proxy = url.startsWith('https:') ? getProxyForUrl(url) : '';
  if (!proxy) return new Agent(LIMITS);
  try {
    return new ProxyAgent({ uri: proxy, ...LIMITS });
  } catch {
    // Neither the value nor the parser's message is repeated: they could hold a password.
    throw new JiraError('The proxy’s address cannot be read.', PROXY_FIX);
  }
}

/** Why no response came. It is `Unconfirmed` unless the fault came before a byte of the request had left. */
export function connectionFault(error: unknown, url: string, dispatcher: Dispatcher): JiraError {
  const { code = 'timed out', message = '' } = faultSchema.safeParse(error).data ?? {};
  const proxyStatus = /^Proxy response \((\d+)\)/.exec(message)?.[1];
  if (proxyStatus) return new JiraError(`The proxy answered ${proxyStatus}, and opened no way to ${url}.`, PROXY_FIX);
  if (CERTIFICATE.test(code))
    return new JiraError(
      `${url} cannot be reached (${code}).`,
      'Name its authority’s certificate in NODE_EXTRA_CA_CERTS.',
    );
  if (!UNREACHED.test(code)) return new Unconfirmed(`The connection to Jira broke (${code})`);
  return dispatcher instanceof ProxyAgent
    ? new JiraError(`${url} cannot be reached through the proxy (${code}).`, PROXY_FIX)
    : new JiraError(`${url} cannot be reached (${code}).`, 'Check JIRA_BASE_URL and the network.');
}
