import type { Document } from './document.ts';
import type { ProseLine, Range, Row, Table, Text } from './outline.ts';
import { cellOf, ownPart, passages, within } from './query.ts';
import { fold, oneLine } from './words.ts';

export interface Field extends Text, Range {}

/** How a field is written, and which spellings are read as it. */
export interface Label {
  name: string;
  spellings: RegExp;
}

export type Fields<Key extends string> = Partial<Record<Key, Field>>;

const LABELLED = /^([^:：`]{1,48})[:：](?!\/\/) ?(.*)$/;

const BOLD_LABEL = /(\*\*|__)([^*_:]{1,48})(?::\1|\1:)/g;
const JOINT = /[|·•]\s*$/;
const MOST_ON_A_LINE = 32;
const FENCE = /^\s*(`{3,}|~{3,})/;

interface Open {
  field: Field;
  first: ProseLine;
  bare: boolean;
  isBold: boolean;
}

/**
 * Reads `Label: value` lines, with or without bullets and bold. Bold labels may share a line. A value may go on in the
 * lines or bullets below, or be the code block or the table there.
 */
export function readFields<Key extends string>(
  document: Document,
  range: Range,
  labels: Record<Key, Label>,
): Fields<Key> {
  const fields: Fields<Key> = {};
  const keyOf = (label: string): Key | undefined => keyIn(labels, label);
  let open: Open | undefined;

  for (const line of within(document.prose, range).flatMap((one) => splitAtLabels(document, one, keyOf))) {
    const [, label, value = ''] = LABELLED.exec(line.text) ?? [];
    const key = label === undefined || (open && isDetail(document, open, line)) ? undefined : keyOf(label);
    if (key !== undefined && !fields[key]) {
      const block = value ? undefined : blockBelow(document, line.line, range.end);
      open = {
        field: { text: value, links: [...line.links], line: line.line, end: line.line, ...block },
        first: line,
        bare: !value,
        isBold: !value && boldLabels(document, line).length > 0,
      };
      fields[key] = open.field;
    } else if (open && continues(open, line, label !== undefined)) {
      open.field.text = `${open.field.text}${open.field.text && (line.opensParagraph ? '; ' : ' ')}${line.text}`;
      for (const link of line.links) open.field.links.push(link);
      open.field.end = line.line;
    } else {
      open = undefined;
    }
  }
  return fields;
}

function continues({ field, first, bare }: Open, line: ProseLine, labelled: boolean): boolean {
  if (line.depth > first.depth) return bare || first.depth > 0;
  return !labelled && (!line.opensParagraph || (field.text === '' && first.depth === 0));
}

function boldLabels(document: Document, { line }: ProseLine): string[] {
  return [...(document.tidy[line - 1] ?? '').matchAll(BOLD_LABEL)].map((match) => match[2] ?? '');
}

/** Under a bold label, a bullet such as "Status: 200" is part of the value. */
function isDetail(document: Document, { first, bare, isBold }: Open, line: ProseLine): boolean {
  return bare && line.depth > first.depth && isBold && boldLabels(document, line).length === 0;
}

/** A later bold label starts a field of its own if it is a known one, or is set off by a bar. */
function splitAtLabels(document: Document, line: ProseLine, keyOf: (label: string) => unknown): ProseLine[] {
  const texts: string[] = [];
  let rest = line.text;
  for (const label of boldLabels(document, line).slice(1, MOST_ON_A_LINE)) {
    const at = rest.indexOf(`${label}:`, rest.indexOf(':') + 1);
    const before = rest.slice(0, Math.max(0, at));
    if (at < 0 || !(JOINT.test(before) || (keyOf(label) !== undefined && !before.trimEnd().endsWith(':')))) continue;
    texts.push(before.replace(JOINT, '').replace(/(?<![\s;,—–])[\s;,—–]+$/, ''));
    rest = rest.slice(at);
  }
  return texts.length === 0 ? [line] : [...texts, rest].map((text) => ({ ...line, text }));
}

function blockBelow(document: Document, label: number, last: number): Pick<Field, 'text' | 'end'> | undefined {
  const lines = document.tidy.slice(label, last);
  const start = lines.findIndex((text) => text.trim() !== '');
  const [table] = within(document.tables, { line: label + start + 1, end: label + start + 1 });
  if (table)
    return {
      text: passages(document, table)
        .map(({ text }) => text)
        .join('; '),
      end: table.end,
    };
  const fence = FENCE.exec(lines[start] ?? '')?.[1];
  const close = fence ? lines.findIndex((text, index) => index > start && text.trim().startsWith(fence)) : -1;
  return close < 0
    ? undefined
    : { text: `\`${oneLine(lines.slice(start + 1, close).join(' '))}\``, end: label + close + 1 };
}

/** The same fields, as the rows of a two-column table or as sections of their own. */
export function blockFields<Key extends string>(
  document: Document,
  range: Range,
  labels: Record<Key, Label>,
): Fields<Key> {
  const rows = within(document.tables, range)
    .filter(({ headers }) => headers.length === 2)
    .flatMap(({ headers, line, rows: body }) => [
      // A table may open with its first field. "Input | Expected" are two headers instead.
      ...(keyIn(labels, headers[1]) ? [] : [{ line, texts: headers }]),
      ...body.map((row) => ({ line: row.line, texts: row.cells.map(({ text }) => text) })),
    ])
    .map(({ line, texts: [label, text = ''] }) => ({ label, text, line, end: line }));
  const sections = within(document.sections, { line: range.line + 1, end: range.end }).map((section) => {
    const body = passages(document, ownPart(section));
    return {
      label: section.title,
      text: body.map(({ text }) => text).join('; '),
      line: section.line,
      end: body.at(-1)?.line ?? section.line,
    };
  });

  const fields: Fields<Key> = {};
  for (const { label, ...field } of [...rows, ...sections]) {
    const key = keyIn(labels, label);
    if (key !== undefined && field.text) fields[key] ??= { ...field, links: [] };
  }
  return fields;
}

function keyIn<Key extends string>(labels: Record<Key, Label>, label = ''): Key | undefined {
  const folded = fold(label);
  return keysOf(labels).find((known) => labels[known].spellings.test(folded));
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
