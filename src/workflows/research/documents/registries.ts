import { grouped } from '../../../base/lists.ts';
import { once } from '../../../base/memo.ts';
import type { CitedSource, Quotation } from '../../../engine/workflow.ts';
import { linkKey } from '../../evidence/links.ts';
import { cite } from './citations.ts';
import type { Fact } from './facts.ts';
import type { Source } from './sources.ts';

interface Registries {
  sources: Source[];
  source(id: number, from?: string): Source | undefined;
  facts: Fact[];
}

const placesByLink = once((sources: Source[]) =>
  grouped(sources.flatMap(({ links }, place) => links.map((link) => [linkKey(link), place]))),
);

export function sourcesOf(
  research: Omit<Registries, 'facts'>,
  fact: Pick<Fact, 'sources' | 'links' | 'file'>,
): Source[] {
  if (fact.sources.length > 0)
    return fact.sources.map((id) => research.source(id, fact.file)).filter((source) => source !== undefined);
  const places = fact.links.flatMap((link) => placesByLink(research.sources).get(linkKey(link)) ?? []);
  return [...new Set(places)].sort((a, b) => a - b).flatMap((place) => research.sources[place] ?? []);
}

const quotationOf = once(({ id, file, line, quote: text, card }: Fact): Quotation | undefined =>
  text === undefined ? undefined : { by: cite('fact', [id]), text, file, line: card.fields.quote?.line ?? line },
);

/** Each source with the words that facts quote from it. */
export function citedSources(registries: Registries): CitedSource[] {
  const quoted = new Map(registries.sources.map((source): [Source, Quotation[]] => [source, []]));
  for (const fact of registries.facts) {
    const quotation = quotationOf(fact);
    if (!quotation) continue;
    for (const source of sourcesOf(registries, fact)) quoted.get(source)?.push(quotation);
  }
  return registries.sources.map((source) => {
    const { id, file, line, links, limited, card } = source;
    return {
      id,
      name: cite('source', [id]),
      file,
      line,
      links,
      limited,
      published: card.fields.published?.text,
      quotations: quoted.get(source) ?? [],
    };
  });
}
