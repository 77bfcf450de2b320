import { isGap } from '../../documents/block/amount.ts';
import { isTakeaway, type PartOf, type Row } from '../../documents/block/parts.ts';
import { plain, type Span } from '../../documents/block/spans.ts';
import { isFrom } from '../../documents/versions.ts';
import { inline } from '../inline.ts';
import { type Content, classes, html } from '../markup.ts';
import { CONTENT_WIDTH, longestWord, most, sum, widthOf } from '../measure.ts';
import type { Setting } from './design.ts';

type Table = PartOf<'table'>;
/** A comparison, or a timeline. */
type Look = 'versus' | 'rail';

/** How wide a column must be to break no word, and how wide to wrap no line. */
interface Need {
  least: number;
  full: number;
}

const NUMERIC = /^[~≈<>±+−-]?[$€£¥₹]?[\d.,: ]*\d ?[^\s\d]{0,5}$/;
const FIRST_COLUMN = 0.36 * CONTENT_WIDTH;
const GUTTER = 16;
/** A longer one, such as an address, is broken rather than allowed to undo the table. */
const LONGEST_WHOLE_WORD = 170;

/** A table that never passes the gutter: at full size if its words fit, else smaller, else as a record a row. */
export function table(part: Table, { version }: Setting, look?: Look): Content {
  const columns = most(
    [part.header ?? [], ...part.rows.map(({ cells }) => cells)].map(
      (cells) => cells.findLastIndex((cell) => cell.length > 0) + 1,
    ),
  );
  const indexes = Array.from({ length: columns }, (_, index) => index);
  const fitting = [15, 13]
    .map((size) => ({ size, needs: indexes.map((column) => needOf(part, column, size, look)) }))
    .find(({ needs }) => sum(needs.map(({ least }) => least)) - GUTTER <= CONTENT_WIDTH);
  if (!fitting) return records(part);

  const aligned = isFrom(version, '3.7');
  const numeric = indexes.map((column) => aligned && column > 0 && isNumeric(part, column));
  const widths = widthsOf(fitting.needs, firstColumn(aligned, look));
  const heads = indexes.map((column) => {
    const cell = part.header?.[column] ?? [];
    return cell.length > 0
      ? html`<th scope="col"${classes(numeric[column] && 'number')}>${inline(cell)}</th>`
      : html`<td></td>`;
  });
  return html`<table${classes(look, fitting.size < 15 && 'dense')}><colgroup>${widths.map(
    (width) => html`<col style="width:${(100 * width) / CONTENT_WIDTH}%">`,
  )}</colgroup>${part.header && html`<thead><tr>${heads}</tr></thead>`}<tbody>${part.rows.map((row) => tableRow(row, numeric))}</tbody></table>`;
}

function tableRow(row: Row, numeric: boolean[]): Content {
  const [label = [], verdict = []] = row.cells;
  if (isVerdict(row)) {
    return html`<tr class="takeaway"><td colspan="${numeric.length}"><span class="eyebrow">${plain(label)}</span> ${inline(verdict)}</td></tr>`;
  }
  const cells = numeric
    .slice(1)
    .map((isNumber, index) => html`<td${classes(isNumber && 'number')}>${inline(row.cells[index + 1] ?? [])}</td>`);
  const head = label.length > 0 ? html`<th scope="row">${inline(label)}</th>` : html`<td></td>`;
  const isFocal = row.cells.flat().some(({ bold }) => bold);
  return html`<tr${classes(isTakeaway(row) ? 'takeaway' : isFocal && 'focal')}>${head}${cells}</tr>`;
}

/** A takeaway in one cell, which then spans the table. */
function isVerdict(row: Row): boolean {
  return isTakeaway(row) && row.cells.slice(2).every((cell) => cell.length === 0);
}

function isNumeric({ rows }: Table, column: number): boolean {
  const texts = rows.filter((row) => !isTakeaway(row)).map(({ cells }) => plain(cells[column] ?? []));
  return texts.some((text) => NUMERIC.test(text)) && texts.every((text) => NUMERIC.test(text) || isGap(text));
}

function needOf({ header, rows }: Table, column: number, size: number, look: Look | undefined): Need {
  const isDate = look === 'rail' && column === 0;
  const cells = rows
    .filter((row) => !isVerdict(row))
    .map((row) => {
      const cell: Span[] = row.cells[column] ?? [];
      return { text: plain(cell), font: { size, bold: isDate || isTakeaway(row) || cell.some(({ bold }) => bold) } };
    });
  const head = plain(header?.[column] ?? []);
  const all = [
    ...cells,
    look === 'versus' ? { text: head, font: { size, bold: true } } : { text: head.toUpperCase(), font: { size: 11.5 } },
  ];
  const full = most(all.map(({ text, font }) => widthOf(text, font)));
  const least = Math.min(LONGEST_WHOLE_WORD, most(all.map(({ text, font }) => longestWord(text, font))));
  const padding = look === 'rail' && column < 2 ? GUTTER + 4 : GUTTER;
  if (!isDate) return { least: least + padding, full: full + padding };
  const unwrapped = Math.max(least, Math.min(full, FIRST_COLUMN - GUTTER)) + padding;
  return { least: unwrapped, full: unwrapped };
}

/** Where the other columns share the rest equally: in every table from 3.7, and always between compared things. */
function firstColumn(aligned: boolean, look: Look | undefined): number | undefined {
  if (look === 'rail') return undefined;
  if (aligned) return FIRST_COLUMN;
  return look === 'versus' ? 0.28 * CONTENT_WIDTH : undefined;
}

/** A fixed grid if its words fit. Otherwise the room goes to the columns with most to say. */
function widthsOf(padded: Need[], first = 0): number[] {
  // The outer columns are flush with the text, and have padding on one side only.
  const needs = padded.map(({ least, full }, index) => {
    const flush = (Number(index === 0) + Number(index === padded.length - 1)) * (GUTTER / 2);
    return { least: least - flush, full: full - flush };
  });
  const grid = needs.map((_, index) => (index === 0 ? first : (CONTENT_WIDTH - first) / (needs.length - 1)));
  if (first > 0 && needs.length > 1 && needs.every(({ least }, index) => least <= (grid[index] ?? 0))) return grid;
  const spare = CONTENT_WIDTH - sum(needs.map(({ least }) => least));
  const wishes = needs.map(({ least, full }, index) => full - least + (index > 0 ? 8 : 0.01));
  return needs.map(({ least }, index) => least + (spare * (wishes[index] ?? 0)) / sum(wishes));
}

function records({ header = [], rows }: Table): Content {
  const record = (row: Row): Content => {
    const [name = [], ...values] = row.cells;
    if (isVerdict(row))
      return html`<li class="takeaway"><span class="eyebrow">${plain(name)}</span> ${inline(values[0] ?? [])}</li>`;
    const pairs = values.map(
      (value, index) => value.length > 0 && html`<dt>${inline(header[index + 1] ?? [])}</dt><dd>${inline(value)}</dd>`,
    );
    return html`<li><p>${inline(name)}</p>${pairs.some(Boolean) && html`<dl>${pairs}</dl>`}</li>`;
  };
  const [title = []] = header;
  return html`<div class="records">${title.length > 0 && html`<p class="eyebrow">${plain(title)}</p>`}<ul>${rows.map(record)}</ul></div>`;
}
