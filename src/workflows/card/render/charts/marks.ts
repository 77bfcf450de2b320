import { type Content, classes, html } from '../markup.ts';
import { CONTENT_WIDTH, type Font, most, widthOf, wrap } from '../measure.ts';
import type { Data, Drawing } from './chart.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

const LEADING = 3;
export const FONT: Font = { size: 11 };
export const BOLD: Font = { size: 11, bold: true };

/** Text that has been wrapped, and so has a size. */
export interface Label {
  lines: string[];
  width: number;
  height: number;
  focal: boolean;
  size: number;
}

export function label(text: string, room: number, focal = false, size: 11 | 13 = 11): Label {
  const font = { size, bold: focal };
  const lines = wrap(text, room, font);
  return {
    lines,
    width: most(lines.map((line) => widthOf(line, font))),
    height: lines.length * (size + LEADING),
    focal,
    size,
  };
}

export type Anchor = 'start' | 'middle' | 'end';
type Tone = 'quiet' | 'reversed' | 'on-tint';

/** Writes a label with its top at `y`. */
export function write({ lines, focal, size }: Label, { x, y }: Point, anchor: Anchor = 'start', tone?: Tone): Content {
  const aligned = anchor !== 'start' && html` text-anchor="${anchor}"`;
  return lines.map(
    (line, index) =>
      html`<text x="${x}" y="${y + size + index * (size + LEADING)}"${aligned}${classes(focal && 'focal', size > FONT.size && 'large', tone)}>${line}</text>`,
  );
}

/** Writes a label with its middle at `y`. */
export function writeBeside(text: Label, { x, y }: Point, anchor?: Anchor, tone?: Tone): Content {
  return write(text, { x, y: y - text.height / 2 }, anchor, tone);
}

export function rect({ x, y, width, height }: Box, radius: number, look: string): Content {
  return html`<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${Math.min(radius, width / 2, height / 2)}" class="${look}"/>`;
}

export function rule(from: Point, to: Point, look = 'grid'): Content {
  return html`<path d="M${from.x} ${from.y}L${to.x} ${to.y}" class="${look}"/>`;
}

export function across(y: number, look = 'grid'): Content {
  return rule({ x: 0, y }, { x: CONTENT_WIDTH, y }, look);
}

export function dot({ x, y }: Point, focal: boolean, radius = 4): Content {
  return html`<circle cx="${x}" cy="${y}" r="${focal ? radius + 1 : radius}" class="${focal ? 'solid' : 'hollow'}"/>`;
}

export function fill(focal: boolean): string {
  return focal ? 'solid' : 'muted';
}

/** The segments of a line between its gaps. */
export function segments(points: readonly (Point | undefined)[]): Point[][] {
  const all: Point[][] = [[]];
  for (const point of points) {
    if (point) all.at(-1)?.push(point);
    else all.push([]);
  }
  return all.filter((segment) => segment.length > 0);
}

export function polyline(points: readonly Point[], look: string): Content {
  // The closing `h0` gives a lone point the round cap that shows it.
  return html`<path d="M${points.map(({ x, y }) => html`${x} ${y} `)}h0" class="${look}"/>`;
}

/** One drawing under another. */
export function stack(drawings: readonly (Drawing | undefined)[], gap: number): Drawing {
  let top = 0;
  const marks = drawings.map((drawing) => {
    if (!drawing) return undefined;
    const placed = top > 0 ? html`<g transform="translate(0 ${top})">${drawing.marks}</g>` : drawing.marks;
    top += drawing.height + gap;
    return placed;
  });
  return { height: Math.max(0, top - gap), marks };
}

/** A line of headers, one at each edge. It is absent where both are empty. */
export function heads(left: string, right = ''): Drawing | undefined {
  const end = label(right, left ? CONTENT_WIDTH / 2 : CONTENT_WIDTH);
  const start = label(left, CONTENT_WIDTH - end.width - (right ? 16 : 0));
  const height = Math.max(start.height, end.height);
  const marks = [
    write(start, { x: 0, y: 0 }, 'start', 'quiet'),
    write(end, { x: CONTENT_WIDTH, y: 0 }, 'end', 'quiet'),
  ];
  return height > 0 ? { height, marks } : undefined;
}

/** The headers of a chart that is read by rows, over a rule as in a table. */
export function ruledHeads(left: string, right?: string): Drawing | undefined {
  const line = heads(left, right);
  return line && stack([line, { height: 1, marks: across(0.5) }], 6);
}

/** A plot between the names of its axes, with the labels of the horizontal one. */
export function framed({ subject, measures }: Data, plot: Drawing, axis: Drawing): Drawing {
  return stack([heads(measures[0] ?? ''), stack([plot, axis, axisName(subject)], 6)], 12);
}

function axisName(name: string): Drawing | undefined {
  const text = label(name, CONTENT_WIDTH);
  return name
    ? { height: text.height, marks: write(text, { x: CONTENT_WIDTH / 2, y: 0 }, 'middle', 'quiet') }
    : undefined;
}
