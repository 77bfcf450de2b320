import { nextCall } from '../../../engine/next.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { pickRun } from '../../../engine/runs.ts';
import { clip, count, fold, words } from '../../../markdown/words.ts';
import { idKey } from '../../problem/ids.ts';
import { itemFiles } from '../../problem/problem.ts';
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

export function lookup(project: Project, call: Lookup): Outcome {
  const run = pickRun(project, research, call.run);
  const all = search(run.docs, call);
  const offset = call.offset ?? 0;
  let room = PAGE_CHARACTERS;
  const page = all.slice(offset).filter(({ line }, index) => {
    room -= line.length + 30;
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

function search(docs: Research, { kind, ids, text, tier, dimension }: Lookup): Match[] {
  const terms = words(text ?? '');
  const says = (...texts: string[]): boolean => {
    const folded = fold(texts.join(' '));
    return terms.every((term) => folded.includes(term));
  };
  if (kind === 'items') {
    return itemFiles(docs.problem)
      .flatMap(({ items }) => items)
      .filter((item) => idKey(item.id) === idKey(text ?? '') || says(item.text))
      .map((item) => ({
        kind: item.kind,
        id: item.id,
        line: `${item.id} (line ${item.line}): ${clip(item.text, 160)}`,
      }));
  }

  const compared =
    docs.framework?.dimensions
      .filter(({ name }) => dimension && isSameDimension(name, dimension))
      .flatMap(({ facts }) => facts) ?? [];
  const onDimension = docs.facts.filter(
    (fact) => !dimension || compared.includes(fact.id) || fold(fact.dimension).includes(fold(dimension)),
  );
  const behind = new Set(onDimension.flatMap((fact) => sourcesOf(docs, fact)));
  const sources = docs.sources.filter(
    (one) =>
      (!ids || ids.includes(one.id)) &&
      (!tier || one.tier === tier) &&
      (!dimension || behind.has(one)) &&
      says(one.title, one.summary, ...one.links),
  );
  const facts = onDimension.filter(
    (one) =>
      (!ids || ids.includes(one.id)) &&
      (!tier || sourcesOf(docs, one).some((source) => source.tier === tier)) &&
      says(one.statement, one.dimension),
  );
  const length = ids ? 1200 : 160;
  return [
    ...(kind === 'facts'
      ? []
      : sources.map((one) => ({ kind: 'source', id: one.id, line: sourceLine(docs, one, length) }))),
    ...(kind === 'sources' ? [] : facts.map((one) => ({ kind: 'fact', id: one.id, line: factLine(one, length) }))),
  ];
}

function sourceLine(docs: Research, source: Source, length: number): string {
  const { id, tier, title, links, summary, questions, card } = source;
  const notes = [tier ?? card.fields.tier?.text, timelinessOf(docs, source).replace('_', ' '), questions]
    .filter(Boolean)
    .join(', ');
  return `Source #${id} (${notes}): ${[...new Set([clip(title, length), ...links, clip(summary, length)])].filter(Boolean).join(' — ')}`;
}

function factLine({ id, confidence, sources, dimension, statement }: Fact, length: number): string {
  return `Fact #${id} (${[confidence, cite('source', sources), dimension].filter(Boolean).join('; ')}): ${clip(statement, length)}`;
}
