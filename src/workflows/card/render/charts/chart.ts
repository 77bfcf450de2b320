import { amountOf } from '../../documents/block/amount.ts';
import { firstPart, isTakeaway, type PartOf, valueColumns } from '../../documents/block/parts.ts';
import { plain, type Span } from '../../documents/block/spans.ts';
import type { Design } from '../designs/design.ts';
import { around, flow } from '../designs/flow.ts';
import { joined } from '../designs/lists.ts';
import { type Content, html } from '../markup.ts';
import { CONTENT_WIDTH } from '../measure.ts';

export interface Value {
  /** As written, which is how it is shown. */
  text: string;
  /** Absent for a gap. */
  amount: number | undefined;
  bold: boolean;
}

export interface Series {
  label: string;
  values: [Value, ...Value[]];
  /** Some cell of its row is bold. */
  focal: boolean;
}

export interface Data {
  /** The header of the labels, and those of the values. A header that says nothing, such as "value", is empty. */
  subject: string;
  measures: string[];
  series: Series[];
}

export interface Drawing {
  height: number;
  marks: Content;
}

export const GAP: Value = { text: '', amount: undefined, bold: false };

/** The design of a block whose table is drawn. The drawing's name gives every value to a screen reader. */
export function chart(draw: (data: Data) => Drawing): Design {
  return ({ parts, type }, setting) =>
    around(parts, firstPart(parts, 'table'), setting, (table) => {
      const data = dataOf(table);
      // A table that does not fit its chart is reported, and shown as it is so that no value is lost.
      const columns = data.measures.length;
      const { least = 1, most: limit = 1 } = type.plots ?? {};
      if (columns < least || columns > limit || amountsOf(data.series).length === 0) return flow([table], setting);

      const { height, marks } = draw(data);
      const verdicts = table.rows
        .filter(isTakeaway)
        .map(
          ({ cells: [label = [], ...verdict] }) =>
            html`<p class="takeaway"><span class="eyebrow">${plain(label)}</span> ${joined(verdict)}</p>`,
        );
      return html`<svg class="chart" role="img" aria-label="${spoken(data)}" viewBox="0 0 ${CONTENT_WIDTH} ${Math.ceil(height)}">${marks}</svg>${verdicts}`;
    });
}

function dataOf({ header = [], rows }: PartOf<'table'>): Data {
  const plotted = rows.filter((row) => !isTakeaway(row));
  const indexes = Array.from({ length: valueColumns(plotted) }, (_, index) => index + 1);
  const name = (cell: Span[] = []): string => plain(cell).replace(/^(label|value|point|series|part|bucket)$/i, '');
  const series = plotted.map(({ cells }): Series => {
    const [first = GAP, ...others] = indexes.map((index) => valueIn(cells[index] ?? []));
    return { label: plain(cells[0] ?? []), values: [first, ...others], focal: cells.flat().some(({ bold }) => bold) };
  });
  return { subject: name(header[0]), measures: indexes.map((index) => name(header[index])), series };
}

function valueIn(cell: Span[]): Value {
  const text = plain(cell);
  return { text, amount: amountOf(text), bold: cell.some(({ bold }) => bold) };
}

function spoken({ subject, measures, series }: Data): string {
  const [only] = measures.length === 1 ? measures : [];
  const rows = series.map(({ label, values }) => {
    const texts = values.map(({ text }, index) =>
      values.length > 1 ? `${measures[index] ?? ''} ${text}`.trim() : text,
    );
    return `${label}: ${texts.join(', ')}`;
  });
  return [[subject, only].filter(Boolean).join(', '), rows.join('; ')].filter(Boolean).join('. ');
}

/** The numbers of one column, or of all. */
export function amountsOf(series: readonly Series[], column?: number): number[] {
  return series.flatMap(({ values }) =>
    values.flatMap(({ amount }, index) => (amount !== undefined && (column ?? index) === index ? amount : [])),
  );
}

/** Maps the range of some numbers onto two positions. Where they are all equal, they go in the middle. */
export function scale(amounts: readonly number[], from: number, to: number): (amount: number) => number {
  const low = amounts.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const high = amounts.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  return (amount) => from + (to - from) * (high > low ? (amount - low) / (high - low) : 0.5);
}

/** A scale that includes zero, as every length must. */
export function zeroScale(amounts: readonly number[], from: number, to: number): (amount: number) => number {
  return scale([0, ...(amounts.some((amount) => amount !== 0) ? amounts : [1])], from, to);
}
