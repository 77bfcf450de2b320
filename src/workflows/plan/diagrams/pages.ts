import { count, listOf } from '../../../markdown/words.ts';
import { chunks, reduced } from '../graph.ts';

export interface Box {
  id: string;
  /** `elsewhere` stands for a box that another page shows in full. */
  kind: 'component' | 'helper' | 'user' | 'external' | 'epic' | 'area' | 'elsewhere';
  label: string;
  note?: string;
  group?: string;
  /** Drawn inside the box, one below the other. */
  members?: string[];
}

export interface Arrow {
  from: string;
  to: string;
  label?: string;
}

/** What a page shows, before anything has a position. */
export interface Page {
  name: string;
  boxes: Box[];
  arrows: Arrow[];
}

const FITS_A_PAGE = 36;
const AREA_SIZE = 20;

export function isOutsider({ kind }: Box): boolean {
  return kind === 'user' || kind === 'external';
}

type Area = Pick<Page, 'name' | 'boxes'>;

/** Each group, cut into pieces that fit a page. */
function areasOf(inner: Box[], untitled: string): Area[] {
  return [...new Set(inner.map(({ group }) => group))].flatMap((group) => {
    const members = inner.filter((box) => box.group === group);
    const pieces = chunks(members, AREA_SIZE);
    if (group && pieces.length === 1) return [{ name: group, boxes: members }];
    return pieces.map((boxes, index) => ({ name: `${group || untitled} ${index + 1}`, boxes }));
  });
}

/** A drawing that is too large to read becomes an overview, and a page for each group. */
export function paged(all: Page): Page[] {
  const inner = all.boxes.filter((box) => !isOutsider(box));
  if (inner.length <= FITS_A_PAGE) return [all];

  const areas = areasOf(inner, all.name);
  const areaOf = new Map(areas.flatMap((area) => area.boxes.map(({ id }) => [id, area])));

  const pages = areas.map((area): Page => {
    const arrows = all.arrows.filter(({ from, to }) => (areaOf.get(from) ?? areaOf.get(to)) === area);
    const ends = new Set(arrows.flatMap(({ from, to }) => [from, to]));
    const boxes = all.boxes.flatMap((box): Box[] => {
      const home = areaOf.get(box.id);
      if (home === area) return [{ ...box, group: '' }];
      if (!ends.has(box.id)) return [];
      return [home ? { id: box.id, kind: 'elsewhere', label: box.label, note: `on page ${home.name}` } : box];
    });
    return { name: area.name, boxes, arrows };
  });

  return [overviewOf(areas, pages), ...pages];
}

/** A box for each area, and an arrow where one calls another. */
function overviewOf(areas: Area[], pages: Page[]): Page {
  const idOf = (index: number): string => `area-${index}`;
  const called = (from: number): number[] => {
    const targets = new Set(pages[from]?.arrows.map(({ to }) => to));
    return areas.flatMap(({ boxes }, to) => (to !== from && boxes.some(({ id }) => targets.has(id)) ? [to] : []));
  };
  const graph = reduced(new Map(areas.map((_, index) => [index, called(index)])));
  return {
    name: 'Overview',
    boxes: areas.map(({ name, boxes }, index) => {
      const labels = boxes.map(({ label }) => label);
      const note = `${count(boxes.length, 'box', 'boxes')}: ${listOf(labels, 2)}`;
      return { id: idOf(index), kind: 'area', label: name, note };
    }),
    arrows: [...graph].flatMap(([from, needs]) => needs.map((to) => ({ from: idOf(from), to: idOf(to) }))),
  };
}
