import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import { ERA, slugIn } from '../layout.ts';
import { emptyTable, type Listed, readListing } from './columns.ts';
import { type MetadataForm, writeHeader } from './metadata.ts';

export const REGISTRY = {
  section: { title: 'Registry', spellings: /^registry$/ },
  columns: {
    id: { name: 'id', spellings: /^id$/ },
    topic: { name: 'topic', spellings: /^topic$/ },
    slug: { name: 'slug', spellings: /^slug$/ },
    modes: { name: 'mode(s)', spellings: /^modes?( s)?$/ },
    status: { name: 'status', spellings: /^status$/ },
    sources: { name: 'sources', spellings: /^sources?( count)?$/ },
    cards: { name: 'cards derived', spellings: /^(cards( derived)?|derived cards)$/ },
    created: { name: 'created', spellings: /^created$/ },
    updated: { name: 'updated', spellings: /^updated$/ },
  },
};

export type RegistryColumn = keyof typeof REGISTRY.columns;

export interface RegistryRow extends Listed<RegistryColumn> {
  file: string;
  slug: string;
}

export const readRegistry = once((document: Document): RegistryRow[] =>
  readListing(document, REGISTRY).map((row) => ({
    ...row,
    file: document.path,
    slug: slugIn(row.cell('id').replaceAll('`', '')) ?? row.cell('slug').replaceAll('`', ''),
  })),
);

export function newRegistry(form: MetadataForm, owner: string, today: string): string {
  const metadata = { id: 'INDEX-research-reports', type: 'index', era: ERA, owner, updated: today };
  return [
    writeHeader(form, 'INDEX — Research Reports', metadata),
    'One row for each breakdown in this folder. Look here before you research a topic.',
    `## ${REGISTRY.section.title}`,
    emptyTable(REGISTRY),
  ].join('\n\n');
}
