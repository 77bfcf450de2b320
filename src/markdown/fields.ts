import type { Document } from './document.ts';
import type { ProseLine, Range, Row, Table, Text } from './outline.ts';
import { cellOf, within } from './query.ts';
import { fold } from './words.ts';

export interface Field extends Text, Range {}

/** How a field is written, and which spellings are read as it. */
export interface Label {
  name: string;
  spellings: RegExp;
}

export type Fields<Key extends string> = Partial<Record<Key, Field>>;

const LABELLED = /^([^:：`]{1,48})[:：](?!\/\/) ?(.*)$/;

/** Reads `Label: value` lines, with or without bullets and bold. A value may go on in the lines or bullets below. */
export function readFields<Key extends string>(
  document: Document,
  range: Range,
  labels: Record<Key, Label>,
): Fields<Key> {
  const fields: Fields<Key> = {};
  let open: { field: Field; first: ProseLine; bare: boolean } | undefined;

  for (const line of within(document.prose, range)) {
    const [, label, value = ''] = LABELLED.exec(line.text) ?? [];
    const key =
      label === undefined ? undefined : keysOf(labels).find((known) => labels[known].spellings.test(fold(label)));
    if (key !== undefined && !fields[key]) {
      open = {
        field: { text: value, links: [...line.links], line: line.line, end: line.line },
        first: line,
        bare: !value,
      };
      fields[key] = open.field;
    } else if (open && continues(open, line, label !== undefined)) {
      open.field.text = `${open.field.text}${open.field.text && (line.opensParagraph ? '; ' : ' ')}${line.text}`;
      open.field.links.push(...line.links);
      open.field.end = line.line;
    } else {
      open = undefined;
    }
  }
  return fields;
}

function continues(open: { first: ProseLine; bare: boolean }, line: ProseLine, labelled: boolean): boolean {
  if (line.depth > open.first.depth) return open.bare || open.first.depth > 0;
  return !labelled && !line.opensParagraph;
}

/** The same fields, from a table whose headers are the labels. */
export function rowFields<Key extends string>(table: Table, row: Row, labels: Record<Key, Label>): Fields<Key> {
  const fields: Fields<Key> = {};
  for (const key of keysOf(labels)) {
    const cell = cellOf(table, row, labels[key].spellings);
    if (cell) fields[key] = { ...cell, line: row.line, end: row.line };
  }
  return fields;
}

export function keysOf<Key extends string>(record: Record<Key, unknown>): Key[] {
  return Object.keys(record).filter((key): key is Key => key in record);
}
