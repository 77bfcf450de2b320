import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import { type Edit, insertAfter } from '../../../markdown/edit.ts';
import { type HeaderEntry, readHeader, yaml } from '../../../markdown/header.ts';
import type { Range } from '../../../markdown/outline.ts';
import { fold, oneLine } from '../../../markdown/words.ts';
import { inline } from '../../../markdown/write.ts';

export type MetadataForm = 'yaml' | 'table';

/** Its range is that of the front matter or the table, and empty where the file has neither. */
export interface Metadata extends Range {
  form: MetadataForm | undefined;
  entries: Map<string, HeaderEntry>;
}

/** Keys to write, in order. A list is written with commas between its items. */
export type MetadataValues = Record<string, string | number | readonly string[]>;

/** Reads YAML front matter or, failing that, the `key`/`value` table above the first section. */
export const readMetadata = once((document: Document): Metadata => {
  const forms = [readYaml(document), readTable(document)].filter((form) => form !== undefined);
  // A site generator's front matter may sit above the table that holds the metadata.
  const chosen = forms.find(({ entries }) => entries.has('id')) ?? forms[0];
  return chosen ?? { form: undefined, entries: new Map(), line: 1, end: 0 };
});

/** Empty where the key is absent. */
export function metadataValue({ entries }: Metadata, key: string): string {
  return entries.get(key)?.value ?? '';
}

export function metadataList(metadata: Metadata, key: string): string[] {
  return items(metadataValue(metadata, key));
}

/** The line to report: the key's own, or the first of the metadata. */
export function metadataLine({ entries, line }: Metadata, key: string): number {
  return entries.get(key)?.line ?? line;
}

/** How a new document opens: its title and its metadata, in the order that the form has them. */
export function writeHeader(form: MetadataForm, title: string, values: MetadataValues): string {
  const parts = [`# ${inline(title)}`, writeMetadata(form, values)];
  return (form === 'yaml' ? parts.reverse() : parts).join('\n\n');
}

function writeMetadata(form: MetadataForm, values: MetadataValues): string {
  const lines = Object.entries(values).map(([key, value]) => writeEntry(form, key, value));
  return (form === 'yaml' ? ['---', ...lines, '---'] : ['| key | value |', '|---|---|', ...lines]).join('\n');
}

/** Sets keys in the form that the file has, or else in `otherwise`. Lines whose value stays keep their bytes. */
export function setMetadata(document: Document, values: MetadataValues, otherwise: MetadataForm = 'yaml'): Edit[] {
  const { form, entries, end } = readMetadata(document);
  if (!form) {
    const title = otherwise === 'table' ? document.sections.find(({ depth }) => depth === 1) : undefined;
    const text = writeMetadata(otherwise, values);
    return [title ? insertAfter(title.line, `\n${text}\n`) : insertAfter(0, `${text}\n`)];
  }
  return Object.entries(values).flatMap(([key, value]): Edit[] => {
    const entry = entries.get(key);
    if (entry?.value === asText(value)) return [];
    const text = writeEntry(form, key, value, entry);
    return [entry ? { line: entry.line, end: entry.end, text } : insertAfter(form === 'yaml' ? end - 1 : end, text)];
  });
}

function writeEntry(form: MetadataForm, key: string, value: MetadataValues[string], old?: HeaderEntry): string {
  const text = asText(value);
  if (form === 'table') return `| ${key} | ${text && `${inline(text)} `}|`;
  const typed = old?.sequence ? items(text) : typeof value === 'number' ? value : text;
  const options = { lineWidth: 0, collectionStyle: 'flow', flowCollectionPadding: false } as const;
  const pair = old?.sequence
    ? `${key}: ${yaml().stringify(typed, options)}`
    : yaml().stringify({ [key]: typed }, { lineWidth: 0 });
  return `${pair.trimEnd()}${old?.comment ?? ''}`;
}

function asText(value: MetadataValues[string]): string {
  return oneLine(typeof value === 'object' ? value.join(', ') : String(value));
}

function items(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter((item) => !/^[-–—]?$/.test(item));
}

function readTable({ tables, sections }: Document): Metadata | undefined {
  const firstSection = sections.find(({ depth }) => depth === 2)?.line ?? Number.POSITIVE_INFINITY;
  const table = tables.find(
    ({ headers, line }) => line < firstSection && /^(key|field) value$/.test(fold(headers.join(' '))),
  );
  if (!table) return undefined;
  const bare = (text = ''): string => text.replace(/^`([^`]*)`$/, '$1');
  const entries = table.rows.map(({ line, cells: [key, value] }): [string, HeaderEntry] => [
    bare(key?.text).toLowerCase(),
    { value: bare(value?.text), line, end: line },
  ]);
  return { form: 'table', entries: new Map(entries), line: table.line, end: table.end };
}

function readYaml(document: Document): Metadata | undefined {
  const header = readHeader(document);
  return header && { form: 'yaml', ...header };
}
