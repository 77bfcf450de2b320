import { applying } from '../../../base/lists.ts';
import { nextCall } from '../../../engine/next.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { pickRun } from '../../../engine/runs.ts';
import { clip, count, fold, words } from '../../../markdown/words.ts';
import { idKey } from '../../problem/ids.ts';
import { allItems } from '../../problem/problem.ts';
import { cite } from '../documents/citations.ts';
import type { Fact } from '../documents/facts.ts';
import { isSameDimension } from '../documents/framework.ts';
import { sourcesOf } from '../documents/registries.ts';
import type { Source, Tier } from '../documents/sources.ts';
import type { Research } from '../research.ts';
import { timelinessOf } from '../support.ts';
import { research } from '../workflow.ts';

export const LOOKUP_KINDS = ['sources', 'facts', 'items'] as const;

export interface Lookup {
  kind?: (typeof LOOKUP_KINDS)[number] | undefined;
  ids?: number[] | undefined;
  text?: string | undefined;
  tier?: Tier | undefined;
  dimension?: string | undefined;
  offset?: number | undefined;
  run?: string | undefined;
}

interface Match {
  kind: string;
  id: number | string;
  line: string;
}

/** About 600 tokens. */
const PAGE_CHARACTERS = 1700;
/** What a match costs beside its line, in the structured content. */
const MATCH_CHARACTERS = 30;

export function lookup(project: Project, call: Lookup): Outcome {
  const run = pickRun(project, research, call.run);
  const all = search(run.docs, call);
  const offset = call.offset ?? 0;
  let room = PAGE_CHARACTERS;
  const page = all.slice(offset).filter(({ line }, index) => {
    room -= line.length + MATCH_CHARACTERS;
    return room >= 0 || index === 0;
  });
  const rest = all.length - offset - page.length;
  const more = rest > 0 ? [`${rest} more: pass offset ${offset + page.length}.`] : [];
  return {
    run: run.id,
    summary: [`${count(all.length, 'match', 'matches')}.`, ...page.map(({ line }) => line), ...more],
    data: { total: all.length, matches: page.map(({ kind, id }) => ({ kind, id })) },
    next: nextCall(run)?.call,
  };
}

function search(docs: Research, call: Lookup): Match[] {
  if (call.kind === 'items') return matchingItems(docs, call.text ?? '');
  const { kind, ids, text = '', tier, dimension } = call;
  const says = sayingAll(text);
  const isAsked = ({ id }: Source | Fact): boolean => ids?.includes(id) ?? true;
  const length = ids ? 1200 : 160;

  const relevant = dimension ? factsOn(docs, dimension) : docs.facts;
  const behind = new Set(relevant.flatMap((fact) => sourcesOf(docs, fact)));
  const sources = (kind === 'facts' ? [] : docs.sources)
    .filter((source) => isAsked(source) && says(source.title, source.summary, ...source.links))
    .filter((source) => (!tier || source.tier === tier) && (!dimension || behind.has(source)));
  const facts = (kind === 'sources' ? [] : relevant)
    .filter((fact) => isAsked(fact) && says(fact.statement, fact.dimension))
    .filter((fact) => !tier || sourcesOf(docs, fact).some((source) => source.tier === tier));
  return [
    ...sources.map((source) => ({ kind: 'source', id: source.id, line: sourceLine(docs, source, length) })),
    ...facts.map((fact) => ({ kind: 'fact', id: fact.id, line: factLine(fact, length) })),
  ];
}

/** Tells whether some texts hold every word of the query. */
function sayingAll(query: string): (...texts: string[]) => boolean {
  const terms = words(query);
  return (...texts) => {
    const folded = fold(texts.join(' '));
    return terms.every((term) => folded.includes(term));
  };
}

function matchingItems({ problem }: Research, query: string): Match[] {
  const says = sayingAll(query);
  return allItems(problem)
    .filter(({ id, text }) => idKey(id) === idKey(query) || says(text))
    .map(({ kind, id, line, text }) => ({ kind, id, line: `${id} (line ${line}): ${clip(text, 160)}` }));
}

/** The facts that name a dimension, and those that the comparison names for it. */
function factsOn({ framework, facts }: Research, dimension: string): Fact[] {
  const rows = framework?.dimensions.filter(({ name }) => isSameDimension(name, dimension)) ?? [];
  const compared = rows.flatMap((row) => row.facts);
  return facts.filter((fact) => compared.includes(fact.id) || fold(fact.dimension).includes(fold(dimension)));
}

function sourceLine(docs: Research, source: Source, length: number): string {
  const { id, tier, title, links, summary, questions, card } = source;
  const notes = applying(tier ?? card.fields.tier?.text, timelinessOf(docs, source).replace('_', ' '), questions);
  const parts = new Set(applying(clip(title, length), ...links, clip(summary, length)));
  return `Source #${id} (${notes.join(', ')}): ${[...parts].join(' — ')}`;
}

function factLine({ id, confidence, sources, dimension, statement }: Fact, length: number): string {
  const notes = applying(confidence, cite('source', sources), dimension);
  return `Fact #${id} (${notes.join('; ')}): ${clip(statement, length)}`;
}
