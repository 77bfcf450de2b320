import { CONTENT_WIDTH, fits, most } from '../measure.ts';
import { bars } from './bars.ts';
import { amountsOf, type Data, type Drawing, type Series, zeroScale } from './chart.ts';
import { across, BOLD, FONT, fill, framed, label, rect, write } from './marks.ts';
import { axisLabels, byImportance, centred, Room, writeIn } from './room.ts';

const HEIGHT = 132;

function ticksOf(all: Series[]): { series: Series; x: number }[] {
  return all.map((series, index) => ({ series, x: ((index + 0.5) * CONTENT_WIDTH) / all.length }));
}

function plot(all: Series[], width: number, radius: number): Drawing {
  const amounts = amountsOf(all);
  const room = Math.max(64, CONTENT_WIDTH / all.length - 6);
  const ticks = ticksOf(all).map((tick) => ({
    ...tick,
    value: label(tick.series.values[0].text, room, tick.series.focal),
  }));
  const top = most(ticks.map(({ value }) => value.height)) + 4;
  const y = zeroScale(amounts, top + HEIGHT, top);
  const free = new Room(top + HEIGHT);
  const boxed = ticks.map((tick) => {
    const { amount } = tick.series.values[0];
    const height = amount ? Math.max(2, Math.abs(y(amount) - y(0))) : 0;
    const box = { x: tick.x - width / 2, y: (amount ?? 0) < 0 ? y(0) : y(0) - height, width, height };
    free.take(box);
    return { ...tick, box };
  });
  const values = byImportance(boxed).map(({ x, box, value, series }) => {
    const place = free.find(value, [centred(value, x, box.y - value.height - 4)]);
    return place ? writeIn(value, place) : series.focal && free.lift(value, { x, y: box.y });
  });
  const shapes = boxed.map(({ box, series }) => box.height > 0 && rect(box, radius, fill(series.focal)));
  return { height: top + HEIGHT + 1, marks: [shapes, across(y(0) + 0.5, 'axis'), values] };
}

/** Categories cannot be thinned out, so those that do not fit under columns are drawn as bars. */
export function columns(data: Data): Drawing {
  const { series } = data;
  const pitch = CONTENT_WIDTH / series.length;
  const isRoomy = ({ label: name, values: [value], focal }: Series): boolean =>
    [name, value.text].every((text) => fits(text, pitch - 2, 3, focal ? BOLD : FONT));
  if (!series.every(isRoomy)) return bars(data);

  const names = ticksOf(series).map(({ series: one, x }) => ({ x, text: label(one.label, pitch - 2, one.focal) }));
  const axis = {
    height: most(names.map(({ text }) => text.height)),
    marks: names.map(({ x, text }) => write(text, { x, y: 0 }, 'middle', 'quiet')),
  };
  return framed(data, plot(series, Math.min(56, pitch * 0.64), 3), axis);
}

export function histogram(data: Data): Drawing {
  const pitch = CONTENT_WIDTH / data.series.length;
  return framed(data, plot(data.series, Math.max(pitch - 1, pitch * 0.8), 0), axisLabels(ticksOf(data.series)));
}
