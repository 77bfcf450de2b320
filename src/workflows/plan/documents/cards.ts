import type { Document } from '../../../markdown/document.ts';
import { type Edit, insertAfter, lastTextLine, type SectionName, setSection } from '../../../markdown/edit.ts';
import { type Field, keysOf, type Label, readFields } from '../../../markdown/fields.ts';
import type { Range, Row, Section, Table } from '../../../markdown/outline.ts';
import { bodyOf, cellText, columnOf, proseOf, tablesIn, within } from '../../../markdown/query.ts';
import { fold, withoutDash } from '../../../markdown/words.ts';
import { field, heading, inline, line } from '../../../markdown/write.ts';
import type { Mention } from '../names.ts';

/** A record as a plan's documents hold it: a heading, labelled fields and at most one table. */
export interface Card<Key extends string> {
  title: string;
  /** A list becomes nested bullets. An empty value removes the field, and an absent one leaves it. */
  values: Partial<Record<Key, string | readonly string[] | undefined>>;
  table?: string;
}

type Labels<Key extends string> = Record<Key, Label>;

function fieldText({ name }: Label, value: string | readonly string[] | undefined): string | undefined {
  if (!value?.length) return undefined;
  if (typeof value === 'string') return field(name, inline(value));
  return [field(name, ''), ...value.map((item) => `  - ${line(item)}`)].join('\n');
}

export function fieldsText<Key extends string>(labels: Labels<Key>, values: Card<NoInfer<Key>>['values']): string {
  return keysOf(labels)
    .flatMap((key) => fieldText(labels[key], values[key]) ?? [])
    .join('\n');
}

export function cardText<Key extends string>(depth: number, labels: Labels<Key>, card: Card<NoInfer<Key>>): string {
  return [heading(depth, card.title), fieldsText(labels, card.values), card.table].filter(Boolean).join('\n\n');
}

/** Rewrites the card's own parts of a section. What a person added around them stays. */
export function cardEdits<Key extends string>(
  document: Document,
  section: Section,
  labels: Labels<Key>,
  card: Card<NoInfer<Key>>,
): Edit[] {
  const fields = readFields(document, section, labels);
  const [table] = within(document.tables, section);
  const edits: Edit[] = [{ line: section.line, end: section.line, text: heading(section.depth, card.title) }];

  // A new field goes below the one that comes before it among the labels, or else above them all.
  const firstField = Math.min(...keysOf(labels).flatMap((key) => fields[key]?.line ?? []));
  const hasFields = Number.isFinite(firstField);
  let above = hasFields ? firstField - 1 : section.line;
  if (!hasFields && fieldsText(labels, card.values)) edits.push(insertAfter(above, ''));
  for (const key of keysOf(labels)) {
    const old = fields[key];
    const text = fieldText(labels[key], card.values[key]);
    if (old && card.values[key] !== undefined) edits.push({ line: old.line, end: old.end, text });
    if (!old && text) edits.push(insertAfter(above, text));
    above = old?.end ?? above;
  }
  if (card.table)
    edits.push(
      table ? { ...table, text: card.table } : insertAfter(lastTextLine(document, section), `\n${card.table}`),
    );
  return edits;
}

/** Replaces a section's table, and leaves the text beside it. */
export function setTable(document: Document, name: SectionName, text: string): Edit {
  const [table] = tablesIn(document, name);
  return table ? { line: table.line, end: table.end, text } : setSection(document, name, text);
}

export function withColumns(tables: readonly Table[], ...headers: RegExp[]): Table[] {
  return tables.filter((table) => headers.every((header) => columnOf(table, header) >= 0));
}

export function cell(table: Table, row: Row, header: RegExp): string {
  return withoutDash(cellText(table, row, header));
}

export function isNone(text: string): boolean {
  return /^(none\b.*|nothing|n a)?$/.test(fold(text));
}

/** The items of a list field: its nested bullets, or else its text, split at `separator`. */
export function itemsOf(document: Document, list: Field | undefined, separator = /[;,]/): Mention[] {
  if (!list) return [];
  const bullets = within(document.bullets, bodyOf(list));

  if (bullets.length > 0)
    return bullets.map((one) => ({ name: proseOf(document, one), file: document.path, line: one.line }));
  return splitNames(list.text, { file: document.path, line: list.line }, separator);
}

export function splitNames(text: string, at: Omit<Mention, 'name'>, separator = /[;,]/): Mention[] {
  return isNone(text)
    ? []
    : text
        .split(separator)
        .map((name) => ({ ...at, name: name.trim() }))
        .filter(({ name }) => name !== '');
}

export function namesOf(named: readonly { name: string }[]): string[] {
  return named.map(({ name }) => name);
}

export interface Fence extends Range {
  language: string;
  lines: string[];
}

export function fences(document: Document): Fence[] {
  const found: Fence[] = [];
  let open: { line: number; marks: string; language: string } | undefined;
  document.tidy.forEach((text, index) => {
    const [, marks, language = ''] = /^[\s>]*(?:[-*+] )?(`{3,}(?!`)|~{3,}(?!~))(?=[^`]*$)\s*(\S*)/.exec(text) ?? [];
    if (!marks) return;
    if (!open) open = { line: index + 1, marks, language: language.toLowerCase() };
    else if (marks.startsWith(open.marks) && !language) {
      found.push({ ...open, end: index + 1, lines: document.tidy.slice(open.line, index) });
      open = undefined;
    }
  });
  return found;
}
