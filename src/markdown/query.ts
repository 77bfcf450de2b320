import { once } from '../base/memo.ts';
import type { Document } from './document.ts';
import type { Range, Row, Section, Table, Text } from './outline.ts';
import { fold } from './words.ts';

/** The entries of a list, ordered by line, that start inside a range. */
export function within<T extends { line: number }>(entries: readonly T[], { line, end }: Range): T[] {
  return entries.slice(firstFrom(entries, line), firstFrom(entries, end + 1));
}

function firstFrom(entries: readonly { line: number }[], line: number): number {
  let low = 0;
  let high = entries.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((entries[middle]?.line ?? line) < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The last entry of a list, ordered by line, that starts before a line. */
export function lastBefore<T extends { line: number }>(entries: readonly T[], line: number): T | undefined {
  return entries[firstFrom(entries, line) - 1];
}

/** Whether a line is in one of some ranges, which are ordered by line and do not overlap. */
export function isInside(ranges: readonly Range[], line: number): boolean {
  return line <= (lastBefore(ranges, line + 1)?.end ?? 0);
}

export function whole(document: Document): Range {
  return { line: 1, end: document.lines.length };
}

export function bodyOf(section: Range): Range {
  return { line: section.line + 1, end: section.end };
}

export function ownPart(section: Section): Range {
  return { line: section.line, end: section.ownEnd };
}

/** Patterns here and below see names folded: lower case, with single spaces for punctuation. */
export function findSection(document: Document, title: RegExp, range: Range = whole(document)): Section | undefined {
  const matches = within(document.sections, range).filter((section) => title.test(fold(section.title)));
  // A document's title often repeats a section's words, and is never that section.
  const [shallowest] = matches.filter((section) => !isTitle(document, section)).sort((a, b) => a.depth - b.depth);
  return shallowest;
}

export function tablesIn(document: Document | undefined, { spellings }: { spellings: RegExp }): Table[] {
  const section = document && findSection(document, spellings);
  return section ? within(document.tables, section) : [];
}

export function isTitle(document: Document, section: Section): boolean {
  return section === document.sections[0] && section.depth === 1 && section.end === document.lines.length;
}

const trailsOf = once((sections: Section[]): Section[][] => {
  let trail: Section[] = [];
  return sections.map((section) => {
    trail = [...trail.filter(({ depth }) => depth < section.depth), section];
    return trail;
  });
});

/** The headings above a line, outermost first. */
export function sectionsAbove({ sections }: Document, line: number): Section[] {
  return trailsOf(sections)[firstFrom(sections, line + 1) - 1] ?? [];
}

export function proseOf(document: Document, range: Range): string {
  return within(document.prose, range)
    .map(({ text }) => text)
    .join(' ')
    .trim();
}

export interface Passage {
  line: number;
  text: string;
}

/** Every line of prose and every table row in a range. */
export function passages(document: Document, range: Range = whole(document)): Passage[] {
  const rows = within(document.tables, range).flatMap((table) => table.rows);
  const cells = rows.map(({ line, cells }) => ({ line, text: cells.map(({ text }) => text).join(' | ') }));
  return [...within(document.prose, range), ...cells].sort((a, b) => a.line - b.line);
}

export function isEmpty(document: Document, section: Section): boolean {
  return (
    passages(document, bodyOf(section)).length === 0 && !document.tidy.slice(section.line, section.end).some(isFence)
  );
}

function isFence(line: string): boolean {
  return /^\s*(```|~~~)/.test(line);
}

export function columnOf(table: Table, header: RegExp): number {
  return table.headers.findIndex((text) => header.test(fold(text)));
}

export function cellOf(table: Table, row: Row, header: RegExp): Text | undefined {
  return row.cells[columnOf(table, header)];
}

export function cellText(table: Table, row: Row, header: RegExp): string {
  return cellOf(table, row, header)?.text ?? '';
}
