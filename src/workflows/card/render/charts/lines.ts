import { type Content, html } from '../markup.ts';
import { CONTENT_WIDTH, most } from '../measure.ts';
import { amountsOf, type Data, type Drawing, type Series, scale, zeroScale } from './chart.ts';
import { across, dot, framed, type Label, label, type Point, polyline, segments } from './marks.ts';
import { axisLabels, byImportance, centred, Room, writeIn } from './room.ts';

const SIDE = 10;
const PLOT = 120;
/** Above this many points, a dot on each would hide the line. */
const MOST_DOTS = 16;

interface Tick {
  series: Series;
  x: number;
  value: Label;
  point: Point | undefined;
}

/** Points that are rising numbers, such as years, are spaced by their values. Any others are spaced evenly. */
export function positions(labels: readonly string[], from: number, to: number): number[] {
  const numbers = labels.map((text) => (text ? Number(text) : Number.NaN));
  const rising = numbers.every(
    (number, index) => Number.isFinite(number) && number > (numbers[index - 1] ?? Number.NEGATIVE_INFINITY),
  );
  const places = rising ? numbers : labels.map((_, index) => index);
  return places.map(scale(places, from, to));
}

/** Lays the points out under enough room for the tallest value, from `top` down to `bottom`. */
function layOut(
  all: Series[],
  height: number,
  scaleOf: typeof scale,
): { ticks: Tick[]; top: number; bottom: number; y(amount: number): number } {
  const xs = positions(
    all.map((one) => one.label),
    SIDE,
    CONTENT_WIDTH - SIDE,
  );
  const values = all.map((series, index) => ({
    series,
    x: xs[index] ?? 0,
    value: label(series.values[0].text, 110, series.focal),
  }));
  const top = most(values.map(({ value }) => value.height)) + 8;
  const y = scaleOf(amountsOf(all), top + height, top);
  const ticks = values.map((tick) => {
    const { amount } = tick.series.values[0];
    return { ...tick, point: amount === undefined ? undefined : { x: tick.x, y: y(amount) } };
  });
  return { ticks, top, bottom: top + height, y };
}

/** Writes each value above its point, or else below or beside it. One with no room is left to the chart's name. */
function valuesOf(ticks: Tick[], shown: Tick[], height: number, axis?: number): Content {
  const room = new Room(height);
  if (axis !== undefined) room.take({ x: 0, y: axis, width: CONTENT_WIDTH, height: 1 });
  ticks.forEach(({ point }, index) => {
    if (!point) return;
    room.takeDot(point, ticks.length > MOST_DOTS ? 1 : 5);
    room.takeLine(point, ticks[index + 1]?.point ?? point);
  });
  return shown.map((tick) => {
    const { point, value, series } = tick;
    if (!point) return undefined;
    const [above, below] = [point.y - value.height - 7, point.y + 7];
    const aside = [above + 1, below - 1].flatMap((y) => [
      { x: point.x - value.width - 1, y },
      { x: point.x + 1, y },
    ]);
    const neighbours = [-1, 1].map((step) => ticks[ticks.indexOf(tick) + step]?.point);
    const isValley = neighbours.every((other) => other && other.y < point.y);
    const upright = (isValley ? [below, above] : [above, below]).map((y) => centred(value, point.x, y));
    const place = room.find(value, [...upright, ...aside]);
    return place ? writeIn(value, place) : series.focal && room.lift(value, point);
  });
}

function strokeOf(ticks: Tick[]): Content {
  return segments(ticks.map(({ point }) => point)).map((points) => polyline(points, 'stroke'));
}

function dotsOf(ticks: Tick[]): Content {
  const focalLast = ticks.toSorted((a, b) => Number(a.series.focal) - Number(b.series.focal));
  return focalLast.map(({ point, series }) => point && dot(point, series.focal));
}

export function line(data: Data): Drawing {
  const { ticks, top, bottom } = layOut(data.series, PLOT, scale);
  const marked = byImportance(ticks).slice(0, ticks.length > MOST_DOTS ? 5 : undefined);
  const grid = [top, (top + bottom) / 2, bottom].map((y) => across(y));
  const height = bottom + 22;
  const values = html`<g class="haloed">${valuesOf(ticks, marked, height)}</g>`;
  return framed(data, { height, marks: [grid, values, strokeOf(ticks), dotsOf(marked)] }, axisLabels(ticks));
}

export function area(data: Data): Drawing {
  const { ticks, bottom, y } = layOut(data.series, PLOT, zeroScale);
  const marked = byImportance(ticks).slice(0, ticks.length > MOST_DOTS / 2 ? 3 : undefined);
  const fills = segments(ticks.map(({ point }) => point)).map((points) => {
    const floor = [points.at(-1), points[0]].map((end) => ({ x: end?.x ?? 0, y: y(0) }));
    return polyline([...points, ...floor], 'track');
  });
  const height = bottom + (y(0) < bottom ? 22 : 6);
  const marks = [fills, across(y(0), 'axis'), strokeOf(ticks), dotsOf(marked), valuesOf(ticks, marked, height, y(0))];
  return framed(data, { height, marks }, axisLabels(ticks));
}

/** No axis: a line, its ends named, and one point marked. Without a focal point that is the last. */
export function sparkline(data: Data): Drawing {
  const { series } = data;
  const focal = series.find((one) => one.focal) ?? series.findLast(({ values }) => values[0].amount !== undefined);
  const { ticks, bottom } = layOut(
    series.map((one) => ({ ...one, focal: one === focal })),
    48,
    scale,
  );
  const marked = ticks.filter((tick) => tick.series.focal);
  const named = ticks.filter((tick, index) => tick.series.focal || index === 0 || index === ticks.length - 1);
  const marks = [strokeOf(ticks), dotsOf(marked), valuesOf(ticks, byImportance(named), bottom + 6)];
  return framed({ ...data, subject: '' }, { height: bottom + 6, marks }, axisLabels(named));
}
