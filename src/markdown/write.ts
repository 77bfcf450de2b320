import { indentAt, LINE_END } from '../workspace/lines.ts';
import { cellsOf } from './tidy.ts';
import { oneLine } from './words.ts';

// Spans that may stay as they are: simple code, and addresses, in which a backslash would be no escape.
const CODE = /(?<!`)`[^`|\\ ](?:[^`|\\]*[^`|\\ ])?`(?!`)/;
const ADDRESS = /\bhttps?:\/\/[^\s<>|`\\]*[^\s<>|`\\.,;:!?)\]"'](?:(?<=\([^\s()]{0,200})\))?/;
const VERBATIM = new RegExp(`(${CODE.source}|${ADDRESS.source})`);
const MARKUP =
  /[\\`*|~<]|_(?![\p{L}\p{N}])|(?<![\p{L}\p{N}])_|&(?=#?\w+;)|\](?=[([:])|\[(?=\^)|:(?=\/\/)|(?<=[wW]{3})\./gu;

/** Text on one line that reads back as the same text, in a field or a table cell. */
export function inline(text: string): string {
  return escaped(oneLine(text), '');
}

/** Text that opens a line of its own, where its first characters could start a block. */
export function line(text: string): string {
  return escaped(oneLine(text), '|')
    .replace(/^[#>+=[|:-]/, '\\$&')
    .replace(/^(\d+)([.)])/, '$1\\$2');
}

/** People read these files as they are, so a character that can do no harm gets no backslash. */
function escaped(text: string, harmless: string): string {
  // A tilde after a word could strike out all since a tilde in the line above. One as in "~5 ms" cannot.
  const isTildeSafe = text.indexOf('~') === text.lastIndexOf('~') && /(^| )~|\(~\d/.test(text);
  const safe = harmless + (isTildeSafe ? '~' : '') + (/>|<[^ =\d]/.test(text) ? '' : '<');
  return text
    .split(VERBATIM)
    .map((part, index) => {
      if (index % 2 === 0)
        return part.replace(MARKUP, (character) => (safe.includes(character) ? character : `\\${character}`));
      return part.startsWith('`') ? part : `<${part}>`;
    })
    .join('');
}

/** An author's paragraphs and lists, which cannot open a section or swallow the ones that follow. */
export function prose(markdown: string): string {
  const lines = markdown.trim().split(LINE_END);
  const block = /^([\s>]*(?:(?:[-*+]|\d+[.)])\s+)*)(#{1,6}(?:\s|$)|```|~~~|<|=+\s*$|-+\s*$)/;
  return lines
    .map((text) =>
      text
        .replaceAll('\0', '')
        .replace(/^>{7} /, '\\$&')
        .replace(block, '$1\\$2'),
    )
    .join('\n');
}

export function heading(depth: number, title: string): string {
  return `${'#'.repeat(depth)} ${inline(title).replace(/ (#+)$/, ' \\$1')}`;
}

export function field(label: string, markdown: string): string {
  return `- **${label}**: ${markdown}`.trimEnd();
}

export function row(cells: readonly string[]): string {
  return `| ${cells.map((cell) => inline(cell) || '—').join(' | ')} |`;
}

/** A row as it is written, with other Markdown in one cell. A row that is too short grows. */
export function withCell(written: string, column: number, markdown: string): string {
  const cells = cellsOf(written);
  const padded = Array.from({ length: Math.max(cells.length, column + 1) }, (_, index) => cells[index] ?? ' ');
  return `${indentAt(written, written.length)}|${padded.with(column, ` ${markdown} `).join('|')}|`;
}

export function table(headers: readonly string[], rows: readonly (readonly string[])[]): string {
  return [row(headers), `|${headers.map(() => '---').join('|')}|`, ...rows.map(row)].join('\n');
}

export function bullets(texts: readonly string[]): string {
  return texts.map((text) => `- ${line(text)}`).join('\n');
}
