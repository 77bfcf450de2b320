import { html } from '../markup.ts';
import { CONTENT_WIDTH, most } from '../measure.ts';
import { amountsOf, type Data, type Drawing, GAP, type Series, scale } from './chart.ts';
import { positions } from './lines.ts';
import { dot, label, polyline, rect, ruledHeads, segments, stack, write } from './marks.ts';

const GUTTER = 24;
const PANEL = (CONTENT_WIDTH - GUTTER) / 2;
const PLOT = 64;
const INSET = 10;

/** Two panels a row, all on one scale. Each gives one value: its bold one, or its last. */
export function multiples({ subject, measures, series }: Data): Drawing {
  const xs = positions(measures, INSET, PANEL - INSET);
  const y = scale(amountsOf(series), PLOT - INSET, INSET);
  const [first, last] = [measures[0], measures.at(-1)].map((text = '') => label(text, PANEL / 2 - 4));
  const axis = first &&
    last && {
      height: Math.max(first.height, last.height),
      marks: [write(first, { x: 0, y: 0 }, 'start', 'quiet'), write(last, { x: PANEL, y: 0 }, 'end', 'quiet')],
    };

  const plainLook = series.some(({ focal }) => focal) ? 'stroke faint' : 'stroke';

  const panel = ({ label: name, values, focal }: Series): { head: Drawing; plot: Drawing } => {
    const shown = values.findLast(({ bold }) => bold) ?? values.findLast(({ amount }) => amount !== undefined) ?? GAP;
    const value = label(shown.text, PANEL / 2, focal);
    const beside = label(name, PANEL - value.width - 8, focal);
    const title = beside.lines.length > 1 ? label(name, PANEL, focal) : beside;
    const valueTop = title === beside ? 0 : title.height;
    const points = values.map(({ amount }, index) =>
      amount === undefined ? undefined : { x: xs[index] ?? 0, y: y(amount) },
    );
    const marked = points[values.indexOf(shown)];
    const marks = [
      rect({ x: 0, y: 0, width: PANEL, height: PLOT }, 8, 'panel'),
      segments(points).map((segment) => polyline(segment, focal ? 'stroke focal' : plainLook)),
      marked && dot(marked, focal, 3),
    ];
    return {
      head: {
        height: Math.max(title.height, valueTop + value.height),
        marks: [write(title, { x: 0, y: 0 }), write(value, { x: PANEL, y: valueTop }, 'end')],
      },
      plot: { height: PLOT, marks },
    };
  };

  const rows = Array.from({ length: Math.ceil(series.length / 2) }, (_, row) => {
    const pair = series.slice(2 * row, 2 * row + 2).map(panel);
    const height = most(pair.map(({ head }) => head.height));
    const drawn = pair.map(({ head, plot }) => stack([{ ...head, height }, plot, axis], 4));
    return {
      height: most(drawn.map((one) => one.height)),
      marks: drawn.map(
        ({ marks }, column) => html`<g transform="translate(${column * (PANEL + GUTTER)} 0)">${marks}</g>`,
      ),
    };
  });
  return stack([ruledHeads(subject), stack(rows, 20)], 12);
}
