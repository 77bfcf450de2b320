import { CONTENT_WIDTH, fits, most, sum } from '../measure.ts';
import type { Data, Drawing } from './chart.ts';
import { label, rect, ruledHeads, stack, write } from './marks.ts';

const SQUARE = 16;
const PITCH = 19;
const GRID = 9 * PITCH + SQUARE;
const LEGEND = GRID + 20;
/** For the parts that are not focal, in their order. */
const LOOKS = ['shade-3', 'shade-2', 'outlined', 'shade-4', 'shade-3 round', 'outlined round', 'shade-4 round'];

/** Whole squares for each share, by largest remainder. Shares that pass 100 together are parts of their sum. */
function squaresOf(amounts: number[]): number[] {
  const shares = amounts.map((amount) => (100 * amount) / Math.max(100, sum(amounts)));
  const spare = Math.round(sum(shares)) - sum(shares.map(Math.floor));
  const roundedUp = shares
    .map((share, index) => ({ index, remainder: share % 1 }))
    .toSorted((a, b) => b.remainder - a.remainder)
    .slice(0, spare)
    .map(({ index }) => index);
  return shares.map((share, index) => Math.floor(share) + Number(roundedUp.includes(index)));
}

function square(x: number, y: number, size: number, look: string): Drawing['marks'] {
  const inset = look.includes('outlined') ? 0.75 : 0;
  return rect(
    { x: x + inset, y: y + inset, width: size - 2 * inset, height: size - 2 * inset },
    look.includes('round') ? size : 3,
    look,
  );
}

export function waffle({ subject, measures, series }: Data): Drawing {
  const counts = squaresOf(series.map(({ values }) => Math.max(0, values[0].amount ?? 0)));
  const others = series.filter(({ focal }) => !focal);
  const parts = series.map((one, index) => ({
    ...one,
    look: one.focal ? 'solid' : (LOOKS[others.indexOf(one) % LOOKS.length] ?? ''),
    value: label(one.values[0].text, 120, one.focal, 13),
    count: counts[index] ?? 0,
  }));
  const filled = parts.flatMap(({ look, count }) => Array.from({ length: count }, () => look));
  const grid = Array.from({ length: 100 }, (_, index) =>
    square((index % 10) * PITCH, Math.floor(index / 10) * PITCH, SQUARE, filled[index] ?? 'panel'),
  );

  const values = most(parts.map(({ value }) => value.width));
  const room = (left: number): number => CONTENT_WIDTH - left - 26 - values;
  const beside = parts.every(({ label: name, focal }) => fits(name, room(LEGEND), 2, { size: 13, bold: focal }));
  const left = beside ? LEGEND : 0;
  const entries = parts.map(({ label: name, focal, look, value }) => {
    const text = label(name, room(left), focal, 13);
    const marks = [
      square(left, 2, 12, look),
      write(text, { x: left + 18, y: 0 }),
      write(value, { x: CONTENT_WIDTH, y: 0 }, 'end'),
    ];
    return { height: most([16, text.height, value.height]), marks };
  });
  const legend = stack(entries, 12);
  const body = beside
    ? { height: Math.max(GRID, legend.height), marks: [grid, legend.marks] }
    : stack([{ height: GRID, marks: grid }, legend], 20);
  return stack([ruledHeads(subject, measures[0]), body], 12);
}
