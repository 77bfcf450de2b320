import { LINE_END } from '../workspace/lines.ts';
import type { Document } from './document.ts';
import type { Range } from './outline.ts';
import { findSection } from './query.ts';

/** Replaces a range of lines. No text removes them; a range that ends before it starts inserts. */
export interface Edit extends Range {
  text: string | undefined;
  /** Goes below whatever else is inserted at its place, which belongs to the text above. */
  isAppended?: boolean;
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
  const starts = lineStarts(text);
  const after = (line: number): number => starts[line] ?? text.length;
  // A generated part is written again at every call, mostly as it was.
  const changes = ({ line, end, text: next }: Edit): boolean =>
    end < line || withLineEnds(text.slice(after(line - 1), after(end)), '\n').replace(/\n$/, '') !== next;
  let edited = '';
  let done = 0;
  for (const edit of edits.filter(changes).sort(byPlace)) {
    const kept = text.slice(after(done), after(edit.line - 1));
    edited += /[^\r\n]/.test(kept.slice(-1)) ? kept + lineEnd : kept;
    if (edit.text !== undefined) edited += withLineEnds(edit.text, lineEnd) + lineEnd;
    done = Math.max(done, edit.end);
  }
  return edited + text.slice(after(done));
}

/** What the edits add, if they only add lines after a final line end. The text before then needs no copying. */
export function addedText({ text, lines }: Document, edits: readonly Edit[]): string | undefined {
  if (!text.endsWith('\n') || edits.some(({ line, end }) => line < lines.length || end >= line)) return undefined;
  const lineEnd = lineEndOf(text);
  const added = edits.toSorted(byPlace).flatMap((edit) => edit.text ?? []);
  return added.map((part) => withLineEnds(part, lineEnd) + lineEnd).join('');
}

function byPlace(a: Edit, b: Edit): number {
  return a.line - b.line || a.end - b.end || Number(a.isAppended ?? false) - Number(b.isAppended ?? false);
}

function lineStarts(text: string): number[] {
  const starts = [0];
  for (const ends = new RegExp(LINE_END, 'g'); ends.test(text); ) starts.push(ends.lastIndex);
  return starts;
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
  return { ...insertAfter(last, document.lines[last - 1]?.trim() ? `\n${text}` : text), isAppended: true };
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
