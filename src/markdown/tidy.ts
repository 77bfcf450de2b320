import { LINE_END } from '../workspace/lines.ts';
import { withoutReferences } from './code-pages.ts';
import { type Encoding, isUnicode } from './encoding.ts';

// What word processors and spreadsheets leave in a file, and Markdown does not take for structure.

const SYMBOLS = '•◦▪‣●○■➢\uF0B7';

/** A list item's marker with the space after it, in any of its spellings, as the source of a pattern. */
export const LIST_MARKER = String.raw`(?:(?:[-*+·–—]|\d+[.)])\s+|[${SYMBOLS}]\s*)`;

const HARD_SPACE = /[\u00A0\u2007\u202F]/g;
const BULLET = new RegExp(String.raw`^([ \t]*)(?:[·–][ \t]+|[${SYMBOLS}](?![${SYMBOLS}])[ \t]*)`, 'gm');
const LONG_DASH = /^([ \t]*)— /;
const DELIMITERS = /^(?=.*-)[-|: ]+$/;

/** The lines of a text as its author meant them. Every line stays where it is. */
export function tidied(text: string, lines: string[], encoding: Encoding): string[] {
  const whole = isUnicode(encoding.name) ? text : withoutReferences(text);
  const plain = whole.replace(HARD_SPACE, ' ').replace(BULLET, '$1- ');
  const meant = plain === text ? lines : plain.split(LINE_END);
  return withTablesJoined(/^[ \t]*— /m.test(plain) ? meant.map(withDashAsBullet) : meant);
}

/** Alone among paragraphs, a long dash opens an attribution or goes on with a sentence. */
function withDashAsBullet(line: string, index: number, lines: string[]): string {
  const [above = '', below = ''] = [lines[index - 1], lines[index + 1]];
  const opensList = above.endsWith(':') || (above || lines[index - 2])?.startsWith('#');
  return opensList || LONG_DASH.test(above) || LONG_DASH.test(below) ? line.replace(LONG_DASH, '$1- ') : line;
}

/** An empty line would end a table, and the rows below it would be read as prose. It becomes an empty row. */
function withTablesJoined(lines: string[]): string[] {
  let joined = lines;
  let width = 0;
  let lastRow = 0;
  for (const [index, text] of lines.entries()) {
    if (!text.startsWith('|')) {
      if (width > 0 && text.trim() !== '') width = 0;
      continue;
    }
    if (width > 0 && index > lastRow + 1) {
      if (cellsOf(text).length !== width || DELIMITERS.test(lines[index + 1] ?? '')) width = 0;
      else joined = (joined === lines ? [...lines] : joined).fill('| |', lastRow + 1, index);
    }
    if (width === 0 && DELIMITERS.test(text)) width = cellsOf(text).length;
    lastRow = index;
  }
  return joined;
}

/** A row's cells as they are written, spaces included. */
export function cellsOf(row: string): string[] {
  return row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/);
}
