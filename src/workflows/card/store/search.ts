import { grouped } from '../../../base/lists.ts';
import { byText, once } from '../../../base/memo.ts';
import type { Project } from '../../../engine/project.ts';
import type { Document } from '../../../markdown/document.ts';
import { onDemand } from '../../../workspace/on-demand.ts';
import { type RegistryRow, readRegistry } from '../documents/registry.ts';
import { breakdownId, RESEARCH_FOLDER, registryFile, slugOfFile, topicWords } from '../layout.ts';

const pluralize = onDemand(async () => (await import('pluralize')).default);
const FILLER = /^(a|an|the|of|and|or|for|in|on|to|as|with|vs|versus|about|how|what|why|is|are|do|does)$/;
const LEAST_OVERLAP = 0.5;

export interface Match {
  slug: string;
  /** Absent for a breakdown that the registry lacks. */
  row: RegistryRow | undefined;
  /** The same words as the query, whatever their order, case and number. */
  isSameTopic: boolean;
}

interface Entry extends Omit<Match, 'isSameTopic'> {
  /** The terms of its slug, and of its topic. */
  names: Set<string>[];
}

/** No rule tells "caches" from "beaches", or "zombies" from "armies". So "cache" and "zombie" are cut to match. */
const singular = byText((word) =>
  pluralize()
    .singular(word)
    .replace(/(?<=[cs]h|[sxzo])e$/, '')
    .replace(/ie$/, 'y'),
);

function termsOf(text: string): Set<string> {
  const all = topicWords(text);
  const telling = all.filter((word) => !FILLER.test(word));
  return new Set((telling.length > 0 ? telling : all).map(singular));
}

interface Index {
  files: Set<string>;
  byTerm: Map<string, Entry[]>;
}

const indexOf = once((registry: Document): Index => {
  const rows = new Map(readRegistry(registry).map((row) => [row.slug, row]));
  const entries = [...rows].map(([slug, row]) => ({ slug, row, names: [termsOf(slug), termsOf(row.cell('topic'))] }));
  const termsIn = ({ names }: Entry): string[] => [...new Set(names.flatMap((name) => [...name]))];
  const byTerm = grouped(entries.flatMap((entry) => termsIn(entry).map((term) => [term, entry] as const)));
  return { files: new Set([...rows.keys()].map((slug) => `${breakdownId(slug)}.md`)), byTerm };
});

/** The reports on a topic, the closest first. */
export function searchReports(project: Project, query: string): Match[] {
  const registry = project.document(registryFile(project));
  const index = registry && indexOf(registry);
  const unlisted = project.files
    .names(RESEARCH_FOLDER)
    .filter((name) => !index?.files.has(name))
    .flatMap((name) => slugOfFile(name) ?? [])
    .map((slug) => ({ slug, row: undefined, names: [termsOf(slug)] }));
  const asked = [...termsOf(query)];
  const sharingATerm = new Set(asked.flatMap((term) => index?.byTerm.get(term) ?? []));

  return [...sharingATerm, ...unlisted]
    .flatMap((entry) => scored(entry, asked) ?? [])
    .sort((a, b) => b.score - a.score)
    .map(({ match }) => match);
}

/** A report matches if it has half of the query's terms, or the query has all of its name. */
function scored({ slug, row, names }: Entry, asked: string[]): { match: Match; score: number } | undefined {
  const shareOf = (name: Set<string>): number => asked.filter((term) => name.has(term)).length / (name.size || 1);
  const ofQuery = asked.filter((term) => names.some((name) => name.has(term))).length / (asked.length || 1);
  const ofName = Math.max(...names.map(shareOf));
  if (ofQuery < LEAST_OVERLAP && ofName < 1) return undefined;
  const isSameTopic = names.some((name) => name.size === asked.length && shareOf(name) === 1);
  const isRetired = /^(superseded|archived)/.test(row?.cell('status') ?? '');
  return { match: { slug, row, isSameTopic }, score: ofQuery + ofName - (isRetired ? 0.01 : 0) };
}
