import { inflateRawSync } from 'node:zlib';
import { DomUtils, parseDocument } from 'htmlparser2';
import { oneLine } from '../../markdown/words.ts';
import { MAX_FILE_BYTES } from '../../workspace/limits.ts';
import type { Point } from '../api.ts';

type Element = NonNullable<ReturnType<typeof DomUtils.findOne>>;

export interface Cell extends Point {
  id: string;
  kind: 'vertex' | 'edge' | undefined;
  parent: string | undefined;
  source: string | undefined;
  target: string | undefined;
  style: Map<string, string>;
  /** As text, a line at a time. */
  label: string[];
  width: number;
  height: number;
  waypoints: Point[];
  /** Where an edge starts and ends that is not attached there. */
  looseEnds: [Point | undefined, Point | undefined];
}

/** The pages of a draw.io file, as Gatewright writes it or as the editor saves it. */
export function readDrawio(xml: string): { name: string; cells: Cell[] }[] {
  return named('diagram', parse(xml)).map((diagram) => {
    const model =
      named('mxGraphModel', diagram.children).length > 0
        ? diagram.children
        : parse(inflated(DomUtils.textContent(diagram)));
    return { name: diagram.attribs.name ?? '', cells: named('mxCell', model).map(cellOf) };
  });
}

function parse(xml: string): Element['children'] {
  return parseDocument(xml, { xmlMode: true }).children;
}

function named(name: string, nodes: Element['children']): Element[] {
  return DomUtils.findAll((element) => element.name === name, nodes);
}

function inflated(base64: string): string {
  try {
    return decodeURIComponent(
      inflateRawSync(Buffer.from(base64, 'base64'), { maxOutputLength: MAX_FILE_BYTES }).toString(),
    );
  } catch {
    return '';
  }
}

function cellOf({ attribs, children, parent }: Element): Cell {
  // A cell with properties of its own is wrapped, and the wrapper has its id and label.
  const wrapper = parent && 'attribs' in parent ? parent.attribs : {};
  const style = new Map(
    (attribs.style ?? '').split(';').map((entry): [string, string] => {
      const [key = '', value = '1'] = entry.split('=');
      return [key, value];
    }),
  );
  const value = attribs.value ?? wrapper.label ?? '';
  const geometry = named('mxGeometry', children)[0]?.attribs ?? {};
  const points = named('mxPoint', children).map((point) => point.attribs);
  const pointAs = (role: string | undefined): Point[] => points.filter((point) => point.as === role).map(pointOf);
  return {
    id: attribs.id ?? wrapper.id ?? '',
    kind: attribs.vertex === '1' ? 'vertex' : attribs.edge === '1' ? 'edge' : undefined,
    parent: attribs.parent,
    source: attribs.source,
    target: attribs.target,
    style,
    label: (style.get('html') === '1' ? textOf(value) : value).split('\n').map(oneLine).filter(Boolean),
    ...pointOf(geometry),
    width: numberOf(geometry.width),
    height: numberOf(geometry.height),
    waypoints: pointAs(undefined),
    looseEnds: [pointAs('sourcePoint')[0], pointAs('targetPoint')[0]],
  };
}

function textOf(html: string): string {
  return DomUtils.textContent(parseDocument(html.replace(/<(?=br\b|\/?(?:div|p|li)\b)/gi, '\n<')));
}

function pointOf({ x, y }: Record<string, string>): Point {
  return { x: numberOf(x), y: numberOf(y) };
}

export function numberOf(text: string | undefined): number {
  return Number.isFinite(Number(text)) ? Number(text) : 0;
}
