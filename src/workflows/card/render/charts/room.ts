import type { Content } from '../markup.ts';
import { CONTENT_WIDTH, clamp, most } from '../measure.ts';
import type { Drawing, Series } from './chart.ts';
import { type Box, type Label, label, type Point, rule, write } from './marks.ts';

/** The free space of a plot. A label is written only where it touches no other, no mark and no line. */
export class Room {
  private readonly taken: Box[] = [];

  constructor(private readonly height: number) {}

  take(box: Box): void {
    this.taken.push(box);
  }

  takeDot({ x, y }: Point, radius: number): void {
    this.take({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
  }

  takeLine(from: Point, to: Point): void {
    const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 4) || 1;
    for (let step = 0; step <= steps; step++) {
      this.takeDot({ x: from.x + ((to.x - from.x) * step) / steps, y: from.y + ((to.y - from.y) * step) / steps }, 0.5);
    }
  }

  isFree({ x, y, width, height }: Box): boolean {
    const inside = x >= 0 && y >= 0 && x + width <= CONTENT_WIDTH + 0.01 && y + height <= this.height;
    return (
      inside &&
      !this.taken.some(
        (box) => x < box.x + box.width && box.x < x + width && y < box.y + box.height && box.y < y + height,
      )
    );
  }

  /** Takes the first free place for a label, of those given by their top left corners. */
  find({ width, height }: Label, corners: readonly Point[]): Box | undefined {
    const box = corners.map((corner) => ({ ...corner, width, height })).find((one) => this.isFree(one));
    if (box) this.take({ ...box, x: box.x - 4, width: width + 8 });
    return box;
  }

  /** Writes a label that must not be left out: as far above its point as it takes, on a leader. */
  lift(text: Label, { x, y }: Point): Content {
    const tops = Array.from({ length: Math.ceil(y / 4) }, (_, step) => Math.max(0, y - text.height - 8 - 4 * step));
    const box = this.find(
      text,
      tops.map((top) => centred(text, x, top)),
    );
    if (!box) return undefined;
    const foot = { x, y: box.y + box.height + 1 };
    this.takeLine(foot, { x, y });
    return [rule(foot, { x, y }, 'axis'), writeIn(text, box)];
  }
}

/** The corner from which a label is centred on `x`, as nearly as the edges allow. */
export function centred({ width }: Label, x: number, y: number): Point {
  return { x: clamp(x - width / 2, 0, CONTENT_WIDTH - width), y };
}

/** Labels are often narrower than their estimate, so one at an edge is aligned to that edge. */
export function writeIn(text: Label, { x, y, width }: Box, tone?: 'quiet'): Content {
  if (x === 0) return write(text, { x, y }, 'start', tone);
  if (x + width >= CONTENT_WIDTH - 0.01) return write(text, { x: CONTENT_WIDTH, y }, 'end', tone);
  return write(text, { x: x + width / 2, y }, 'middle', tone);
}

/** Rows in the order in which they get room for a label: the focal one, the ends, the extremes, the rest. */
export function byImportance<Row extends { series: Series }>(rows: readonly Row[]): Row[] {
  const sorted = rows.toSorted((a, b) => (a.series.values[0].amount ?? 0) - (b.series.values[0].amount ?? 0));
  const first = [...rows.filter(({ series }) => series.focal), rows.at(-1), rows[0], sorted.at(-1), sorted[0]];
  return [...new Set([...first, ...rows])].filter((row) => row !== undefined);
}

/** The labels under an ordered axis. Where they crowd, it keeps the focal one, the ends and an even choice between. */
export function axisLabels(ticks: readonly { series: Series; x: number }[]): Drawing {
  const room = new Room(Number.POSITIVE_INFINITY);
  const pitch = CONTENT_WIDTH / ticks.length;
  const labelled = ticks.map(({ series, x }) => ({
    x,
    text: label(series.label, clamp(pitch - 8, 80, 140), series.focal),
  }));
  const stride = Math.ceil((most(labelled.map(({ text }) => text.width)) + 4) / pitch);
  const wanted = [
    ...labelled.filter(({ text }) => text.focal),
    labelled[0],
    labelled.at(-1),
    ...labelled.filter((_, index) => index % stride === 0),
  ];
  const placed = [...new Set(wanted)].flatMap((tick) => {
    const box = tick && room.find(tick.text, [centred(tick.text, tick.x, 0)]);
    return tick && box ? [{ box, mark: writeIn(tick.text, box, 'quiet') }] : [];
  });
  return { height: most(placed.map(({ box }) => box.height)), marks: placed.map(({ mark }) => mark) };
}
