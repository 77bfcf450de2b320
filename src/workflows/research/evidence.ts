import { onDemand } from '../../workspace/on-demand.ts';
import type { Fact } from './documents/facts.ts';
import { isWeb, linkKey, type Source } from './documents/sources.ts';
import type { Research } from './research.ts';
import { type Timeliness, timeliness } from './timeliness.ts';

/** Measured from the round's recorded date, so that the passing of time never spoils finished work. */
export function timelinessOf({ framing, round, today }: Research, source: Pick<Source, 'published'>): Timeliness {
  const status = timeliness(source.published, framing?.level, round?.date ?? today);
  return status === 'outdated' && !round ? 'needs_verification' : status;
}

export function sourcesOf(research: Research, fact: Pick<Fact, 'sources' | 'links' | 'file'>): Source[] {
  if (fact.sources.length > 0) return fact.sources.flatMap((id) => research.source(id, fact.file) ?? []);
  const keys = fact.links.map(linkKey);
  return research.sources.filter(({ links }) => links.some((link) => keys.includes(linkKey(link))));
}

/** An outdated source, or one outside the boundary, stays on record and proves nothing. */
export function isEvidence(research: Research, source: Source): boolean {
  return source.match !== 'none' && timelinessOf(research, source) !== 'outdated';
}

export function isAuthoritative({ tier }: Source): boolean {
  return tier === 'L1' || tier === 'L2';
}

export function factsNumbered(research: Research, ids: readonly number[]): Fact[] {
  return ids.flatMap((id) => research.fact(id) ?? []);
}

/** The sources that count as evidence for these facts. */
export function supportOf(research: Research, facts: readonly Fact[]): Source[] {
  return [...new Set(facts.flatMap((fact) => sourcesOf(research, fact)))].filter((source) =>
    isEvidence(research, source),
  );
}

export function restsOnOutdated(research: Research, fact: Fact): boolean {
  const sources = sourcesOf(research, fact);
  return sources.length > 0 && sources.every((source) => timelinessOf(research, source) === 'outdated');
}

/** The sources that this round added or draws on. Those kept from earlier rounds owe nothing until they are used. */
export function sourcesInUse(research: Research): Source[] {
  const concluded = factsNumbered(research, research.reasoning?.conclusions.flatMap(({ facts }) => facts) ?? []);
  const facts = [...concluded, ...research.facts.filter(({ id }) => id >= research.first.fact)];
  const cited = new Set(facts.flatMap((fact) => sourcesOf(research, fact)));
  return research.sources.filter((source) => source.id >= research.first.source || cited.has(source));
}

// On these hosts the publisher is the account, or the paper.
const SHARED_HOSTS: Record<string, number> = {
  'github.com': 1,
  'gitlab.com': 1,
  'medium.com': 1,
  'arxiv.org': 2,
  'doi.org': 2,
};

const tldts = onDemand(() => import('tldts'));

/** Sources are independent when their publishers differ. */
export function publisherOf({ id, links: [link] }: Source): string {
  if (!link || !isWeb(link) || !URL.canParse(link)) return link ?? `#${id}`;
  const { hostname, pathname } = new URL(link);
  const domain = tldts().getDomain(hostname, { allowPrivateDomains: true }) ?? hostname;
  return [
    domain,
    ...pathname
      .toLowerCase()
      .split('/')
      .slice(1, 1 + (SHARED_HOSTS[domain] ?? 0)),
  ].join('/');
}
