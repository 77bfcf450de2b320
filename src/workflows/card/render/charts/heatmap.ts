import { CONTENT_WIDTH, clamp, longestWord, most } from '../measure.ts';
import { amountsOf, type Data, type Drawing, GAP, scale, type Value } from './chart.ts';
import { BOLD, type Box, FONT, label, rect, stack, write, writeBeside } from './marks.ts';

const STEPS = 4;
const SEAM = 3;

/** Columns that do not fit side by side go on in a further grid below. */
export function heatmap({ subject, measures, series }: Data): Drawing {
  const step = scale(amountsOf(series), 1, STEPS + 0.999);
  const names = series.map((one) => label(one.label, 96, one.focal));
  const corner = label(subject, 96);
  const left = most([corner, ...names].map(({ width }) => width)) + 8;
  const words = [
    ...measures.map((text) => longestWord(text, FONT)),
    ...series.flatMap(({ values }) => values.map(({ text, bold }) => longestWord(text, bold ? BOLD : FONT) + 4)),
  ];
  const fitting = Math.floor((CONTENT_WIDTH - left + SEAM) / (clamp(most(words), 16, 110) + SEAM));
  const grids = Math.ceil(measures.length / fitting);
  const perGrid = Math.ceil(measures.length / grids);
  const pitch = (CONTENT_WIDTH - left + SEAM) / perGrid;
  const width = pitch - SEAM;

  const cell = ({ text, amount, bold }: Value, box: Box): Drawing['marks'] => {
    const shade = amount === undefined ? 0 : Math.floor(step(amount));
    // Solid ink reads as the highest step, so a lower focal cell is ringed instead.
    const look = bold && shade === STEPS ? 'solid' : shade > 0 ? `shade-${shade}` : 'vacant';
    return [
      rect(box, 4, look),
      bold &&
        look !== 'solid' &&
        rect({ x: box.x + 1, y: 1, width: width - 2, height: box.height - 2 }, 3, 'stroke focal'),
      writeBeside(
        label(text, width - 4, bold),
        { x: box.x + width / 2, y: box.height / 2 },
        'middle',
        shade === STEPS ? 'reversed' : 'on-tint',
      ),
    ];
  };

  const grid = (first: number): Drawing => {
    const columns = measures
      .slice(first, first + perGrid)
      .map((text, index) => ({ text: label(text, width), x: left + index * pitch, index: first + index }));
    const top = most([corner.height, ...columns.map(({ text }) => text.height)]);
    const header = [
      write(corner, { x: 0, y: top - corner.height }, 'start', 'quiet'),
      columns.map(({ text, x }) => write(text, { x: x + width / 2, y: top - text.height }, 'middle', 'quiet')),
    ];
    const rows = series.map(({ label: name, values, focal }): Drawing => {
      const title = label(name, 96, focal);
      const height = most([
        34,
        title.height + 4,
        ...values.map(({ text, bold }) => label(text, width - 4, bold).height + 8),
      ]);
      const cells = columns.map(({ x, index }) => cell(values[index] ?? GAP, { x, y: 0, width, height }));
      return { height, marks: [writeBeside(title, { x: 0, y: height / 2 }), cells] };
    });
    return stack([{ height: top + 3, marks: header }, ...rows], SEAM);
  };
  return stack(
    Array.from({ length: grids }, (_, index) => grid(index * perGrid)),
    20,
  );
}
