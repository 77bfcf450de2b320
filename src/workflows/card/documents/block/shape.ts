import { clip, count } from '../../../../markdown/words.ts';
import type { BlockType, Plotted } from '../blocks.ts';
import { amountOf, isGap } from './amount.ts';
import { firstPart, isTakeaway, type Part, type PartOf, valueColumns } from './parts.ts';
import { isAllBold, plain } from './spans.ts';

export interface Fault {
  line: number;
  message: string;
  fix: string;
}

const NAMES = {
  figure: 'bold number in a paragraph of its own',
  paragraph: 'text',
  quote: 'quotation',
  list: 'list',
  table: 'table rows',
  code: 'fenced code',
  image: 'image',
};

/** The number of a stat-callout or an annotated-data-point. */
export function figureOf(parts: readonly Part[]): PartOf<'paragraph'> | undefined {
  const bold = parts.filter((part) => part.kind === 'paragraph').filter(({ spans }) => isAllBold(spans));
  return bold.find(({ spans }) => /\p{N}/u.test(plain(spans))) ?? bold[0];
}

/** What keeps a block from being drawn as its type. */
export function shapeFaults(type: BlockType, parts: readonly Part[], line: number): Fault[] {
  const fix = `Write it as: ${type.shape}.`;
  const table = firstPart(parts, 'table');
  const has = (need: BlockType['needs'][number]): boolean => {
    if (need === 'figure') return figureOf(parts) !== undefined;
    if (need === 'table') return (table?.rows.length ?? 0) > 0;
    return need === 'paragraph' ? parts.length > 0 : firstPart(parts, need) !== undefined;
  };
  const missing = type.needs.find((need) => !has(need));
  if (missing) return [{ line, message: `This ${type.id} has no ${NAMES[missing]}.`, fix }];
  return table && type.plots ? plotFaults(type, type.plots, table, fix) : [];
}

function plotFaults(
  { id }: BlockType,
  { least, most, unsigned }: Plotted,
  table: PartOf<'table'>,
  fix: string,
): Fault[] {
  const rows = table.rows.filter((row) => !isTakeaway(row));
  const columns = valueColumns(rows);
  if (columns < least || columns > most) {
    const wanted = least === most ? least : columns < least ? `at least ${least}` : `at most ${most}`;
    const message = `This ${id} has ${count(columns, 'column')} of values after its labels, and draws ${wanted}.`;
    return [{ line: table.line, message, fix }];
  }
  if (rows.every(({ cells }) => cells.slice(1).every((cell) => isGap(plain(cell))))) {
    return [{ line: table.line, message: `This ${id} has no number to plot.`, fix }];
  }
  return rows.flatMap(({ line, cells }) =>
    cells.slice(1).flatMap((cell): Fault[] => {
      const text = plain(cell);
      const amount = amountOf(text);
      const cause = (why: string): string => `This ${id} cannot plot "${clip(text, 40)}": ${why}.`;
      if (amount === undefined && !isGap(text)) {
        return [{ line, message: cause('it holds no number'), fix: 'Write the value in digits, or "n/a" for a gap.' }];
      }
      return unsigned && (amount ?? 0) < 0
        ? [{ line, message: cause('it is negative'), fix: 'Use a bar-chart for signed values.' }]
        : [];
    }),
  );
}
