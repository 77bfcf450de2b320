import type { CodePage } from '../workspace/code-page-names.ts';
import { MAX_DEPTH } from '../workspace/limits.ts';
import { damaged, LINE_END } from '../workspace/lines.ts';
import { appendedBody, type Body } from './appended.ts';
import { countMarks, limitPlainRecords, limitRecords } from './bulk.ts';
import { outline } from './outline.ts';
import type { Parser } from './parser.ts';
import { readText, type TextFile } from './text-file.ts';
import { tidied } from './tidy.ts';

/** A Markdown file, flattened into lists that are ordered by line. Code blocks and comments are in none of them. */
export interface Document extends TextFile, Body {
  /** How much markup it has, for the limits. */
  marks: number;
}

// Both parsers take seconds on a line with thousands of container markers.
const DEEP_NESTING = new RegExp(String.raw`^(?:[ \t]*(?:>|[-*+][ \t]|\d{1,9}[.)][ \t])){${MAX_DEPTH}}`);

/** `earlier` is what the same file held when it was last read. */
export function parseDocument(
  path: string,
  bytes: Buffer,
  parser: Parser,
  codePage?: CodePage,
  earlier?: Document,
): Document {
  const file = readText(path, bytes, codePage);
  if (file.text.length > parser.maxCharacters) {
    const cause = `is longer than the ${parser.maxCharacters} characters that ${parser.name} can take`;
    throw damaged(path, 1, cause, 'Split the file.');
  }
  const marks = countMarks(path, file.text, earlier);
  const read = (text: string, firstLine: number): Body => readBody({ ...file, text }, firstLine, parser);
  const appended = earlier?.encoding.name === file.encoding.name && appendedBody(earlier, file.text, read);
  const body = appended || read(file.text, 1);
  limitRecords(path, body);
  return { ...file, ...body, marks };
}

function readBody({ path, text, encoding }: TextFile, firstLine: number, parser: Parser): Body {
  const lines = text.split(LINE_END);
  limitPlainRecords(path, lines, firstLine);
  const refuse = (reason: string, fix: string, line: number): never => {
    throw damaged(path, firstLine - 1 + line, reason, fix);
  };
  const tidy = tidied(text, lines, encoding);
  const nested = tidy.findIndex((line) => DEEP_NESTING.test(line));
  if (nested >= 0) refuse('nests lists or quotes too deeply', 'Flatten that line.', nested + 1);

  const tooDeep = (line: number): never => refuse('nests its markup too deeply', 'Flatten that passage.', line);
  return { lines, tidy, ...outline(parser.parse(tidy.join('\n')), tidy, tooDeep) };
}

export function isMarkdown(path: string): boolean {
  return /\.(md|markdown)$/i.test(path);
}

export function hasContent(document: Document | undefined): document is Document {
  return document !== undefined && document.text.trim() !== '';
}
