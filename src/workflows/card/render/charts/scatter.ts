import { CONTENT_WIDTH, clamp, most } from '../measure.ts';
import { amountsOf, type Data, type Drawing, GAP, type Series, scale } from './chart.ts';
import { type Box, dot, heads, type Label, label, type Point, rect, rule, stack, write, writeBeside } from './marks.ts';
import { centred, Room, writeIn } from './room.ts';

const PLOT = 260;
const INSET = 24;
/** How far from its dot a label may go. Beyond the first, a leader joins the two. */
const REACHES = [8, 22, 38, 56];

export function scatter({ measures: [across = '', up = ''], series }: Data): Drawing {
  const plotted = series.filter(({ values }) => values.every(({ amount }) => amount !== undefined));
  const [yEnds, xEnds] = [endsOf(plotted, 1), endsOf(plotted, 0)];
  const left = most(yEnds.map(({ text }) => text.width)) + 6;
  const x = scale(amountsOf(plotted, 0), left + INSET, CONTENT_WIDTH - INSET);
  const y = scale(amountsOf(plotted, 1), PLOT - INSET, INSET);
  const middle = (left + CONTENT_WIDTH) / 2;

  const room = new Room(PLOT - 2);
  room.take({ x: 0, y: 0, width: left + 4, height: PLOT });
  room.take({ x: CONTENT_WIDTH - 4, y: 0, width: 4, height: PLOT });
  const points = plotted
    .map((one) => ({ one, point: { x: x(one.values[0].amount ?? 0), y: y(one.values[1]?.amount ?? 0) } }))
    .toSorted((a, b) => Number(b.one.focal) - Number(a.one.focal));
  for (const { point } of points) room.takeDot(point, 6);
  const named = points.map(({ one, point }) => {
    const text = label(one.label, 104, one.focal);
    const box = room.find(
      text,
      REACHES.flatMap((reach) => cornersAround(point, text, reach)),
    );
    const leader = box && leaderOf(point, box);
    if (leader) room.takeLine(point, leader);
    return { one, box, marks: box && [leader && rule(point, leader, 'axis'), nameIn(text, box, point)] };
  });

  const marks = [
    rect({ x: left, y: 0, width: CONTENT_WIDTH - left, height: PLOT }, 8, 'panel'),
    rule({ x: middle, y: 0 }, { x: middle, y: PLOT }),
    rule({ x: left, y: PLOT / 2 }, { x: CONTENT_WIDTH, y: PLOT / 2 }),
    named.map((name) => name.marks),
    points.toReversed().map(({ one, point }) => dot(point, one.focal, 4.5)),
    yEnds.map(({ text, amount }) =>
      writeBeside(text, { x: left - 6, y: clamp(y(amount), text.height / 2, PLOT - text.height / 2) }, 'end', 'quiet'),
    ),
  ];
  const axis = {
    height: most(xEnds.map(({ text }) => text.height)),
    marks: xEnds.map(({ text, amount }) => writeIn(text, { ...centred(text, x(amount), 0), ...text }, 'quiet')),
  };
  // What has no place in the plot is listed under it.
  const listed = series.filter((one) => !named.some((name) => name.one === one && name.box));
  const key = listed.map((one) => heads(one.label, one.values.map(({ text }) => text).join(', ')));
  return stack([heads(up && `↑ ${up}`), { height: PLOT, marks }, axis, heads('', across && `${across} →`), ...key], 6);
}

/** The lowest and the highest value of an axis, as written. */
function endsOf(series: Series[], column: number): { amount: number; text: Label }[] {
  const sorted = series
    .map(({ values }) => values[column] ?? GAP)
    .toSorted((a, b) => (a.amount ?? 0) - (b.amount ?? 0));
  const [low, high] = [sorted[0], sorted.at(-1)];
  return (low?.amount === high?.amount ? [low] : [low, high]).flatMap((end) =>
    end ? { amount: end.amount ?? 0, text: label(end.text, 64) } : [],
  );
}

function cornersAround({ x, y }: Point, { width, height }: Label, reach: number): Point[] {
  const slant = reach * 0.8;
  return [
    { x: x + reach + 1, y: y - height / 2 },
    { x: x - reach - 1 - width, y: y - height / 2 },
    { x: x - width / 2, y: y - reach - height },
    { x: x - width / 2, y: y + reach },
    ...[y - slant - height, y + slant].flatMap((top) => [
      { x: x + slant, y: top },
      { x: x - slant - width, y: top },
    ]),
  ];
}

function leaderOf(point: Point, { x, y, width, height }: Box): Point | undefined {
  const nearest = { x: clamp(point.x, x - 2, x + width + 2), y: clamp(point.y, y, y + height) };
  return Math.hypot(nearest.x - point.x, nearest.y - point.y) > 12 ? nearest : undefined;
}

/** Aligned toward its dot, since the text may be narrower than its box. */
function nameIn(text: Label, box: Box, point: Point): Drawing['marks'] {
  if (box.x > point.x) return write(text, box);
  return box.x + box.width < point.x ? write(text, { x: box.x + box.width, y: box.y }, 'end') : writeIn(text, box);
}
