import type { Project } from '../../../engine/project.ts';
import type { Document } from '../../../markdown/document.ts';
import { type Edit, insertAfter, setSection } from '../../../markdown/edit.ts';
import type { Table } from '../../../markdown/outline.ts';
import { fold } from '../../../markdown/words.ts';
import { row, table } from '../../../markdown/write.ts';
import { idKey, leadingId } from '../../problem/ids.ts';
import { sectionText } from '../../shared/sections.ts';
import { GAP_COLUMNS, gapTable, MATRIX } from './matrix.ts';

export interface Gap {
  item: string;
  reason: string;
  risk?: string | undefined;
  mitigation?: string | undefined;
}

const HEADERS = ['Item', 'Reason Not Covered', 'Risk', 'Mitigation'];

/** Adds or replaces rows of the matrix's analysis of uncovered items, in the columns that it has. */
export function writeGaps(project: Project, matrix: string, gaps: readonly Gap[]): void {
  if (gaps.length === 0) return;
  project.edit(matrix, '', (document): Edit[] => {
    const own = gapTable(document);
    if (!own) {
      const rows = gaps.map((gap) => cellsOf(gap, HEADERS));
      const body = [sectionText(document, MATRIX.gaps), table(HEADERS, rows)].filter(Boolean).join('\n\n');
      return [setSection(document, MATRIX.gaps, body)];
    }
    return gaps.map((gap) => {
      const text = row(cellsOf(gap, own.headers));
      const old = rowFor(own, gap.item);
      return old ? { line: old.line, end: old.line, text } : insertAfter(own.end, text);
    });
  });
}

/** Takes out the rows that say why these items have no test. */
export function dropGaps(project: Project, matrix: string, items: readonly string[]): void {
  if (items.length === 0) return;
  const cuts = (document: Document): Edit[] =>
    [...new Set(items)]
      .flatMap((item) => rowFor(gapTable(document), item) ?? [])
      .map(({ line }) => ({ line, end: line, text: undefined }));
  project.keepingCopy(matrix, () => project.edit(matrix, '', cuts));
}

function rowFor(gaps: Table | undefined, item: string): Table['rows'][number] | undefined {
  return gaps?.rows.find(({ cells }) => idKey(leadingId(cells[0]?.text ?? '')?.id ?? '') === idKey(item));
}

function cellsOf({ item, reason, risk = '', mitigation = '' }: Gap, headers: readonly string[]): string[] {
  return headers.map(fold).map((header, index) => {
    if (index === 0) return item;
    if (GAP_COLUMNS.reason.test(header)) return reason;
    if (GAP_COLUMNS.risk.test(header)) return risk;
    if (GAP_COLUMNS.mitigation.test(header)) return mitigation;
    return header === 'status' ? 'NOT COVERED' : '';
  });
}
