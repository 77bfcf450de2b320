import { type Options, parse } from 'csv-parse/sync';
import { LINE_END } from '../../workspace/lines.ts';

const SEPARATORS = [',', ';', '\t', '|'];
/** Enough to get past a title. */
const OPENING_LINES = 10;

/** How many rows stand under the header. It throws what the parser says of a broken one. */
export function csvRecords(text: string): number {
  const opening = text.split(LINE_END, OPENING_LINES);
  // Spreadsheets save with the list separator of their locale, and may name it on a line of its own.
  const declared = /^sep=(.)$/.exec(opening[0] ?? '')?.[1];
  const lines = opening.map((line, index) => (declared && index === 0 ? '' : line.replace(/"[^"]*"/g, 'x')));
  const delimiter = declared ?? likeliestSeparator(lines);
  // A title fills the first cell alone, above rows that reach further.
  const filled = lines.map((line) => line.split(delimiter).findLastIndex((cell) => cell.trim()) + 1);
  const isTable = filled.filter((cells) => cells > 1).length > 1;
  const header = isTable ? filled.findIndex((cells) => cells > 1) : Number(declared !== undefined);
  const options: Options = {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    trim: true,
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
  };
  // Empty lines stand in for the title, so that a fault is reported with its true line.
  const body = text.replace(new RegExp(String.raw`^(?:[^\r\n]*(?:\r\n?|\n)){${header}}`), '\n'.repeat(header));
  return Math.max(0, parse(body, options).length - 1);
}

/** The one that the most lines have equally often. A title, or a decimal comma, is in only some. */
function likeliestSeparator(lines: string[]): string {
  const agreement = (separator: string): number => {
    const widths = lines.map((line) => line.split(separator).length).filter((width) => width > 1);
    return Math.max(0, ...widths.map((width) => widths.filter((other) => other === width).length + 1 - 1 / width));
  };
  return SEPARATORS.reduce((best, one) => (agreement(one) > agreement(best) ? one : best));
}
