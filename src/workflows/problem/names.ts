import { posix } from 'node:path';
import { once } from '../../base/memo.ts';
import { readable } from '../../base/refusal.ts';
import type { Project } from '../../engine/project.ts';
import { type Document, isMarkdown } from '../../markdown/document.ts';
import { authoredLines } from '../../markdown/generated.ts';
import { coverageTables } from './coverage-tables.ts';
import { type Kind, kindOfId } from './entries.ts';
import { idKey, leadingId } from './ids.ts';

export const TESTS_FOLDER = '_docs/02_document/tests';

/** An id that the test specification uses for an item, with its own words for that item. */
export interface Name {
  id: string;
  kind: Kind;
  texts: string[];
  file: string;
  line: number;
  generated: boolean;
}

const MATRIX = /trace?ability|matrix/i;
const NOT_A_LIST = /tests|^environment|^test[-_ ]data|gap|uncovered/i;

export function isMatrix(path: string): boolean {
  return MATRIX.test(posix.basename(path));
}

/** The names in the matrix and in the id lists beside it. They say what items are called, never which exist. */
export function readNames(project: Project, itemFile: string, kind: Kind): Name[] {
  if (posix.join(itemFile, '../..') !== posix.join(TESTS_FOLDER, '../..')) return [];
  const lists = project.files
    .names(TESTS_FOLDER)
    .filter((name) => isMarkdown(name) && (isMatrix(name) || !NOT_A_LIST.test(name)))
    .map((name) => namesOf(project, `${TESTS_FOLDER}/${name}`).filter((one) => one.kind === kind));

  // The fullest list gives the order.
  const byKey = new Map<string, Name>();
  for (const name of lists.sort((a, b) => b.length - a.length).flat()) {
    const first = byKey.get(idKey(name.id));
    byKey.set(idKey(name.id), first ? { ...first, texts: [...first.texts, ...name.texts] } : name);
  }
  return [...byKey.values()];
}

/** A file that cannot be read is the test specification's finding, and must not stop the other workflows. */
function namesOf(project: Project, path: string): Name[] {
  const document = readable(() => project.document(path));
  return document ? namesIn(document) : [];
}

const namesIn = once((document: Document): Name[] => {
  const isAuthored = authoredLines(document);
  const rows = isMatrix(document.path) ? coverageTables(document).flatMap((table) => table.rows) : listed(document);
  return rows.flatMap(({ id, kind, text, line }) =>
    id && kind ? [{ id, kind, texts: [text], file: document.path, line, generated: !isAuthored(line) }] : [],
  );
});

function listed(document: Document): { id: string; kind: Kind | undefined; text: string; line: number }[] {
  const rows = document.tables.flatMap((table) => table.rows);
  const starts = [
    ...rows.map(({ line, cells }) => ({ line, texts: cells.map(({ text }) => text) })),
    ...document.prose.map(({ line, text }) => ({ line, texts: [text] })),
    ...document.sections.map(({ line, title }) => ({ line, texts: [title] })),
  ];
  return starts
    .sort((a, b) => a.line - b.line)
    .flatMap(({ line, texts: [first = '', ...others] }) => {
      const lead = leadingId(first);
      const [longest = ''] = [lead?.rest ?? '', ...others].sort((a, b) => b.length - a.length);
      return lead ? [{ id: lead.id, kind: kindOfId(lead.id), text: longest, line }] : [];
    });
}
