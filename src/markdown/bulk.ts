import type { Refusal } from '../base/refusal.ts';
import { inDigits, MAX_MARKS, MAX_RECORDS } from '../workspace/limits.ts';
import { damaged, lineAt } from '../workspace/lines.ts';
import { grewFrom } from './appended.ts';
import type { Outline } from './outline.ts';

/** Whatever can start a node of the tree. */
const MARK = /\r\n?|[\n|[<>`~@]|\*\*?|__?|(?:[-+]|\d[.)])[ \t]|:\/\/|www\./gi;
const SPLIT = 'Split the file.';

/** Counted before parsing: a few MiB of dense markup would take gigabytes. An earlier count spares what it covered. */
export function countMarks(path: string, text: string, earlier?: { text: string; marks: number }): number {
  const known = earlier && grewFrom(earlier.text, text) ? earlier : { text: '', marks: 0 };
  let { marks } = known;
  for (MARK.lastIndex = known.text.length; MARK.test(text); ) {
    if (++marks > MAX_MARKS) {
      const cause = `has more than ${inDigits(MAX_MARKS)} line ends and signs of markup`;
      throw damaged(path, lineAt(text, MARK.lastIndex - 1), cause, SPLIT);
    }
  }
  return marks;
}

const tooManyRecords = (path: string, line: number): Refusal =>
  damaged(path, line, `has more than ${inDigits(MAX_RECORDS)} headings, table rows and list items`, SPLIT);

const FENCE = /^\s*(```|~~~)/;
const HEADING_OR_ITEM = /^ {0,3}(#{1,6}|[-*+]|\d{1,9}[.)]) /;
const UNDER_HEADER = /^\| ?:?-[-:| ]*$/;

/** Spares the parsing where the lines show that there are too many. `limitRecords` finds those in other forms. */
export function limitPlainRecords(path: string, lines: readonly string[], firstLine: number): void {
  if (lines.length <= MAX_RECORDS) return;
  let records = 0;
  let fence: string | undefined;
  let isInTable = false;
  for (const [index, line] of lines.entries()) {
    const marker = FENCE.exec(line)?.[1];
    if (marker && marker === (fence ?? marker)) fence = fence ? undefined : marker;
    if (fence) continue;
    const isRow: boolean = isInTable && line.startsWith('|');
    if ((isRow || HEADING_OR_ITEM.test(line)) && ++records > MAX_RECORDS) throw tooManyRecords(path, firstLine + index);
    isInTable = isRow || UNDER_HEADER.test(line);
  }
}

export function limitRecords(path: string, { sections, tables, bullets }: Outline): void {
  const records = tables.reduce((sum, { rows }) => sum + rows.length, sections.length + bullets.length);
  if (records > MAX_RECORDS) throw tooManyRecords(path, 1);
}
