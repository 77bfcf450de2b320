import { lookup } from 'node:dns';
import { lookup as lookupAll } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import { getProxyForUrl } from 'proxy-from-env';
import { Agent, type Dispatcher, ProxyAgent } from 'undici';
import { bareHost, isAllowedHost, isPublicAddress } from './address-guard.ts';

class PrivateAddress extends Error {
  constructor(host: string) {
    super(
      `${host} is a private address, which only the user can allow, with --allow-host after \`gatewright serve\` or \`check\``,
    );
  }
}

/** The check is made on the addresses that the socket will use, so a name cannot resolve differently in between. */
const publicOnly: LookupFunction = (hostname, options, done) => {
  lookup(hostname, { ...options, all: true }, (error, found) => {
    const first = found?.[0];
    if (error || !first) done(error, '');
    else if (!found.every(({ address }) => isPublicAddress(address))) done(new PrivateAddress(hostname), '');
    else if (options.all) done(null, found);
    else done(null, first.address, first.family);
  });
};

/** Picks the way to each address: guarded, allowed by the user, or through their proxy. */
export class Dispatchers {
  private readonly guarded = new Agent({ connect: { lookup: publicOnly } });
  private readonly open = new Agent();
  private readonly proxies = new Map<string, ProxyAgent>();

  constructor(private readonly allowedHosts: readonly string[]) {}

  async for(url: URL): Promise<Dispatcher> {
    const host = bareHost(url);
    const allowed = isAllowedHost(url, this.allowedHosts);
    // A literal address is never looked up, so the guard in the lookup would miss it.
    if (!allowed && isIP(host) && !isPublicAddress(host)) throw new PrivateAddress(host);

    const proxy = getProxyForUrl(url.href);
    if (!proxy) return allowed ? this.open : this.guarded;
    if (!allowed) await refuseIfPrivate(host);
    const agent = this.proxies.get(proxy) ?? new ProxyAgent(proxy);
    this.proxies.set(proxy, agent);
    return agent;
  }

  async close(): Promise<void> {
    await Promise.all([this.guarded, this.open, ...this.proxies.values()].map((agent) => agent.destroy()));
  }
}

/** A proxy resolves names itself. Behind one, a name often does not resolve here at all, and is left to it. */
async function refuseIfPrivate(host: string): Promise<void> {
  const found = await lookupAll(host, { all: true }).catch(() => []);
  if (!found.every(({ address }) => isPublicAddress(address))) throw new PrivateAddress(host);
}
