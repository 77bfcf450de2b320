import type { EdgeLabel, GraphLabel, NodeLabel } from '@dagrejs/dagre';
import { onDemand } from '../../../workspace/on-demand.ts';
import { type Box, isOutsider, type Page } from './pages.ts';
import { type Rectangle, type Routed, route } from './route.ts';

const dagre = onDemand(() => import('@dagrejs/dagre'));

export interface Arranged {
  name: string;
  groups: (Rectangle & { id: string; label: string })[];
  boxes: (Rectangle & Box & { parent: string | undefined })[];
  arrows: Routed[];
}

export const PADDING = 8;
export const FIGURE = { width: 30, height: 50 };
const BOX_WIDTH = 180;
const USER_WIDTH = 110;
const LABEL = { letter: 7.4, line: 16 };
const NOTE = { letter: 6.2, line: 13 };

/** In widths of a Latin letter. No font is at hand, so this errs on the wide side. */
function extent(text: string): number {
  return [...text].reduce((sum, letter) => sum + (letter >= '\u2E80' ? 1.8 : 1), 0);
}

function textHeight(text: string | undefined, width: number, font: typeof LABEL): number {
  const room = width / font.letter;
  let lines = text ? 1 : 0;
  let used = -1;
  for (const word of text?.split(' ').map(extent) ?? []) {
    const wraps = used > 0 && used + 1 + word > room;
    if (wraps) lines++;
    used = wraps ? word : used + 1 + word;
    // A word that is wider than the box is broken.
    for (; used > room; used -= room) lines++;
  }
  return lines * font.line;
}

/** The height of a box without its members. */
export function headHeight({ label, note }: Pick<Box, 'label' | 'note'>): number {
  const room = BOX_WIDTH - 2 * PADDING;
  return textHeight(label, room, LABEL) + textHeight(note, room, NOTE) + 2 * PADDING;
}

export function memberHeight(label: string): number {
  return textHeight(label, BOX_WIDTH - 4 * PADDING, LABEL) + 1.5 * PADDING;
}

function sizeOf(box: Box): Pick<Rectangle, 'width' | 'height'> {
  // A figure's name stands below it. The same room above keeps the figure on the line of its arrows.
  if (box.kind === 'user')
    return { width: USER_WIDTH, height: FIGURE.height + 2 * textHeight(box.label, USER_WIDTH, LABEL) };
  const members = (box.members ?? []).reduce((sum, label) => sum + memberHeight(label) + PADDING, 0);
  return { width: BOX_WIDTH, height: Math.max(48, headHeight(box) + (members && members + PADDING)) };
}

/** Lays a page out in layers, callers above what they call, with few crossings and each group in one piece. */
export function arrange({ name, boxes, arrows }: Page): Arranged {
  const { Graph, layout } = dagre();
  const groups = new Map(
    [...new Set(boxes.flatMap(({ group }) => group || []))].map((label, at) => [label, `group-${at}`]),
  );
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ compound: groups.size > 0 });
  graph.setGraph({ rankdir: 'TB', nodesep: 28, edgesep: 18, ranksep: 72, marginx: 24, marginy: 24 });

  for (const id of groups.values()) graph.setNode(id, { width: 0, height: 0 });
  for (const box of boxes) {
    graph.setNode(box.id, sizeOf(box));
    const parent = groups.get(box.group ?? '');
    if (parent) graph.setParent(box.id, parent);
  }
  const outsiders = new Set(boxes.filter(isOutsider).map(({ id }) => id));
  for (const { from, to } of arrows)
    graph.setEdge(from, to, { weight: outsiders.has(from) || outsiders.has(to) ? 8 : 1 });
  layout(graph);

  const placed = (id: string): Rectangle => {
    const { x = 0, y = 0, width, height } = graph.node(id);
    return {
      x: Math.round(x - width / 2),
      y: Math.round(y - height / 2),
      width: Math.round(width),
      height: Math.round(height),
    };
  };
  const placedBoxes = boxes.map((box) => ({ ...box, ...placed(box.id), parent: groups.get(box.group ?? '') }));
  const bent = arrows.map((arrow) => ({ ...arrow, bends: graph.edge(arrow.from, arrow.to).points ?? [] }));
  return {
    name,
    groups: [...groups].map(([label, id]) => ({ id, label, ...placed(id) })),
    boxes: placedBoxes,
    arrows: route(placedBoxes, bent, groups.size > 0 ? 24 : 0),
  };
}
