import type { Content } from '../markup.ts';
import { CONTENT_WIDTH, most } from '../measure.ts';
import { amountsOf, type Data, type Drawing, type Series, scale, zeroScale } from './chart.ts';
import { across, dot, heads, type Label, label, type Point, polyline, stack, stretches } from './marks.ts';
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
function valuesOf(ticks: Tick[], shown: Tick[], height: number): Content {
  const room = new Room(height);
  ticks.forEach(({ point }, index) => {
    if (!point) return;
    room.takeDot(point, ticks.length > MOST_DOTS ? 1 : 5);
    room.takeLine(point, ticks[index + 1]?.point ?? point);
  });
  return shown.map(({ point, value, series }) => {
    if (!point) return undefined;
    const [above, below] = [point.y - value.height - 7, point.y + 7];
    const aside = [above + 1, below - 1].flatMap((y) => [
      { x: point.x - value.width - 1, y },
      { x: point.x + 1, y },
    ]);
    const lastResort = series.focal
      ? Array.from({ length: Math.ceil(above / 4) + 1 }, (_, step) =>
          centred(value, point.x, Math.max(0, above - 4 * step)),
        )
      : [];
    const place = room.find(value, [
      centred(value, point.x, above),
      centred(value, point.x, below),
      ...aside,
      ...lastResort,
    ]);
    return place && writeIn(value, place);
  });
}

function strokeOf(ticks: Tick[]): Content {
  return stretches(ticks.map(({ point }) => point)).map((points) => polyline(points, 'stroke'));
}

function dotsOf(ticks: Tick[]): Content {
  const focalLast = ticks.toSorted((a, b) => Number(a.series.focal) - Number(b.series.focal));
  return focalLast.map(({ point, series }) => point && dot(point, series.focal));
}

function framed({ subject, measures }: Data, ticks: Tick[], plot: Drawing): Drawing {
  return stack([heads(measures[0] ?? ''), plot, axisLabels(ticks), heads('', subject)], 6);
}

export function line(data: Data): Drawing {
  const { ticks, top, bottom } = layOut(data.series, PLOT, scale);
  const marked = byImportance(ticks).slice(0, ticks.length > MOST_DOTS ? 5 : undefined);
  const grid = [top, (top + bottom) / 2, bottom].map((y) => across(y));
  const height = bottom + 22;
  return framed(data, ticks, {
    height,
    marks: [grid, strokeOf(ticks), dotsOf(marked), valuesOf(ticks, marked, height)],
  });
}

export function area(data: Data): Drawing {
  const { ticks, bottom, y } = layOut(data.series, PLOT, zeroScale);
  const marked = byImportance(ticks).slice(0, ticks.length > MOST_DOTS / 2 ? 3 : undefined);
  const fills = stretches(ticks.map(({ point }) => point)).map((points) => {
    const floor = [points.at(-1), points[0]].map((end) => ({ x: end?.x ?? 0, y: y(0) }));
    return polyline([...points, ...floor], 'track');
  });
  const height = bottom + 6;
  return framed(data, ticks, {
    height,
    marks: [fills, across(y(0), 'axis'), strokeOf(ticks), dotsOf(marked), valuesOf(ticks, marked, height)],
  });
}

/** No axis: a line, its ends named, and one point marked. Without a focal point that is the last. */
export function sparkline({ subject, measures, series }: Data): Drawing {
  const focal = series.find((one) => one.focal) ?? series.findLast(({ values }) => values[0].amount !== undefined);
  const { ticks, bottom } = layOut(
    series.map((one) => ({ ...one, focal: one === focal })),
    48,
    scale,
  );
  const marked = ticks.filter((tick) => tick.series.focal);
  const ends = ticks.filter((tick, index) => !tick.series.focal && (index === 0 || index === ticks.length - 1));
  const plot = {
    height: bottom + 6,
    marks: [strokeOf(ticks), dotsOf(marked), valuesOf(ticks, [...marked, ...ends], bottom + 6)],
  };
  return stack(
    [
      heads(measures[0] ?? ''),
      plot,
      axisLabels(ticks.filter((tick) => marked.includes(tick) || ends.includes(tick))),
      heads('', subject),
    ],
    6,
  );
}
