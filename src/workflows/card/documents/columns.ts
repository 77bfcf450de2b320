import type { Document } from '../../../markdown/document.ts';
import { append, type Edit, insertAfter, lastTextLine, type SectionName } from '../../../markdown/edit.ts';
import { keysOf, type Label } from '../../../markdown/fields.ts';
import type { Table } from '../../../markdown/outline.ts';
import { cellText, findSection, tablesIn, within } from '../../../markdown/query.ts';
import { cellsOf } from '../../../markdown/tidy.ts';
import { fold, withoutDash } from '../../../markdown/words.ts';
import { inline, table as writeTable } from '../../../markdown/write.ts';

/** A table of records under a heading. People reorder its columns and add their own. */
export interface Listing<Key extends string> {
  section: SectionName;
  columns: Record<Key, Label>;
}

export type Cells<Key extends string> = Partial<Record<Key, string>>;

export interface Listed<Key extends string> {
  line: number;
  /** Empty where the column is absent, or holds a dash. */
  cell(key: Key): string;
  /** Whether the table has that column. */
  has(key: Key): boolean;
}

function tableOf<Key extends string>(document: Document, { section }: Listing<Key>): Table | undefined {
  return tablesIn(document, section)[0];
}

export function readListing<Key extends string>(document: Document, listing: Listing<Key>): Listed<Key>[] {
  const table = tableOf(document, listing);
  if (!table) return [];
  const folded = table.headers.map(fold);
  const places = new Map(
    keysOf(listing.columns).map((key) => [key, folded.findIndex((name) => listing.columns[key].spellings.test(name))]),
  );
  const has = (key: Key): boolean => places.get(key) !== -1;
  return table.rows.map(({ line, cells }) => ({
    line,
    has,
    cell: (key) => withoutDash(cells[places.get(key) ?? -1]?.text ?? ''),
  }));
}

export function emptyTable<Key extends string>({ columns }: Listing<Key>): string {
  return writeTable(
    keysOf(columns).map((key) => columns[key].name),
    [],
  );
}

/** Changes the row at `line`, or adds one. Cells that keep their value keep their bytes. */
export function setRow<Key extends string>(
  document: Document,
  listing: Listing<Key>,
  values: Cells<Key>,
  line?: number,
): Edit[] {
  const { columns } = listing;
  const table = tableOf(document, listing);
  if (!table) {
    const keys = keysOf(columns);
    const row = rowText(keys.map((key) => cellFor(values[key] ?? '')));
    return [addToSection(document, listing.section, `${emptyTable(listing)}\n${row}`)];
  }
  const old = table.rows.find((row) => row.line === line);
  const written = old ? cellsOf(document.lines[old.line - 1] ?? '') : [];
  const cells = table.headers.map((header, index) => {
    const key = keysOf(columns).find((known) => columns[known].spellings.test(fold(header)));
    const value = key && values[key];
    const was = old && key ? withoutDash(cellText(table, old, columns[key].spellings)) : undefined;
    return value === undefined || value === was ? (written[index] ?? cellFor('')) : cellFor(value);
  });
  if (!old) return [insertAfter(table.end, rowText(cells))];
  return cells.every((cell, index) => cell === written[index])
    ? []
    : [{ line: old.line, end: old.line, text: rowText(cells) }];
}

const cellFor = (value: string): string => ` ${inline(value) || '—'} `;
const rowText = (cells: string[]): string => `|${cells.join('|')}|`;

/** Adds Markdown at the foot of a section, or the section with it. A bullet joins the list that it follows. */
export function addToSection(document: Document, name: SectionName, markdown: string): Edit {
  const section = findSection(document, name.spellings);
  if (!section) return append(document, `## ${name.title}\n\n${markdown}`);
  const last = lastTextLine(document, section);
  const joins = markdown.startsWith('- ') && within(document.bullets, section).some(({ end }) => end === last);
  return insertAfter(last, joins ? markdown : `\n${markdown}`);
}
