import { z } from 'zod';
import { once } from '../../engine/memo.ts';
import type { Project } from '../../engine/project.ts';
import type { Document } from '../../markdown/document.ts';
import { sha256 } from '../../markdown/generated.ts';
import { similarity, words } from '../../markdown/words.ts';
import { STATE_FOLDER } from '../../workspace/root.ts';
import { type Entry, type Kind, readEntries } from './entries.ts';
import { idKey, parseId } from './ids.ts';

export interface Item extends Entry {
  id: string;
  kind: Kind;
  file: string;
  /** Whether the id is the server's, because the file gives none. */
  given: boolean;
}

const givenSchema = z.object({
  file: z.string(),
  /** An id whose item has gone stays here, so that it is never given to another. */
  ids: z.record(z.string(), z.string()),
});

type GivenIds = Record<string, string>;

/** Below this share of common words, an edited item counts as a new one. */
const SAME_ITEM = 0.5;

const entriesOf: Record<Kind, (document: Document) => Entry[]> = {
  criterion: once((document: Document) => readEntries(document, 'criterion')),
  restriction: once((document: Document) => readEntries(document, 'restriction')),
};

/** The items of a file. Unnumbered ones keep their ids when they are moved or lightly reworded. */
export function readItems(project: Project, file: string, kind: Kind): Item[] {
  const document = project.document(file);
  const entries = document ? entriesOf[kind](document) : [];
  const earlier = givenIds(project, file);
  const explicit = new Set(entries.flatMap(({ id }) => (id ? [idKey(id)] : [])));
  const free = Object.entries(earlier).filter(([id]) => !explicit.has(idKey(id)));
  const matched = match(
    entries.filter(({ id }) => !id),
    free,
  );
  const nextId = idSequence(kind, [...explicit, ...Object.keys(earlier)]);
  return entries.map((entry) => ({
    ...entry,
    kind,
    file,
    given: !entry.id,
    id: entry.id ?? matched.get(entry) ?? nextId(),
  }));
}

function match(entries: Entry[], earlier: [id: string, text: string][]): Map<Entry, string> {
  const matched = new Map<Entry, string>();
  const taken = new Set<string>();
  const pair = (entry: Entry, id: string | undefined): void => {
    if (id === undefined || matched.has(entry) || taken.has(id)) return;
    matched.set(entry, id);
    taken.add(id);
  };
  for (const entry of entries) pair(entry, earlier.find(([id, text]) => text === entry.text && !taken.has(id))?.[0]);

  const left = earlier.filter(([id]) => !taken.has(id)).map(([id, text]) => ({ id, terms: new Set(words(text)) }));
  const candidates = entries
    .filter((entry) => !matched.has(entry))
    .flatMap((entry) => {
      const terms = new Set(words(entry.text));
      return left
        .map((old) => ({ entry, id: old.id, score: similarity(terms, old.terms) }))
        .filter(({ score }) => score >= SAME_ITEM);
    });
  for (const { entry, id } of candidates.sort((a, b) => b.score - a.score)) pair(entry, id);
  return matched;
}

/** Gives out the ids after the highest in use. */
export function idSequence(kind: Kind, used: readonly string[]): () => string {
  const prefix = kind === 'criterion' ? 'AC-' : 'R-';
  const numbers = used
    .map((id) => parseId(idKey(id)))
    .map((id) => (id?.prefix === prefix ? Number.parseInt(id.number, 10) : 0));
  let last = numbers.reduce((highest, number) => Math.max(highest, number), 0);
  return () => prefix + String(++last).padStart(kind === 'criterion' ? 1 : 2, '0');
}

function givenPath(file: string): string {
  return `${STATE_FOLDER}/ids/${sha256(file).slice(0, 12)}.json`;
}

export function givenIds(project: Project, file: string): GivenIds {
  return project.readJson(givenPath(file), givenSchema)?.ids ?? {};
}

export function rememberIds(project: Project, file: string, items: readonly Pick<Item, 'id' | 'text'>[]): void {
  if (items.length === 0) return;
  const ids = { ...givenIds(project, file), ...Object.fromEntries(items.map(({ id, text }) => [id, text])) };
  project.writeJson(givenPath(file), { file, ids });
}
