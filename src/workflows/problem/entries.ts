import type { Document } from '../../markdown/document.ts';
import { lastTextLine } from '../../markdown/edit.ts';
import type { Range, Section, Table } from '../../markdown/outline.ts';
import { columnOf, isInside, isTitle, passages, sectionsAbove, within } from '../../markdown/query.ts';
import { fold } from '../../markdown/words.ts';
import { afterId } from './ids.ts';

export type Kind = 'criterion' | 'restriction';

/** A criterion or a restriction as its file has it. It may lack an id. */
export interface Entry extends Range {
  id: string | undefined;
  text: string;
  form: 'bullet' | 'row' | 'heading' | 'line';
}

/** Joins the cells of a row. */
export const CELL_JOINT = ' — ';

const NUMBER = String.raw`\d+(?:\.\d+)*[a-z]?`;
const AREA = '(?:[-‐‑][A-Z][A-Z0-9]*)*';
const USUAL: Record<Kind, string> = { criterion: 'AC|FR|NFR|REQ', restriction: 'R|RESTRICT|RESTRICTION|RES|CON' };
// Any other prefix counts when punctuation sets it off, which "UTF-8 is required" does not.
const OTHER = new RegExp(String.raw`^[[(]?([A-Z]{1,8}${AREA}-${NUMBER})(?:[\])]|[.:](?= )|(?= [—–])|$)`);
const LOOK_ALIKE = /^(UTF|SHA|AES|ISO|RFC|IEEE|ADR|CVE|GPT|TLS|RS|MD)-/;

const LEADING_ID: Record<Kind, RegExp> = { criterion: usualId('criterion'), restriction: usualId('restriction') };

function usualId(kind: Kind): RegExp {
  return new RegExp(String.raw`^[[(\`]?((?:${USUAL[kind]})${AREA}[-‐‑]${NUMBER}|AC\d+(?:\.\d+)*)\b[\])\`]?`, 'i');
}

const CRITERION_ID = new RegExp(`^(${USUAL.criterion})(?![A-Z])`, 'i');
const RESTRICTION_ID = new RegExp(`^(${USUAL.restriction})[-‐‑]`, 'i');

export function kindOfId(id: string): Kind | undefined {
  if (CRITERION_ID.test(id)) return 'criterion';
  return RESTRICTION_ID.test(id) ? 'restriction' : undefined;
}

const NOT_CRITERIA = /^(\d+ )?(out of scope|not in scope|non goals?|exclusions?|excluded)\b/;
const NOT_ITEMS =
  /^(\d+ )?(table of contents|contents|cross references?|traceability|change ?log|(revision )?history|references|legend|glossary|open questions)$/;

export function readEntries(document: Document, kind: Kind): Entry[] {
  const split = (text: string): Pick<Entry, 'id' | 'text'> => splitId(text, kind);
  const headings = document.sections.flatMap((section) => headingEntry(document, section, split));
  const lines = lineEntries(document, split);
  // What stands under a heading with an id describes that item.
  const isDetail = (entry: Entry): boolean => !entry.id && isInside(headings, entry.line);

  const entries = [
    ...bulletEntries(document, split),
    ...document.tables.flatMap((table) => rowEntries(table, split)),
    ...lines,
  ];
  const listed = [...headings, ...entries.filter((entry) => !isDetail(entry))];
  return (listed.length > 0 ? listed : plainLines(document))
    .filter((entry) => (entry.id ?? entry.text) !== '' && !isSetAside(document, entry, kind))
    .sort((a, b) => a.line - b.line);
}

type Split = (text: string) => Pick<Entry, 'id' | 'text'>;

function splitId(text: string, kind: Kind): Pick<Entry, 'id' | 'text'> {
  const match = LEADING_ID[kind].exec(text) ?? (LOOK_ALIKE.test(text) ? null : OTHER.exec(text));
  return match
    ? {
        id: match[1],
        text: afterId(text.slice(match[0].length)),
      }
    : { id: undefined, text };
}

export function isSetAside(document: Document, entry: { line: number }, kind: Kind): boolean {
  return sectionsAbove(document, entry.line).some(({ title }) => {
    return NOT_ITEMS.test(fold(title)) || (kind === 'criterion' && NOT_CRITERIA.test(fold(title)));
  });
}

function headingEntry(document: Document, section: Section, split: Split): Entry[] {
  const { id, text } = split(section.title);
  if (!id) return [];
  const range = { line: section.line, end: lastTextLine(document, { line: section.line, end: section.ownEnd }) };
  const body = passages(document, range).map((passage) => passage.text);
  return [{ ...range, id, text: [text, body.join(' ')].filter(Boolean).join(CELL_JOINT), form: 'heading' }];
}

/** A line shorter than this was ended by its author, not wrapped by an editor. */
const WRAPPED_LENGTH = 60;

/** A nested bullet is part of the one above it, unless it has an id. */
function bulletEntries(document: Document, split: Split): Entry[] {
  const startsItem = document.bullets.filter((bullet) => bullet.depth === 1 || split(firstText(document, bullet)).id);
  return startsItem.flatMap((bullet, index): Entry[] => {
    const following = startsItem[index + 1];
    const holdsItems = following !== undefined && following.line <= bullet.end;
    const end = holdsItems ? following.line - 1 : bullet.end;
    // Markdown takes a line that lacks its bullet for the rest of the one above.
    const isOwnItem = ({ line }: { line: number }): boolean =>
      /^\S/.test(document.tidy[line - 1] ?? '') && (document.tidy[line - 2] ?? '').length < WRAPPED_LENGTH;
    const starts = [
      bullet.line,
      ...within(document.prose, { line: bullet.line + 1, end })
        .filter(isOwnItem)
        .map(({ line }) => line),
    ];
    return starts.flatMap((line, position): Entry[] => {
      const range = { line, end: (starts[position + 1] ?? end + 1) - 1 };
      const { id, text } = split(wordsOf(document, range));
      return holdsItems && !id ? [] : [{ ...range, id, text, form: position === 0 ? 'bullet' : 'line' }];
    });
  });
}

/** Nested bullets are set off from each other, and wrapped lines are not. */
function wordsOf(document: Document, range: Range): string {
  const lines = within(document.prose, range);
  const joint = (index: number): string =>
    lines[index]?.opensParagraph && !/[.:;]$/.test(lines[index - 1]?.text ?? '') ? '; ' : ' ';
  return lines
    .map(({ text }, index) => (index > 0 ? joint(index) : '') + text)
    .join('')
    .trim();
}

function firstText(document: Document, range: Range): string {
  return within(document.prose, { line: range.line, end: range.line })[0]?.text ?? '';
}

function rowEntries(table: Table, split: Split): Entry[] {
  const idColumn = Math.max(0, columnOf(table, /^id$/));
  const rows = table.rows.map(({ line, cells }) => {
    const inOrder = cells.map(({ text }) => text);
    const texts = [inOrder[idColumn] ?? '', ...inOrder.toSpliced(idColumn, 1)];
    const [first = '', ...rest] = /^\d*\.?$/.test(texts[0] ?? '') ? texts.slice(1) : texts;
    const { id, text } = split(first);
    return { line, id, cells: [text, ...rest].filter((cell) => cell !== '' && cell !== '—') };
  });
  // Ids in a later column only refer to items.
  const refers = rows.every(({ id, cells }) => !id && cells.slice(1).some((cell) => split(cell).id));
  return refers
    ? []
    : rows.map(({ line, id, cells }) => ({ line, end: line, id, text: cells.join(CELL_JOINT), form: 'row' }));
}

/** `AC-1: text` on a line of its own. "AC-1 is the baseline" is prose. */
function lineEntries(document: Document, split: Split): Entry[] {
  const entries: Entry[] = [];
  for (const { line, text, opensParagraph } of document.prose.filter((one) => one.depth === 0)) {
    const item = split(text);
    const last = entries.at(-1);
    if (item.id && /^\S+[.:)\]] |^\S+ [—–[(-]/.test(text)) entries.push({ ...item, line, end: line, form: 'line' });
    else if (!opensParagraph && last?.end === line - 1)
      Object.assign(last, { end: line, text: `${last.text} ${text}` });
  }
  return entries;
}

/** A file with no heading, list or table can only mean one item a line. */
function plainLines(document: Document): Entry[] {
  if (document.sections.some((section) => !isTitle(document, section))) return [];
  return document.prose
    .filter(({ text }) => !/^(none|nothing applies|n a|no restrictions)$/.test(fold(text)) && !text.endsWith(':'))
    .map(({ line, text }) => ({ line, end: line, id: undefined, text, form: 'line' }));
}
