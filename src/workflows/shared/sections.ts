import { type Flag, flag } from '../../engine/findings.ts';
import type { Project } from '../../engine/project.ts';
import type { Document } from '../../markdown/document.ts';
import { type SectionName, setSection } from '../../markdown/edit.ts';
import type { Table } from '../../markdown/outline.ts';
import { bodyOf, columnOf, findSection, isEmpty, passages } from '../../markdown/query.ts';
import { withoutCode } from '../../markdown/words.ts';

export function sectionText(document: Document, name: SectionName): string {
  const section = findSection(document, name.spellings);
  return (section ? passages(document, bodyOf(section)) : []).map(({ text }) => text).join(' ');
}

export type SectionBody = [SectionName, string | undefined];

/** Writes the sections that have a body, in order, and leaves the rest of the file as it is. */
export function writeSections(project: Project, path: string, title: string, bodies: SectionBody[]): void {
  project.keepingCopy(path, () => {
    for (const [name, body] of bodies) {
      if (body !== undefined) project.edit(path, `# ${title}`, (document) => [setSection(document, name, body)]);
    }
  });
}

/** A flag at a section's heading, or at the top of a document that lacks the section. */
export function inSection(document: Document, name: SectionName, message: string, fix: string): Flag {
  return flag({ file: document.path, line: findSection(document, name.spellings)?.line ?? 1 }, message, fix);
}

/** One flag for each section that is absent or empty. `how` completes "Write it …". */
export function missingSections(document: Document | undefined, names: readonly SectionName[], how: string): Flag[] {
  if (!document) return [];
  return names.flatMap(({ title, spellings }) => {
    const section = findSection(document, spellings);
    if (section && !isEmpty(document, section)) return [];
    const at = { file: document.path, line: section?.line ?? 1 };
    return [flag(at, `The section "${title}" is ${section ? 'empty' : 'missing'}.`, `Write it ${how}.`)];
  });
}

/** The names of the columns that a table lacks. */
export function missingColumns(table: Table, columns: [name: string, header: RegExp][]): string[] {
  return columns.filter(([, header]) => columnOf(table, header) < 0).map(([name]) => name);
}

export function mapDefined<T>(value: T | undefined, render: (value: T) => string): string | undefined {
  return value === undefined ? undefined : render(value);
}

/** One flag for each line that still holds a template's `{{slot}}`, outside code. */
export function unfilledSlots(document: Document): Flag[] {
  if (!document.text.includes('{{')) return [];
  const headings = document.sections.map(({ line, title }) => ({ line, text: title }));
  return [...passages(document), ...headings].flatMap(({ line, text }) => {
    const slot = /\{\{[^{}]{1,200}\}\}/.exec(withoutCode(text))?.[0];
    const fix = 'Replace it. If you mean these characters, put them in backticks.';
    return slot ? [flag({ file: document.path, line }, `"${slot}" is a slot of the template.`, fix)] : [];
  });
}
