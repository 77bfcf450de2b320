import { z } from 'zod';
import { sha256 } from '../../base/hash.ts';
import { grouped } from '../../base/lists.ts';
import { once } from '../../base/memo.ts';
import { lazySchema } from '../../base/schema.ts';
import type { Project } from '../../engine/project.ts';
import type { Document } from '../../markdown/document.ts';
import { similarity, words } from '../../markdown/words.ts';
import { STATE_FOLDER } from '../../workspace/root.ts';
import { align, inPieces } from './align.ts';
import { type Entry, type Kind, readEntries } from './entries.ts';
import { idKey, parseId } from './ids.ts';
import { type Name, readNames } from './names.ts';

export interface Item extends Entry {
  id: string;
  kind: Kind;
  file: string;
  /** Whether the id comes from the server or from the test specification, because the file gives none. */
  given: boolean;
  /** The row that gave the id, where its words are so unlike the item's that only its place speaks for it. */
  doubtful?: Name | undefined;
}

const givenSchema = lazySchema(() =>
  z.object({
    file: z.string(),
    /** An id whose item has gone stays here, so that it is never given to another. */
    ids: z.record(z.string(), z.string()),
    /** Set once the ids are those of a test specification that someone else wrote. */
    named: z.boolean().optional(),
  }),
);

type GivenIds = Record<string, string>;

/** Below this share of common words, an edited item counts as a new one. */
const SAME_ITEM = 0.5;
const DOUBTFUL = 0.15;

const entriesOf: Record<Kind, (document: Document) => Entry[]> = {
  criterion: once((document: Document) => readEntries(document, 'criterion')),
  restriction: once((document: Document) => readEntries(document, 'restriction')),
};

/**
 * The items of a file. Unnumbered ones take the ids by which the test specification knows them, or else the next free
 * ones, and keep them when they are moved or lightly reworded.
 */
export function readItems(project: Project, file: string, kind: Kind): Item[] {
  const document = project.document(file);
  const entries = document ? entriesOf[kind](document) : [];
  const unnumbered = entries.filter(({ id }) => !id);
  const explicit = new Set(entries.flatMap(({ id }) => (id ? [idKey(id)] : [])));
  const { ids, unsettled } = unnumbered.length > 0 ? knownIds(project, file, kind) : { ids: {}, unsettled: [] };
  const isFree = (id: string): boolean => !explicit.has(idKey(id));

  const named = aligned(
    unnumbered,
    unsettled.filter(({ id }) => isFree(id)),
  );
  const matched = match(unnumbered, unsettled.length > 0 ? [] : Object.entries(ids).filter(([id]) => isFree(id)));
  const nextId = idSequence(kind, [...explicit, ...Object.keys(ids)]);
  return entries.map((entry) => ({
    ...entry,
    kind,
    file,
    given: !entry.id,
    ...(named.get(entry) ?? { id: entry.id ?? matched.get(entry) ?? nextId() }),
  }));
}

function aligned(entries: Entry[], names: Name[]): Map<Entry | undefined, Pick<Item, 'id' | 'doubtful'>> {
  if (names.length === 0) return new Map();
  const pairs = align(
    entries.map(({ text }) => text),
    names.map(({ texts }) => texts),
  );
  return new Map(
    pairs.flatMap(({ left, right, score }) => {
      const name = names[right];
      return name ? [[entries[left], { id: name.id, ...(score < DOUBTFUL && { doubtful: name }) }] as const] : [];
    }),
  );
}

interface KnownIds {
  ids: GivenIds;
  named: boolean;
  /** Names that have not been paired with items and stored yet. Tests trace to them, so they overrule the server's. */
  unsettled: Name[];
}

function knownIds(project: Project, file: string, kind: Kind): KnownIds {
  const stored = project.readJson(givenPath(file), givenSchema);
  // The server's own matrix only repeats what is stored, and stands in for it where that was not committed.
  const names = readNames(project, file, kind).filter(({ generated }) => !generated || !stored);
  const isSettled = stored?.named || names.length === 0;
  const kept = isSettled ? (stored?.ids ?? {}) : {};
  const keys = new Set(Object.keys(kept).map(idKey));
  const further = names.flatMap(({ id, texts: [text = ''] }) => (keys.has(idKey(id)) ? [] : [[id, text] as const]));
  return {
    ids: { ...kept, ...Object.fromEntries(further) },
    named: stored?.named || names.length > 0,
    unsettled: isSettled ? [] : names,
  };
}

function match(entries: Entry[], earlier: [id: string, text: string][]): Map<Entry, string> {
  const matched = new Map<Entry, string>();
  const taken = new Set<string>();
  const pair = (entry: Entry, id: string | undefined): void => {
    if (id === undefined || matched.has(entry) || taken.has(id)) return;
    matched.set(entry, id);
    taken.add(id);
  };
  const byText = grouped(earlier.toReversed().map(([id, text]) => [text, id]));
  for (const entry of entries) pair(entry, byText.get(entry.text)?.pop());

  const left = earlier.filter(([id]) => !taken.has(id)).map(([id, text]) => ({ id, terms: new Set(words(text)) }));
  const edited = entries.filter((entry) => !matched.has(entry));
  const candidates = inPieces(edited, left).flatMap(([some, olds]) =>
    some.flatMap((entry) => {
      const terms = new Set(words(entry.text));
      return olds
        .map((old) => ({ entry, id: old.id, score: similarity(terms, old.terms) }))
        .filter(({ score }) => score >= SAME_ITEM);
    }),
  );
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

export function givenPath(file: string): string {
  return `${STATE_FOLDER}/ids/${sha256(file).slice(0, 12)}.json`;
}

export function givenIds(project: Project, file: string): GivenIds {
  return project.readJson(givenPath(file), givenSchema)?.ids ?? {};
}

export function rememberIds(
  project: Project,
  { path: file, kind }: { path: string; kind: Kind },
  items: readonly Pick<Item, 'id' | 'text'>[],
): void {
  if (items.length === 0) return;
  const known = knownIds(project, file, kind);
  const ids = { ...known.ids, ...Object.fromEntries(items.map(({ id, text }) => [id, text])) };
  project.writeJson(givenPath(file), { file, ids, named: known.named || undefined });
}
