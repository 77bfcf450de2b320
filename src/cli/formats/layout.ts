import { stripVTControlCharacters } from 'node:util';
import { oneLine } from '../../markdown/words.ts';

const USUAL_WIDTH = 80;
const WIDEST = 120;

/** Sets pieces in lines that fit the terminal, the later ones under the first piece. A piece is never cut. */
export function flow(lead: string, pieces: readonly string[], gap = ' '): string {
  const width = Math.min(process.stdout.columns || USUAL_WIDTH, WIDEST);
  const [first = '', ...rest] = pieces;
  const full: string[] = [];
  let line = lead + first;
  for (const piece of rest) {
    if (widthOf(line + gap + piece) <= width) line += gap + piece;
    else {
      full.push(line);
      line = ' '.repeat(widthOf(lead)) + piece;
    }
  }
  return [...full, line].join('\n');
}

/** Documents' text brings no escape sequence along, and a command in backticks stays on one line to be copied. */
export function paragraph(lead: string, text: string): string {
  return flow(lead, oneLine(text).match(/(?:`[^`]{1,200}`|\S)+/g) ?? []);
}

function widthOf(text: string): number {
  return [...stripVTControlCharacters(text)].length;
}
