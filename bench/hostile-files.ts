// Input on which a careless reader takes more than linear time. Each shape makes a document grow with `size`.
import { countMarks } from '../src/markdown/bulk.ts';

export interface Shape {
  name: string;
  /** Markup counts towards a run’s limits, so not every document can hold much of it at once. */
  isMarkup: boolean;
  grow(text: string, size: number): string;
}

const CHARACTERS_A_STEP = 100;

/** Lengthens the last heading, field, bullet, paragraph and table row of a document. */
function longLines(filler: string): Shape {
  const places = [/^#+ /, /^(- )?\*\*.*\*\*/, /^- /, /^\p{L}.*\.$/u, /^\| (?!.*---)/];
  return {
    name: `Long lines of "${filler}"`,
    isMarkup: countMarks('', filler) > 0,
    grow(text, size) {
      const lines = text.split('\n');
      const run = filler.repeat((size * CHARACTERS_A_STEP) / filler.length);
      const chosen = new Set(places.map((place) => lines.findLastIndex((line) => place.test(line))));
      return lines
        .map((line, index) => (chosen.has(index) ? line.replace(/( \|)?$/, (end) => ` ${run}x${end}`) : line))
        .join('\n');
    },
  };
}

/** All below the title, again and again, with other numbers in its ids and other words. */
const moreRecords: Shape = {
  name: 'More records',
  isMarkup: false,
  grow(text, size) {
    const body = text.replace(/^---\n[\s\S]*?\n---\n/, '').replace(/^# .*/m, '');
    const copy = (_: unknown, index: number): string =>
      body.replace(/(?<=[A-Z#-])\d+\b/g, (number) => `${index + 1}${number}`).replace(/\.$/gm, ` w${index}.`);
    return [text, ...Array.from({ length: size }, copy)].join('\n');
  },
};

const FILLERS = [
  'a',
  '1',
  '1,',
  'A-',
  '.',
  '(',
  '[',
  '<',
  '{',
  '“',
  '`a` ',
  'word ',
  '**a**: ',
  'AC-1, ',
  'Fact #1 ',
  'a/',
];

export const SHAPES: Shape[] = [moreRecords, ...FILLERS.map(longLines)];

export const isDocument = (path: string): boolean => /^(_docs|[36]0-).*\.md$/.test(path);
