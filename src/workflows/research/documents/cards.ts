import { posix } from 'node:path';
import { firstBy } from '../../../base/lists.ts';
import type { Project } from '../../../engine/project.ts';
import type { Document } from '../../../markdown/document.ts';
import { append, type Edit, insertAfter, lastTextLine } from '../../../markdown/edit.ts';
import { type Fields, keysOf, type Label, readFields, rowFields } from '../../../markdown/fields.ts';
import type { Bullet, Range, Section, Text } from '../../../markdown/outline.ts';
import { columnOf, isInside, ownPart, proseOf, sectionsAbove, within } from '../../../markdown/query.ts';
import { fold } from '../../../markdown/words.ts';
import { field, inline } from '../../../markdown/write.ts';

// Sources and facts are both numbered entries with fields. People write them as cards, table rows or bullets.

export interface CardKind<Key extends string> {
  word: 'Source' | 'Fact';
  title: string;
  labels: Record<Key, Label>;
  /** A table, or a heading without a number, holds entries of this kind if it has one of these fields. */
  telling: Key[];
  /** The entry of each section that has been read. */
  read: WeakMap<Section, Entry<Key> | undefined>;
}

export interface Card<Key extends string> extends Range {
  id: number;
  file: string;
  form: 'card' | 'row' | 'bullet';
  fields: Fields<Key>;
  /** What the heading or the bullet says beside the number. */
  caption: Text;
}

export interface Unreadable {
  file: string;
  line: number;
  text: string;
}

export interface Cards<Key extends string> {
  cards: Card<Key>[];
  /** What looks like an entry and has no number. */
  unreadable: Unreadable[];
}

type Entry<Key extends string> = Card<Key> | Unreadable;
type Add<Key extends string> = (range: Range, form: Card<Key>['form'], head: Text, fields: Fields<Key>) => void;

const REPLACES = '_Replaces the short entry of this number above._';
const NUMBERED = /^\[?(?:(?:source|fact) ?)?#?[A-Z]?-?(\d{1,6})\b\]?[.:)]?(?: [—–-])? ?(.*)$/i;

export function registryPages(project: Project, path: string): string[] {
  return project.files.walk(path.replace(/\.md$/i, '')).filter((page) => /\.md$/i.test(page));
}

/** A registry is one file, or a folder of its name whose pages may point at reports beside it. */
export function registryDocuments(project: Project, path: string): Document[] {
  const pages = registryPages(project, path);
  const own = pages.flatMap((page) => project.document(page) ?? []);
  const reports = own.flatMap((page) => linkedReports(page, posix.dirname(path)));
  return [...new Set([path, ...pages, ...reports])].flatMap((file) => project.document(file) ?? []);
}

function linkedReports(page: Document, researchFolder: string): string[] {
  const texts = [...page.prose, ...page.tables.flatMap((table) => table.rows.flatMap((row) => row.cells))];
  return texts
    .flatMap(({ text, links }) => [...links, ...(text.match(/(?<=`)[^`]+\.md(?=`)/g) ?? [])])
    .flatMap((link) =>
      [posix.dirname(page.path), researchFolder].map((from) => posix.join(from, link.replace(/#.*/, ''))),
    )
    .filter((report) => report.startsWith(`${researchFolder}/raw/`) && /\.md$/i.test(report));
}

export function readCards<Key extends string>(document: Document, kind: CardKind<Key>): Cards<Key> {
  const found: Cards<Key> = { cards: [], unreadable: [] };
  const keep = (entry: Entry<Key>): void => {
    if ('id' in entry) found.cards.push(entry);
    else found.unreadable.push(entry);
  };
  const add: Add<Key> = (...parts) => keep(entryOf(document, ...parts));

  const headed: Range[] = [];
  for (const section of document.sections) {
    // A section outlives the appends to its file, and is read once.
    if (!kind.read.has(section)) kind.read.set(section, headedEntry(document, section, kind));
    const entry = kind.read.get(section);
    if (!entry) continue;
    keep(entry);
    headed.push(ownPart(section));
  }
  const isLoose = ({ line }: Range): boolean => !isInside(headed, line) && isAbout(document, line, kind);

  for (const table of document.tables.filter(isLoose)) {
    if (!kind.telling.some((key) => columnOf(table, kind.labels[key].spellings) >= 0)) continue;
    const idColumn = Math.max(0, columnOf(table, /^(|id|no|n|number|(source|fact) (id|no|number))$/));
    for (const row of table.rows) {
      add(
        { line: row.line, end: row.line },
        'row',
        row.cells[idColumn] ?? { text: '', links: [] },
        rowFields(table, row, kind.labels),
      );
    }
  }
  // Bullets below a card or a table are notes.
  const firstEntry = Math.min(
    headed[0]?.line ?? Number.POSITIVE_INFINITY,
    found.cards.find(({ form }) => form === 'row')?.line ?? Number.POSITIVE_INFINITY,
  );
  readBullets(document, kind, (bullet) => bullet.line < firstEntry && isLoose(bullet), add);

  const replacing = document.lines.includes(REPLACES) ? found.cards : [];
  const replaced = new Set(
    replacing
      .filter((card) => document.tidy.slice(card.line, card.end).some((text) => text.trim() === REPLACES))
      .map(({ id }) => id),
  );
  found.cards = found.cards
    .filter((card) => card.form === 'card' || !replaced.has(card.id))
    .sort((a, b) => a.line - b.line);
  return found;
}

function entryOf<Key extends string>(
  document: Document,
  ...[range, form, head, fields]: Parameters<Add<Key>>
): Entry<Key> {
  const file = document.path;
  const [, number, caption = ''] = NUMBERED.exec(head.text) ?? [];
  if (!number) return { file, line: range.line, text: head.text };
  return { ...range, id: Number(number), file, form, fields, caption: { ...head, text: caption } };
}

function headedEntry<Key extends string>(
  document: Document,
  section: Section,
  kind: CardKind<Key>,
): Entry<Key> | undefined {
  const named = new RegExp(String.raw`^\[?(${kind.word} ?#|(${kind.word} ?|${kind.word[0]}-?|#)[A-Z]?\d)`, 'i');
  const fields = readFields(document, ownPart(section), kind.labels);
  const hasFields = kind.telling.some((key) => fields[key]) && isAbout(document, section.line, kind);
  if (!named.test(section.title) && !(hasFields && !holdsList(document, section))) return undefined;
  const range = { line: section.line, end: lastTextLine(document, ownPart(section)) };
  return entryOf(document, range, 'card', { text: section.title, links: [] }, fields);
}

/** Whether a section's fields are nested in bullets, which makes those the entries. */
function holdsList(document: Document, section: Section): boolean {
  return within(document.bullets, ownPart(section)).some((bullet) => bullet.depth > 1) && !NUMBERED.test(section.title);
}

function readBullets<Key extends string>(
  document: Document,
  kind: CardKind<Key>,
  isLoose: (range: Range) => boolean,
  add: Add<Key>,
): void {
  const marks =
    kind.word === 'Source' ? /https?:\/\/|\bL[1-4]\b/ : /\b(high|med|medium|low)\W*$|[✅⚠❓]|\bconfidence\b/i;
  const bullets = document.bullets.filter((one) => one.depth === 1 && isLoose(one));
  const marked = new Set(bullets.filter((bullet) => marks.test(proseOf(document, bullet))));
  // A bullet that touches an entry is one too, however poorly written. Any other is a note.
  const isEntry = (bullet: Bullet, index: number): boolean =>
    [bullets[index - 1], bullet, bullets[index + 1]].some(
      (near) => near && marked.has(near) && near.line <= bullet.end + 1 && near.end >= bullet.line - 1,
    );
  let last = 0;
  for (const bullet of bullets.filter(isEntry)) {
    const lines = within(document.prose, bullet);
    const text = lines.map((one) => one.text).join(' ');
    const listed = /^\s*(\d+)[.)]/.exec(document.tidy[bullet.line - 1] ?? '')?.[1];
    const own = /^\[?((source|fact) ?#?|#|[A-Z]-?)\d{1,6}\b|^\[\d+\]/i.test(text)
      ? NUMBERED.exec(text)?.[1]
      : undefined;
    // A bullet without a number is cited by its place in the list.
    last = Number(own ?? listed ?? last + 1);
    const head = { text: own ? text : `${last}. ${text}`, links: lines.flatMap((one) => one.links) };
    add(bullet, 'bullet', head, readFields(document, { line: bullet.line + 1, end: bullet.end }, kind.labels));
  }
}

/** A report under `raw/` holds sources and facts alike, each under its own heading. */
function isAbout<Key extends string>(document: Document, line: number, { word }: CardKind<Key>): boolean {
  if (!document.path.includes('/raw/')) return true;
  const heading = word === 'Source' ? /\b(sources?|references)\b/ : /\b(facts?|findings)\b/;
  return sectionsAbove(document, line).some(({ title }) => heading.test(fold(title)));
}

/** Field values as Markdown. One that is `undefined` is left as it is. */
export type Values<Key extends string> = Partial<Record<Key, string | undefined>>;

/** The edits that give an entry these values: in place on a card, and as a new card for anything else. */
export function cardEdits<Key extends string>(
  document: Document,
  kind: CardKind<Key>,
  id: number,
  values: Values<Key>,
  old?: Card<Key>,
): Edit[] {
  const keys = keysOf(kind.labels);
  const lineOf = (key: Key, value: string | undefined): string | undefined =>
    value ? field(kind.labels[key].name, value) : undefined;

  if (old?.form !== 'card') {
    // The card takes the place of a row or a bullet, and so inherits what that said.
    const lines = keys.flatMap((key) => lineOf(key, values[key] ?? inline(old?.fields[key]?.text ?? '')) ?? []);
    const blocks = [`## ${kind.word} #${id}`, lines.join('\n'), ...(old ? [REPLACES] : [])];
    return [append(document, blocks.join('\n\n'))];
  }
  const lastField = Math.max(old.line, ...keys.map((key) => old.fields[key]?.end ?? 0));
  return keys
    .filter((key) => values[key] !== undefined)
    .flatMap((key) => {
      const [existing, text] = [old.fields[key], lineOf(key, values[key])];
      if (existing) return [{ ...existing, text }];
      return text ? [insertAfter(lastField, text)] : [];
    });
}

/** Finds an entry by number. Where numbers are local to each file, the citing file's own comes first. */
export function indexById<T extends { id: number; file: string }>(
  entries: readonly T[],
): (id: number, from?: string) => T | undefined {
  const local = (id: number, file: string): string => `${id}/${posix.basename(file)}`;
  const byId = firstBy(entries, ({ id }) => id);
  const byFile = byId.size < entries.length ? firstBy(entries, ({ id, file }) => local(id, file)) : undefined;
  return (id, from = '') => byFile?.get(local(id, from)) ?? byId.get(id);
}

export function nextNumber(ids: readonly number[]): number {
  return ids.reduce((highest, id) => Math.max(highest, id), 0) + 1;
}
