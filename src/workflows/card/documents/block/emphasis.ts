import { isTakeaway, type Part, type Row, type Run, runsOf } from './parts.ts';
import { boldRuns, isAllBold, plain, splitLead } from './spans.ts';

export interface Phrase {
  line: number;
  text: string;
}

function boldOf(runs: readonly Run[]): Phrase[] {
  return runs.flatMap(({ line, spans }) => boldRuns(spans).map((text) => ({ line, text })));
}

/**
 * The bold runs that compete for the eye. Those that are structure do not: an item's label, a table's header,
 * the word "Takeaway" and a defined term. A bold row is one emphasis.
 */
export function emphasesOf(parts: readonly Part[], definesTerm: boolean): Phrase[] {
  const withoutLead = ({ line, spans }: Run): Phrase[] => boldOf([{ line, spans: splitLead(spans).rest }]);
  const term = definesTerm ? parts.find((part) => part.kind === 'paragraph' && part.spans[0]?.bold) : undefined;
  return parts.flatMap((part) => {
    if (part.kind === 'list')
      return part.items.flatMap((item) => [...withoutLead(item), ...emphasesOf(item.parts, false)]);
    if (part.kind === 'table') return part.rows.flatMap(rowEmphases);
    if (part.kind === 'paragraph' && part === term) return withoutLead(part);
    return boldOf(runsOf([part]));
  });
}

function rowEmphases(row: Row): Phrase[] {
  const { line } = row;
  const cells = row.cells.slice(isTakeaway(row) ? 1 : 0).filter((cell) => cell.some(({ bold }) => bold));
  if (cells.length > 1 && cells.every(isAllBold)) return [{ line, text: cells.map(plain).join(' · ') }];
  return boldOf(cells.map((spans) => ({ line, spans })));
}
