import { html } from '../markup.ts';
import { CONTENT_WIDTH, fits, most } from '../measure.ts';
import { amountsOf, type Data, type Drawing, type Series, scale, zeroScale } from './chart.ts';
import { BOLD, FONT, fill, type Label, label, rect, rule, ruledHeads, stack, write, writeBeside } from './marks.ts';

const ROW = 34;
const LABELS = 120;
const BAR = 20;
const LONGEST_BAR = 195;

type DrawRow = (series: Series, value: Label, middle: number) => Drawing['marks'];

/** Rows with their labels beside them or, where the labels are too long for that, above them. */
function rows({ subject, measures, series }: Data, plan: (left: number, valueWidth: number) => DrawRow): Drawing {
  const beside = series.every((one) => fits(one.label, LABELS - 10, 2, one.focal ? BOLD : FONT));
  const labelled = series.map((one) => ({
    one,
    name: label(one.label, beside ? LABELS - 10 : CONTENT_WIDTH, one.focal),
    value: label(one.values[0].text, 100, one.focal),
  }));
  const draw = plan(beside ? LABELS : 0, most(labelled.map(({ value }) => value.width)));
  const drawn = labelled.map(({ one, name, value }): Drawing => {
    if (beside) {
      const height = Math.max(ROW, value.height + 6);
      return { height, marks: [writeBeside(name, { x: 0, y: height / 2 }), draw(one, value, height / 2)] };
    }
    const band = Math.max(BAR, value.height);
    return {
      height: name.height + band + 16,
      marks: [write(name, { x: 0, y: 6 }), draw(one, value, name.height + 10 + band / 2)],
    };
  });
  return stack([ruledHeads(subject, measures[0]), stack(drawn, 0)], 4);
}

export function bars(data: Data): Drawing {
  const amounts = amountsOf(data.series);
  return rows(data, (left, valueWidth) => {
    const right = CONTENT_WIDTH - valueWidth - 6;
    const x = zeroScale(amounts, left, left > 0 ? Math.min(right, left + LONGEST_BAR) : right);
    const signed = amounts.some((amount) => amount < 0);
    return ({ values: [{ amount }], focal }, value, y) => {
      const width = amount === undefined ? 0 : Math.max(2, Math.abs(x(amount) - x(0)));
      const start = (amount ?? 0) < 0 ? x(0) - width : x(0);
      return [
        width > 0 && rect({ x: start, y: y - BAR / 2, width, height: BAR }, 3, fill(focal)),
        signed && rule({ x: x(0), y: y - BAR / 2 - 3 }, { x: x(0), y: y + BAR / 2 + 3 }, 'axis'),
        writeBeside(value, { x: Math.min(right, start + width) + 6, y }),
      ];
    };
  });
}

/** A position needs no zero, so the scale spans the data and shows small differences. */
export function dots(data: Data): Drawing {
  return rows(data, (left, valueWidth) => {
    const right = CONTENT_WIDTH - valueWidth - 12;
    const x = scale(amountsOf(data.series), left + 16, right - 16);
    return ({ values: [{ amount }], focal }, value, y) => [
      rule({ x: left, y }, { x: right, y }),
      amount !== undefined && html`<circle cx="${x(amount)}" cy="${y}" r="${focal ? 7 : 5}" class="${fill(focal)}"/>`,
      writeBeside(value, { x: CONTENT_WIDTH, y }, 'end'),
    ];
  });
}
