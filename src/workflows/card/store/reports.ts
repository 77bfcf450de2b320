import { Refusal, readable } from '../../../base/refusal.ts';
import type { Project } from '../../../engine/project.ts';
import { type Breakdown, readBreakdown } from '../documents/breakdown.ts';
import { type Cells, setRow } from '../documents/columns.ts';
import {
  type Metadata,
  type MetadataForm,
  type MetadataValues,
  metadataList,
  metadataValue,
  readMetadata,
  setMetadata,
} from '../documents/metadata.ts';
import { newRegistry, REGISTRY, type RegistryColumn, readRegistry } from '../documents/registry.ts';
import { breakdownFile, breakdownId, breakdownSlugs, cardFiles, registryFile, slugIn } from '../layout.ts';
import { type Mode, readMode } from '../modes.ts';
import { cardSettings } from '../settings.ts';

export function openBreakdown(project: Project, slug: string): Breakdown | undefined {
  const document = project.written(breakdownFile(project, slug));
  return document && readBreakdown(document);
}

/** By its slug, its id or its path. */
export function namedBreakdown(project: Project, name: string): Breakdown {
  const slug = slugIn(name) ?? name;
  const breakdown = /[/\\\0]/.test(slug) ? undefined : openBreakdown(project, slug);
  if (breakdown) return breakdown;
  throw new Refusal(`There is no breakdown "${name}".`, 'Pass the slug of a report that card_search_registry lists.');
}

/** A new file takes the form of its neighbours, or else that of the rest of the store. */
export function formFor(project: Project, kind: 'card' | 'breakdown'): MetadataForm {
  const card = cardFiles(project).at(-1)?.path;
  const breakdown = breakdownSlugs(project)
    .map((slug) => breakdownFile(project, slug))
    .at(-1);
  const models = kind === 'card' ? [card, breakdown, registryFile(project)] : [breakdown, registryFile(project), card];
  const forms = models.map((path) => path && readable(() => metadataAt(project, path)?.form));
  return forms.find((form) => form === 'yaml' || form === 'table') ?? 'yaml';
}

function metadataAt(project: Project, path: string): Metadata | undefined {
  const document = project.document(path);
  return document && readMetadata(document);
}

export function ownerOf(project: Project): string {
  return cardSettings(project).owner ?? project.surroundings.identity().name;
}

export function createStore(project: Project): void {
  if (project.written(registryFile(project))) return;
  project.write(registryFile(project), newRegistry(formFor(project, 'breakdown'), ownerOf(project), project.today));
}

export interface DerivedCard {
  id: string;
  path: string;
  report: string | undefined;
  mode: Mode | undefined;
}

/** The cards of the store with the report that each names. With `slug`, only the cards of that report. */
export function derivedCards(project: Project, slug?: string): DerivedCard[] {
  return cardFiles(project).flatMap(({ id, path }) => {
    const metadata = readable(() => {
      const bytes = project.files.read(path);
      // Parsing is the slow part. Only in UTF-16 or a code page could the name be there in other bytes.
      const cannotName = slug && /^[\w-]+$/.test(slug) && !bytes?.includes(0) && !bytes?.includes(slug);
      return cannotName ? undefined : metadataAt(project, path);
    });
    const report = metadata && slugIn(metadataValue(metadata, 'research_report'));
    if (!metadata || (slug !== undefined && report !== slug)) return [];
    return [{ id, path, report, mode: readMode(metadataValue(metadata, 'mode')) }];
  });
}

/** The counted keys of a breakdown's metadata. Lists keep the order that they have. */
export function countsOf(
  breakdown: Breakdown,
  cards: DerivedCard[],
): { modes_derived: string[]; derived_cards: string[]; source_count: number } {
  const inOrder = (key: string, now: string[]): string[] => [
    ...new Set([...metadataList(breakdown.metadata, key).filter((item) => now.includes(item)), ...now]),
  ];
  const modes = cards.map(({ id, mode }) => mode ?? breakdown.derivations.find(({ card }) => card === id)?.mode);
  // A card whose mode is written nowhere else may be why a mode is listed.
  const kept = modes.includes(undefined) ? metadataList(breakdown.metadata, 'modes_derived') : [];
  return {
    modes_derived: inOrder('modes_derived', [...kept, ...modes.flatMap((mode) => mode ?? [])]),
    derived_cards: inOrder(
      'derived_cards',
      cards.map(({ id }) => id),
    ),
    source_count: breakdown.sources.length,
  };
}

/** The registry row that agrees with a breakdown's metadata. */
export function rowFor({ slug, metadata }: Breakdown): Required<Cells<RegistryColumn>> {
  const value = (key: string): string => metadataValue(metadata, key);
  return {
    id: breakdownId(slug),
    topic: value('topic'),
    slug,
    modes: metadataList(metadata, 'modes_derived').join(', '),
    status: value('status'),
    sources: value('source_count'),
    cards: metadataList(metadata, 'derived_cards').join(', '),
    created: value('created'),
    updated: value('updated'),
  };
}

export function setReportMetadata(project: Project, slug: string, values: MetadataValues): void {
  project.edit(breakdownFile(project, slug), '', (document) => setMetadata(document, values));
}

/** Recounts a breakdown's metadata from the files, and brings its registry row into line. */
export function register(project: Project, slug: string): void {
  const before = openBreakdown(project, slug);
  if (!before) return;
  setReportMetadata(project, slug, countsOf(before, derivedCards(project, slug)));
  const values = rowFor(openBreakdown(project, slug) ?? before);

  createStore(project);
  project.edit(registryFile(project), '', (registry) => {
    const line = readRegistry(registry).find((row) => row.slug === slug)?.line;
    const edits = setRow(registry, REGISTRY, values, line);
    const isDated = edits.length > 0 && readMetadata(registry).entries.has('updated');
    return [...edits, ...(isDated ? setMetadata(registry, { updated: project.today }) : [])];
  });
}
