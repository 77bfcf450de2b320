import { once } from '../../../engine/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import { type Edit, insertAfter } from '../../../markdown/edit.ts';
import type { Range } from '../../../markdown/outline.ts';
import { fold, oneLine } from '../../../markdown/words.ts';
import { inline } from '../../../markdown/write.ts';
import { onDemand } from '../../../workspace/on-demand.ts';
import { Refusal } from '../../../workspace/refusal.ts';

const yaml = onDemand(() => import('../../../markdown/yaml.ts'));

export type MetadataForm = 'yaml' | 'table';

export interface MetadataEntry extends Range {
  /** Always text, as written: `3.10` is no number here. A list is joined with commas. */
  value: string;
  /** What an edit of YAML keeps: that the value was a sequence, and the comment behind it. */
  sequence?: boolean;
  comment?: string;
}

/** Its range is that of the front matter or the table, and empty where the file has neither. */
export interface Metadata extends Range {
  form: MetadataForm | undefined;
  entries: Map<string, MetadataEntry>;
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

export function writeMetadata(form: MetadataForm, values: MetadataValues): string {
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

function writeEntry(form: MetadataForm, key: string, value: MetadataValues[string], old?: MetadataEntry): string {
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
  const entries = table.rows.map(({ line, cells: [key, value] }): [string, MetadataEntry] => [
    bare(key?.text).toLowerCase(),
    { value: bare(value?.text), line, end: line },
  ]);
  return { form: 'table', entries: new Map(entries), line: table.line, end: table.end };
}

const PLAIN_PAIR = /^([a-z][a-z_]*): (?!null *$)([A-Za-z0-9][\w ,./()-]*)$/;

/** Most front matter is bare words, one key a line, which needs no YAML library loaded. Any other line does. */
function plainEntries(lines: string[]): Metadata['entries'] | undefined {
  const entries: Metadata['entries'] = new Map();
  for (const [index, text] of lines.entries()) {
    const [, key, value] = PLAIN_PAIR.exec(text) ?? [];
    if (!key || !value || entries.has(key)) return undefined;
    entries.set(key, { value: oneLine(value), sequence: false, comment: '', line: index + 2, end: index + 2 });
  }
  return entries;
}

function readYaml({ path, lines }: Document): Metadata | undefined {
  const isFence = (line = ''): boolean => line.trimEnd() === '---';
  if (!isFence(lines[0])) return undefined;
  const refuse = (cause: string, line: number): Refusal =>
    new Refusal(
      `The front matter of ${path} cannot be read: ${cause}.`,
      'Write one `key: value` a line between two `---` lines.',
      {
        file: path,
        line,
      },
    );
  const end = lines.findIndex((line, index) => index > 0 && isFence(line)) + 1;
  if (end === 0) throw refuse('it is never closed', 1);

  const plain = plainEntries(lines.slice(1, end - 1));
  if (plain) return { form: 'yaml', entries: plain, line: 1, end };

  const { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument } = yaml();
  const source = lines.slice(1, end - 1).join('\n');
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line + 1;
  // The failsafe schema has only text, so no date, version or hash is taken for a number.
  const parsed = parseDocument(source, { schema: 'failsafe', lineCounter, prettyErrors: false });
  const [error] = parsed.errors;
  if (error) throw refuse(error.message, lineAt(error.pos[0]));
  const { contents } = parsed;
  if (contents && (!isMap(contents) || contents.flow)) throw refuse('it is not a list of keys', 2);

  const textOf = (node: unknown): string => {
    const target = isAlias(node) ? node.resolve(parsed) : node;
    if (isSeq(target)) return target.items.filter(isScalar).map(textOf).join(', ');
    if (!isScalar(target)) return '';
    return target.type === 'PLAIN' && /^(~|null)$/.test(String(target.value)) ? '' : oneLine(String(target.value));
  };
  const entries = (contents?.items ?? []).map(({ key, value }): [string, MetadataEntry] => {
    const last = source.slice(0, (value ?? key).range[1]).trimEnd().length;
    const [comment = ''] = /^[ \t]+#.*/.exec(source.slice(last)) ?? [];
    const place = { line: lineAt(key.range[0]), end: lineAt(last) };
    return [textOf(key).toLowerCase(), { value: textOf(value), sequence: isSeq(value), comment, ...place }];
  });
  return { form: 'yaml', entries: new Map(entries), line: 1, end };
}
