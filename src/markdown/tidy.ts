// What word processors and spreadsheets leave in a file, and Markdown does not take for structure.

const SYMBOLS = '•◦▪‣●○■➢\uF0B7';

/** A list item's marker with the space after it, in any of its spellings, as the source of a pattern. */
export const LIST_MARKER = String.raw`(?:(?:[-*+·–—]|\d+[.)])\s+|[${SYMBOLS}]\s*)`;

const HARD_SPACE = /[\u00A0\u2007\u202F]/g;
const BULLET = new RegExp(String.raw`^([ \t]*)(?:[·–][ \t]+|[${SYMBOLS}](?![${SYMBOLS}])[ \t]*)`, 'gm');
const LONG_DASH = /^([ \t]*)— /gm;
const DELIMITERS = /^(?=.*-)[-|: ]+$/;

/** The text as its author meant it. Every line stays where it is. */
export function tidied(text: string): string {
  const spaced = text.replace(HARD_SPACE, ' ').replace(BULLET, '$1- ');
  return listsWithLongDashes(spaced) ? spaced.replace(LONG_DASH, '$1- ') : spaced;
}

/** Elsewhere, a long dash opens an attribution or goes on with a sentence. */
function listsWithLongDashes(text: string): boolean {
  return text.includes('— ') && /(?::|^[ \t]*— .*)\r?\n[ \t]*— /m.test(text) && !/^[ \t]*[-*+] /m.test(text);
}

/** An empty line would end a table, and the rows below it would be read as prose. It becomes an empty row. */
export function withTablesJoined(lines: string[]): string[] {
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
