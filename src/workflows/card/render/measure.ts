import { byText } from '../../../base/memo.ts';

// No font is embedded, so the reader's is unknown. These widths, in ems, are those of a wide one:
// what fits by them fits in SF Pro, Inter, Segoe UI, Roboto and DejaVu Sans.
const WIDTHS: [RegExp, number][] = [
  [/[ijl'’]/, 0.3],
  [/[ I.,:;·|/]/, 0.34],
  [/[ftr!()[\]-]/, 0.42],
  [/[mwMW%@…—‰ЖШЩЮФжшщюфÆŒæœ]/, 1],
  [/[cksvxyz]/, 0.58],
  [/[a-z\d$€£–]/, 0.65],
  [/\p{M}/u, 0],
  [/\p{Ll}/u, 0.7],
  [/[\p{Lu}\p{ASCII}±×÷−≈≤≥°²³]/u, 0.8],
  [/\p{Extended_Pictographic}/u, 1.3],
];
const BOLD = 1.14;
/** A line may end after a space, a hyphen or a slash inside a word, and a Chinese or Japanese character. */
const BREAK = /(?<= |[^\s\d(][-/]|[\u3040-\u30FF\u4E00-\u9FFF])/;

/** The column between the gutters. */
export const CONTENT_WIDTH = 361;

export interface Font {
  size: number;
  bold?: boolean | undefined;
}

const emsOf = byText((character) => WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1.05);

export function widthOf(text: string, { size, bold }: Font): number {
  let ems = 0;
  for (const character of text) ems += emsOf(character);
  return ems * size * (bold ? BOLD : 1);
}

/** The width below which a text cannot wrap without breaking a word. */
export function longestWord(text: string, font: Font): number {
  return most(text.split(BREAK).map((word) => widthOf(word.trimEnd(), font)));
}

/** Breaks a text into lines, between words where it can. Nothing is cut off. */
export function wrap(text: string, width: number, font: Font): string[] {
  const isShort = (line: string): boolean => widthOf(line.trimEnd(), font) <= width + 0.01;
  const lines: string[] = [];
  let line = '';
  for (const word of text.split(BREAK)) {
    for (const piece of isShort(word) ? [word] : (word.match(/\P{M}\p{M}*/gu) ?? [])) {
      if (line && !isShort(line + piece)) {
        lines.push(line.trim());
        line = '';
      }
      line += piece;
    }
  }
  return line.trim() ? [...lines, line.trim()] : lines;
}

/** Whether a text goes into so many lines with no word broken. */
export function fits(text: string, width: number, lines: number, font: Font): boolean {
  return longestWord(text, font) <= width && wrap(text, width, font).length <= lines;
}

/** The largest of some lengths, and 0 of none. */
export function most(lengths: readonly number[]): number {
  return lengths.reduce((a, b) => Math.max(a, b), 0);
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a + b, 0);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
