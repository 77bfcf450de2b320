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

/** A drawing that is too large to read becomes an overview, and a page for each group. */
export function paged(all: Page): Page[] {
  const inner = all.boxes.filter((box) => !isOutsider(box));
  if (inner.length <= FITS_A_PAGE) return [all];

  const areas = [...new Set(inner.map(({ group }) => group))].flatMap((group) => {
    const pieces = chunks(
      inner.filter((box) => box.group === group),
      AREA_SIZE,
    );
    const title = group || all.name;
    return pieces.map((boxes, index) => ({
      name: pieces.length > 1 || !group ? `${title} ${index + 1}` : title,
      boxes,
    }));
  });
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

  const between = new Map(
    areas.map((area, index) => {
      const reached = new Set(pages[index]?.arrows.map(({ to }) => areaOf.get(to)));
      return [index, areas.flatMap((other, at) => (other !== area && reached.has(other) ? [at] : []))];
    }),
  );
  const overview: Page = {
    name: 'Overview',
    boxes: areas.map(({ name, boxes }, index) => ({
      id: `area-${index}`,
      kind: 'area',
      label: name,
      note: `${count(boxes.length, 'box', 'boxes')}: ${listOf(
        boxes.map(({ label }) => label),
        2,
      )}`,
    })),
    arrows: [...reduced(between)].flatMap(([from, needs]) =>
      needs.map((to) => ({ from: `area-${from}`, to: `area-${to}` })),
    ),
  };
  return [overview, ...pages];
}
