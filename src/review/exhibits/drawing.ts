import type { Project } from '../../engine/project.ts';
import type { DiagramName } from '../../workflows/plan/diagrams/files.ts';
import type { Plan } from '../../workflows/plan/plan.ts';
import { MAX_FILE_BYTES } from '../../workspace/limits.ts';
import type { Arrow, Drawing, Point, Shape } from '../api.ts';
import { type Cell, numberOf, readDrawio } from './drawio-cells.ts';

const TITLES: Record<DiagramName, string> = { components: 'Component diagram', epics: 'Order of the epics' };
const DEEPEST_NESTING = 20;

/** The diagram as its file has it, and the server's current one too where a person has made the file their own. */
export function drawingsOf(project: Project, { diagrams }: Plan, name: DiagramName): Drawing[] {
  return diagrams
    .filter((diagram) => diagram.name === name)
    .flatMap((diagram) => [diagram, diagram.aside])
    .filter(({ state }) => state !== 'absent')
    .map(({ path, state }) => {
      const xml = (project.files.size(path) ?? 0) > MAX_FILE_BYTES ? '' : (project.files.read(path)?.toString() ?? '');
      const title = TITLES[name] + (state === 'edited' ? ', drawn by hand' : '');
      return { kind: 'drawing', title, file: path, pages: pagesOf(xml) };
    });
}

export function pagesOf(xml: string): Drawing['pages'] {
  return readDrawio(xml)
    .map(({ name, cells }) => {
      const byId = new Map(cells.map((cell) => [cell.id, cell]));
      const parentOf = (cell: Cell): Cell | undefined => byId.get(cell.parent ?? '');
      const onPage = (point: Point, parent: Cell | undefined, depth = 0): Point =>
        parent?.kind === 'vertex' && depth < DEEPEST_NESTING
          ? onPage({ x: point.x + parent.x, y: point.y + parent.y }, parentOf(parent), depth + 1)
          : point;
      const vertices = cells.filter((cell) => cell.kind === 'vertex' && parentOf(cell)?.kind !== 'edge');
      const shapes = new Map(vertices.map((cell) => [cell.id, shapeOf(cell, onPage(cell, parentOf(cell)))]));
      const arrows = cells
        .filter(({ kind }) => kind === 'edge')
        .flatMap((edge) => {
          const label = [edge, ...cells.filter(({ parent }) => parent === edge.id)].flatMap((cell) => cell.label);
          const waypoints = edge.waypoints.map((point) => onPage(point, parentOf(edge)));
          return arrowOf({ ...edge, label, waypoints }, shapes);
        });
      return { name, shapes: [...shapes.values()], arrows };
    })
    .filter(({ shapes }) => shapes.length > 0);
}

function colour({ style }: Cell, key: string, usual: string): string {
  const value = style.get(key) ?? '';
  return /^(#[\da-f]{3,8}|none)$/i.test(value) ? value : usual;
}

function shapeOf(cell: Cell, { x, y }: Point): Shape {
  const { style, width, height, label } = cell;
  const form = ((): Shape['form'] => {
    if (style.has('text') || style.has('group')) return 'text';
    if (style.get('shape') === 'umlActor') return 'person';
    if (style.has('ellipse')) return 'ellipse';
    return style.get('rounded') === '1' ? 'rounded' : 'box';
  })();
  return {
    ...{ x, y, width, height, form, label },
    fill: colour(cell, 'fillColor', '#fff'),
    stroke: colour(cell, 'strokeColor', '#52606d'),
    ink: colour(cell, 'fontColor', '#1f2933'),
    isDashed: style.get('dashed') === '1',
    isLabelAtTop: style.get('verticalAlign') === 'top' || style.has('swimlane'),
  };
}

function arrowOf(edge: Cell, shapes: Map<string, Shape>): Arrow[] {
  const { style, waypoints, looseEnds } = edge;
  const [source, target] = [shapes.get(edge.source ?? ''), shapes.get(edge.target ?? '')];
  const [from, to] = [source ? centreOf(source) : looseEnds[0], target ? centreOf(target) : looseEnds[1]];
  if (!from || !to) return [];
  const port = (shape: Shape, end: string, towards: Point): Point =>
    style.has(`${end}X`)
      ? {
          x: shape.x + shape.width * numberOf(style.get(`${end}X`)),
          y: shape.y + shape.height * numberOf(style.get(`${end}Y`)),
        }
      : borderOf(shape, towards);
  const points = [
    source ? port(source, 'exit', waypoints[0] ?? to) : from,
    ...waypoints,
    target ? port(target, 'entry', waypoints.at(-1) ?? from) : to,
  ];
  return [
    {
      points,
      stroke: colour(edge, 'strokeColor', '#52606d'),
      isDashed: style.get('dashed') === '1',
      label: edge.label.join(' '),
    },
  ];
}

function centreOf({ x, y, width, height }: Shape): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** Where the line from a shape's centre to a point leaves it. */
function borderOf(shape: Shape, towards: Point): Point {
  const { x, y } = centreOf(shape);
  const [dx, dy] = [towards.x - x, towards.y - y];
  const reach = Math.max(Math.abs(dx) / (shape.width / 2), Math.abs(dy) / (shape.height / 2)) || 1;
  return { x: x + dx / reach, y: y + dy / reach };
}
