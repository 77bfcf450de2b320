import { LINE_END } from '../workspace/lines.ts';
import type { Document } from './document.ts';
import type { Range } from './outline.ts';
import { findSection } from './query.ts';

/** Replaces a range of lines. No text removes them; a range that ends before it starts inserts. */
export interface Edit extends Range {
  text: string | undefined;
}

export function insertAfter(line: number, text: string): Edit {
  return { line: line + 1, end: line, text };
}

export function lineEndOf(text: string): string {
  return LINE_END.exec(text)?.[0] ?? '\n';
}

export function withLineEnds(text: string, lineEnd: string): string {
  return text.split(LINE_END).join(lineEnd);
}

/** Every line that no edit touches keeps its bytes, its line end included. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const lineEnd = lineEndOf(text);
  const lines = text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
  const parts: string[] = [];
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.line - b.line || a.end - b.end)) {
    const kept = lines.slice(done, edit.line - 1).join('');
    parts.push(kept, /[^\r\n]$/.test(kept) ? lineEnd : '');
    if (edit.text !== undefined) parts.push(withLineEnds(edit.text, lineEnd), lineEnd);
    done = Math.max(done, edit.end);
  }
  return parts.join('') + lines.slice(done).join('');
}

/** The last line of a range that holds text. Blank lines and a separator below it belong to what follows. */
export function lastTextLine(document: Document, range: Range): number {
  let last = range.end;
  while (last > range.line && /^(---+)?$/.test(document.lines[last - 1]?.trim() ?? '')) last--;
  return last;
}

/** Adds a block at the end, after one blank line. */
export function append(document: Document, text: string): Edit {
  const last = document.lines.length - (document.lines.at(-1) === '' ? 1 : 0);
  return insertAfter(last, document.lines[last - 1]?.trim() ? `\n${text}` : text);
}

export interface SectionName {
  title: string;
  /** Which headings are read as this section. */
  spellings: RegExp;
}

/** Gives a section a new body, or adds it at the end. The person's other sections stay as they are. */
export function setSection(document: Document, name: SectionName, body: string): Edit {
  const section = findSection(document, name.spellings);
  if (!section) return append(document, `## ${name.title}\n\n${body}`);
  return { line: section.line + 1, end: lastTextLine(document, section), text: `\n${body}` };
}
