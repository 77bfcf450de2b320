import { Refusal } from '../workspace/refusal.ts';
import { decode, type Encoding } from './encoding.ts';
import { type Outline, outline } from './outline.ts';
import type { Parser } from './parser.ts';

/** A Markdown file, flattened into lists that are ordered by line. Code blocks and comments are in none of them. */
export interface Document extends Outline {
  path: string;
  /** As saved, less the byte-order mark. */
  text: string;
  lines: string[];
  encoding: Encoding;
}

export const LINE_END = /\r\n|\r|\n/;

// Both parsers take seconds on a line with thousands of container markers.
const DEEP_NESTING = /^(?:[ \t]*(?:>|[-*+][ \t]|\d{1,9}[.)][ \t])){64}/;

export function parseDocument(path: string, bytes: Buffer, parser: Parser): Document {
  const { text, encoding } = decode(bytes);
  const lines = text.split(LINE_END);
  const refuse = (reason: string, fix: string, line = 1): never => {
    throw new Refusal(`${path} ${reason}.`, fix, { file: path, line });
  };

  if (text.includes('\0')) refuse('is not a text file', 'Save it as Markdown, in UTF-8.');
  if (text.length > parser.maxCharacters) {
    refuse(`is longer than the ${parser.maxCharacters} characters that ${parser.name} can take`, 'Split the file.');
  }
  const nested = lines.findIndex((line) => DEEP_NESTING.test(line));
  if (nested >= 0) refuse('nests lists or quotes too deeply', 'Flatten that line.', nested + 1);

  const tidy = lines.map(asMarkdown);
  const tooDeep = (line: number): never => refuse('nests its markup too deeply', 'Flatten that passage.', line);
  return { path, text, lines, encoding, ...outline(parser.parse(tidy.join('\n')), tidy, tooDeep) };
}

/** Word processors leave non-breaking spaces and typographic bullets, which Markdown does not take for structure. */
export function asMarkdown(line: string): string {
  return line.replace(/[\u00A0\u202F]/g, ' ').replace(/^([ \t]*)[•◦▪‣●·–](?=[ \t])/, '$1-');
}

export function isMarkdown(path: string): boolean {
  return /\.(md|markdown)$/i.test(path);
}

export function hasContent(document: Document | undefined): document is Document {
  return document !== undefined && document.text.trim() !== '';
}

export function conflictLines(document: Document): number[] {
  if (!/^>{7}( |$)/m.test(document.text)) return [];
  return document.lines.flatMap((line, index) => (/^<{7}( |$)/.test(line) ? [index + 1] : []));
}
