import { posix } from 'node:path';
import { once } from '../../../base/memo.ts';
import type { Project } from '../../../engine/project.ts';
import { type Document, isMarkdown } from '../../../markdown/document.ts';
import { append, type Edit, type SectionName, setSection } from '../../../markdown/edit.ts';
import { type Label, readFields } from '../../../markdown/fields.ts';
import { tablesIn, whole } from '../../../markdown/query.ts';
import { prose, table } from '../../../markdown/write.ts';
import { type Mention, slug } from '../names.ts';
import type { ComponentRecord } from '../records.ts';
import { cardEdits, cardText, cell, itemsOf, namesOf, setTable, withColumns } from './cards.ts';

const FIELDS = {
  responsibility: { name: 'Responsibility', spellings: /^(responsibility|purpose)$/ },
  group: { name: 'Group', spellings: /^group$/ },
  users: { name: 'External users', spellings: /^external users$/ },
  external: { name: 'External systems', spellings: /^external systems$/ },
  upstream: { name: 'Upstream dependencies', spellings: /^(upstream dependencies|depends on)$/ },
  after: { name: 'Must be implemented after', spellings: /^must be implemented after$/ },
} satisfies Record<string, Label>;

const INTERFACES: SectionName = { title: 'Interfaces', spellings: /\binterfaces?\b/ };
const CALLS: SectionName = { title: 'Calls', spellings: /^(\d+ )?(outgoing )?calls$/ };
const NOTES: SectionName = { title: 'Design Notes', spellings: /^(\d+ )?design notes$/ };
const METHOD = /^(method|operation|function|endpoint)/;
const CALLEE = /^(component|to|callee)$/;
const NUMBERED = /^(\d+[a-z]?)[_-](?:helper[_-])?(.*)$/i;

export interface Signature {
  line: number;
  method: string;
  input: string;
  output: string;
}

export interface Interface extends Signature {
  errors: string;
}

export interface Call extends Signature, Mention {}

/** A component or a common helper. */
export interface Part extends Mention {
  document: Document;
  helper: boolean;
  /** Its folder or, for a helper that has none, its file. */
  home: string;
  testsFile: string;
  /** As its folder spells it: `02`, or `03b` for one that was put in later. */
  number: string;
  /** Every name by which other documents may know it. */
  names: string[];
  responsibility: string;
  group: string;
  users: string[];
  external: string[];
  interfaces: Interface[];
  calls: Call[];
  /** Dependencies that are written as prose. */
  upstream: Mention[];
}

export interface Parts {
  parts: Part[];
  /** Folders with files, but without a description. */
  undescribed: string[];
}

/** A component or a helper is a file, or a folder with a description. */
function placesOf({ files }: Project, folder: string): { home: string; file: string; testsFile: string }[] {
  return [`${folder}/components`, `${folder}/common-helpers`].flatMap((shelf) =>
    files
      .names(shelf)
      .sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10) || 0)
      .filter((name) => !/^(\.|(readme|index)\.md$)/i.test(name))
      .map((name) => {
        const home = `${shelf}/${name}`;
        const file = isMarkdown(name) ? home : files.find(home, 'description.md');
        return { home, file, testsFile: files.find(home.replace(/\.md$/i, ''), 'tests.md') };
      }),
  );
}

export function readParts(project: Project, folder: string): Parts {
  const found: Parts = { parts: [], undescribed: [] };
  const places = placesOf(project, folder);
  project.foresee(places.flatMap(({ file, testsFile }) => [file, testsFile]));
  for (const { home, file, testsFile } of places) {
    const document = project.document(file);
    if (document) found.parts.push({ ...readPart(document), testsFile });
    else if (project.files.names(home).some((one) => !one.startsWith('.'))) found.undescribed.push(home);
  }
  return found;
}

const readPart = once((document: Document): Omit<Part, 'testsFile'> => {
  const file = document.path;
  const home = /\/description\.md$/i.test(file) ? posix.dirname(file) : file;
  const ownName = posix.basename(home).replace(/\.md$/i, '');
  const [, number = '', plain = ownName] = NUMBERED.exec(ownName) ?? [];
  const title = document.sections[0]?.depth === 1 ? document.sections[0].title : '';
  const name = title.replace(/^((component|helper)( \d+[a-z]?)?\s*[:—–-]|\d\d[a-z]?( [—–-]|[_.:]))\s*/i, '') || plain;
  const fields = readFields(document, whole(document), FIELDS);
  const signatures = (section: SectionName) =>
    withColumns(tablesIn(document, section), METHOD).flatMap((found) =>
      found.rows.map((row) => ({
        file,
        line: row.line,
        name: cell(found, row, CALLEE),
        method: cell(found, row, METHOD),
        input: cell(found, row, /^(inputs?|parameters|arguments|request)/),
        output: cell(found, row, /^(outputs?|returns?|result|response)/),
        errors: cell(found, row, /^(errors?|failures)/),
      })),
    );
  return {
    name,
    file,
    line: 1,
    document,
    helper: posix.basename(posix.dirname(home)) === 'common-helpers',
    home,
    number,
    names: [name, plain, ownName],
    responsibility: fields.responsibility?.text ?? '',
    group: fields.group?.text ?? '',
    users: namesOf(itemsOf(document, fields.users)),
    external: namesOf(itemsOf(document, fields.external)),
    interfaces: signatures(INTERFACES),
    calls: signatures(CALLS),
    upstream: [fields.upstream, fields.after].flatMap((one) => itemsOf(document, one, /[;,]| and /)),
  };
});

export function partTitle({ helper, name }: Pick<ComponentRecord, 'helper' | 'name'>): string {
  return `${helper ? 'Helper' : 'Component'}: ${name}`;
}

/** The name of its folder or, without the extension, of a helper's file. */
export function homeName({ number, helper, name }: Pick<Part, 'number' | 'helper' | 'name'>): string {
  return [number, helper && 'helper', slug(name)].filter(Boolean).join('_');
}

/** The tables that a record gives. */
function tablesOf({ interfaces, calls }: ComponentRecord): [SectionName, string][] {
  const offered = interfaces?.map((one) => [one.method, one.input, one.output, one.errors.join(', ') || 'none']);
  const made = calls?.map((one) => [one.component, one.method, one.input, one.output]);
  const tables: [SectionName, string][] = [];
  if (offered) tables.push([INTERFACES, table(['Method', 'Input', 'Output', 'Errors'], offered)]);
  if (made) tables.push([CALLS, made.length > 0 ? table(['Component', 'Method', 'Input', 'Output'], made) : 'None.']);
  return tables;
}

export function partText(record: ComponentRecord): string {
  const bodies = [...tablesOf(record), ...(record.notes ? [[NOTES, prose(record.notes)] as const] : [])];
  return [
    cardText(1, FIELDS, { title: partTitle(record), values: record }),
    ...bodies.map(([{ title }, body]) => `## ${title}\n\n${body}`),
  ].join('\n\n');
}

/** What the record leaves out stays. */
export function partEdits(document: Document, record: ComponentRecord): Edit[] {
  const [first] = document.sections;
  const card = { title: partTitle(record), values: record };
  return [
    ...(first?.depth === 1 ? cardEdits(document, first, FIELDS, card) : [append(document, cardText(1, FIELDS, card))]),
    ...tablesOf(record).map(([section, text]) => setTable(document, section, text)),
    ...(record.notes === undefined ? [] : [setSection(document, NOTES, prose(record.notes))]),
  ];
}
