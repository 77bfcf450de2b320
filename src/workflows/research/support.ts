import { once } from '../../base/memo.ts';
import { onDemand } from '../../workspace/on-demand.ts';
import { correctedDate, readDate } from '../evidence/dates.ts';
import { isWeb } from '../evidence/links.ts';
import { citations, cite } from './documents/citations.ts';
import type { Fact } from './documents/facts.ts';
import { sourcesOf } from './documents/registries.ts';
import type { Source } from './documents/sources.ts';
import type { Research } from './research.ts';
import { type Timeliness, timeliness } from './timeliness.ts';

/** Measured from the round's recorded date, so that the passing of time never spoils finished work. */
export function timelinessOf(
  { framing, round, today, evidence }: Research,
  source: Pick<Source, 'published' | 'links'>,
  level = framing?.level,
): Timeliness {
  const own = correctedDate(source.published, evidence.at(source.links[0] ?? '')?.page?.dates ?? []);
  const status = timeliness(own ? readDate(own) : source.published, level, round?.date ?? today);
  return status === 'outdated' && !round ? 'needs_verification' : status;
}

/** A source that is outdated, gone or outside the boundary stays on record and proves nothing. */
export function isEvidence(research: Research, source: Source): boolean {
  return (
    source.match !== 'none' && timelinessOf(research, source) !== 'outdated' && !research.evidence.isGone(source.links)
  );
}

export function isAuthoritative({ tier }: Source): boolean {
  return tier === 'L1' || tier === 'L2';
}

export function factsNumbered(research: Research, ids: readonly number[]): Fact[] {
  return ids.flatMap((id) => research.fact(id) ?? []);
}

/** "Fact #1, #3" */
export function citeFacts(facts: readonly Fact[]): string {
  const ids = facts.map(({ id }) => id);
  return cite('fact', ids);
}

export function concludedFacts({ reasoning }: Research): number[] {
  return reasoning?.conclusions.flatMap(({ facts }) => facts) ?? [];
}

/** The lines of the draft that cite facts. */
export const citingLines = once(({ draft, draftPath }: Research): { file: string; line: number; facts: number[] }[] =>
  (draft?.authored ?? [])
    .map(({ line, text }) => ({ file: draftPath, line, facts: citations(text, 'fact') }))
    .filter(({ facts }) => facts.length > 0),
);

/** The sources that count as evidence for these facts. */
export function supportOf(research: Research, facts: readonly Fact[]): Source[] {
  return [...new Set(facts.flatMap((fact) => sourcesOf(research, fact)))].filter((source) =>
    isEvidence(research, source),
  );
}

export function restsOnOutdated(research: Research, fact: Fact): boolean {
  const sources = sourcesOf(research, fact);
  return sources.length > 0 && sources.every((source) => outdatedIn(research).has(source));
}

export function outdatedAmong(research: Research, ids: readonly number[]): Fact[] {
  return factsNumbered(research, ids).filter((fact) => restsOnOutdated(research, fact));
}

const outdatedIn = once(
  (research: Research) => new Set(research.sources.filter((source) => timelinessOf(research, source) === 'outdated')),
);

/** Why verification shows that a fact cannot be relied on, if it does. */
export function disproof(research: Research, fact: Fact): string | undefined {
  const links = sourcesOf(research, fact).flatMap((source) => source.links);
  if (research.evidence.isGone(links)) return 'whose sources are all gone';
  const missing = fact.quote !== undefined && research.evidence.quoted(fact.quote, links)?.result === 'not_found';
  return missing ? 'whose quotation is not in its source' : undefined;
}

/** Marked as limited, or found to be behind a login. */
export function isLimited({ evidence }: Research, { limited, links }: Source): boolean {
  return limited || (links.length > 0 && links.every((link) => evidence.at(link)?.reach === 'login_required'));
}

/** The sources that this round added or draws on. Those kept from earlier rounds owe nothing until they are used. */
export function sourcesInUse(research: Research): Source[] {
  if (research.sources.every(({ id }) => id >= research.first.source)) return research.sources;
  const concluded = factsNumbered(research, concludedFacts(research));
  const facts = [...concluded, ...research.facts.filter(({ id }) => id >= research.first.fact)];
  const cited = new Set(facts.flatMap((fact) => sourcesOf(research, fact)));
  return research.sources.filter((source) => source.id >= research.first.source || cited.has(source));
}

/** On these hosts the publisher is the account, or the paper: so many segments of the path belong to its name. */
const SHARED_HOSTS: Record<string, number> = {
  'github.com': 1,
  'gitlab.com': 1,
  'medium.com': 1,
  'arxiv.org': 2,
  'doi.org': 2,
};

const tldts = onDemand(() => import('./domains.ts'));

/** Sources are independent when their publishers differ. */
export function publisherOf({ id, links: [link] }: Source): string {
  if (!link || !isWeb(link) || !URL.canParse(link)) return link ?? `#${id}`;
  const { hostname, pathname } = new URL(link);
  const domain = tldts().getDomain(hostname, { allowPrivateDomains: true }) ?? hostname;
  const [, ...segments] = pathname.toLowerCase().split('/');
  return [domain, ...segments.slice(0, SHARED_HOSTS[domain] ?? 0)].join('/');
}
