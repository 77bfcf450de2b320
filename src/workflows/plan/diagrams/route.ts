import type { Arrow, Box } from './pages.ts';

// dagre joins its bends with straight lines, which cut through boxes. Here an arrow runs sideways only between two
// rows of boxes, on a track of its own, and crosses a row only where dagre left room for it.

export interface Point {
  x: number;
  y: number;
}

/** From the top left corner. */
export interface Rectangle extends Point {
  width: number;
  height: number;
}

export interface Routed extends Arrow {
  /** Where it leaves and arrives, as shares of the box's width and height. */
  exit: Point;
  entry: Point;
  points: Point[];
}

type Placed = Rectangle & Box;

interface Row {
  middle: number;
  top: number;
  bottom: number;
}

/** An arrow, read from top to bottom. It has an `x` in each row from its upper box to its lower one. */
interface Path {
  arrow: Arrow;
  upper: Placed;
  lower: Placed;
  firstRow: number;
  xs: number[];
  points: Point[];
}

const centre = ({ x, width }: Rectangle): number => x + width / 2;
const middle = ({ y, height }: Rectangle): number => y + height / 2;
const PORT_SPACING = 28;
const MARGIN = 14;

/** `headroom` stays free above each row, for the titles of groups. */
export function route(boxes: Placed[], arrows: (Arrow & { bends: Point[] })[], headroom: number): Routed[] {
  const rows = rowsOf(boxes);
  const rowOf = (box: Placed): number => rows.findIndex((row) => middle(box) <= row.bottom);
  const paths = arrows.flatMap(({ bends, ...arrow }): Path[] => {
    const [upper, lower] = boxes.filter(({ id }) => id === arrow.from || id === arrow.to).sort((a, b) => a.y - b.y);
    if (!upper || !lower) return [];
    const lanes = rows.slice(rowOf(upper) + 1, rowOf(lower)).map((row) => laneIn(row, bends));
    return [{ arrow, upper, lower, firstRow: rowOf(upper), xs: [centre(upper), ...lanes, centre(lower)], points: [] }];
  });

  for (const box of boxes) spread(box, paths, 'out');
  for (const box of boxes) spread(box, paths, 'in');
  rows.slice(1).forEach((below, at) => {
    lay(paths, at, (rows[at]?.bottom ?? 0) + MARGIN, below.top - MARGIN - headroom);
  });

  return paths.map(({ arrow, upper, lower, xs, points }) => {
    const port = (box: Placed, x = 0, y = 0): Point => ({ x: (x - box.x) / box.width, y });
    const [bottom, top] = [port(upper, xs[0], 1), port(lower, xs.at(-1), 0)];
    return upper.id === arrow.from
      ? { ...arrow, exit: bottom, entry: top, points }
      : { ...arrow, exit: top, entry: bottom, points: points.toReversed() };
  });
}

/** Where dagre left room for an arrow to cross a row: at its nearest bend. */
function laneIn(row: Row, bends: Point[]): number {
  const distance = ({ y }: Point): number => Math.abs(y - row.middle);
  return bends.toSorted((a, b) => distance(a) - distance(b))[0]?.x ?? 0;
}

function rowsOf(boxes: Placed[]): Row[] {
  const rows: Row[] = [];
  for (const box of boxes.toSorted((a, b) => middle(a) - middle(b))) {
    const last = rows.at(-1);
    const [top, bottom] = [box.y, box.y + box.height];
    if (last && middle(box) <= last.bottom)
      Object.assign(last, { top: Math.min(last.top, top), bottom: Math.max(last.bottom, bottom) });
    else rows.push({ middle: middle(box), top, bottom });
  }
  return rows;
}

/** Gives each arrow on one side of a box its own port, in the order of where they lead. */
function spread(box: Placed, all: Path[], side: 'in' | 'out'): void {
  const paths = all.filter(({ upper, lower }) => box === (side === 'out' ? upper : lower));
  const beyond = ({ xs }: Path): number => xs.at(side === 'out' ? 1 : -2) ?? 0;
  const spacing = box.kind === 'user' ? 0 : Math.min(PORT_SPACING, box.width / (paths.length + 1));
  const isOver = (x: number): boolean => Math.abs(x - centre(box)) < box.width / 2 - MARGIN;
  const ports = paths
    .toSorted((a, b) => beyond(a) - beyond(b))
    .map((path, at) => {
      // Arrivals stand a little aside, so that none lines up with another arrow that leaves the box above.
      const aside = side === 'in' ? spacing / 4 : 0;
      return { path, x: centre(box) + (at - (paths.length - 1) / 2) * spacing + aside };
    });
  for (const port of ports) {
    const straight = beyond(port.path);
    const isFree = ports.every((other) => other === port || Math.abs(other.x - straight) >= spacing / 2);
    const isSettled = side === 'in' || port.path.xs.length > 2;
    if (spacing > 0 && isSettled && isOver(straight) && isFree) port.x = straight;
    port.path.xs[side === 'out' ? 0 : port.path.xs.length - 1] = port.x;
  }
}

/** Lays the sideways runs below one row. Of two that head the same way, the one that starts further on lies higher. */
function lay(paths: Path[], row: number, top: number, bottom: number): void {
  const runs = paths
    .flatMap((path) => {
      const [from, to] = [path.xs[row - path.firstRow], path.xs[row - path.firstRow + 1]];
      if (from === undefined || to === undefined || Math.abs(from - to) < 1) return [];
      const heading = Math.sign(to - from);
      return [{ path, from, to, heading, left: Math.min(from, to), right: Math.max(from, to), track: 0 }];
    })
    .sort((a, b) => a.heading - b.heading || a.heading * (b.from - a.from));
  runs.forEach((run, at) => {
    const inTheWay = runs
      .slice(0, at)
      .filter(({ left, right }) => left < run.right + MARGIN && run.left < right + MARGIN);
    run.track = 1 + Math.max(0, ...inTheWay.map(({ track }) => track));
  });
  const tracks = Math.max(...runs.map(({ track }) => track));
  for (const { path, from, to, track } of runs) {
    const y = top + ((bottom - top) * (track - 0.5)) / tracks;
    path.points.push({ x: from, y }, { x: to, y });
  }
}
