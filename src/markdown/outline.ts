import type { Heading, ListItem, Nodes, Root, Table as TableNode } from 'mdast';
import { MAX_DEPTH } from '../workspace/limits.ts';
import { oneLine } from './words.ts';

/** Lines count from 1, and `end` is included. */
export interface Range {
  line: number;
  end: number;
}

export interface Text {
  /** Without markup or struck-out words. Code keeps its backticks. */
  text: string;
  links: string[];
}

export interface ProseLine extends Text {
  line: number;
  /** How many lists it is inside. */
  depth: number;
  opensParagraph: boolean;
}

export interface Section extends Range {
  title: string;
  depth: number;
  /** The last line before the next heading of any level. */
  ownEnd: number;
}

export interface Row {
  line: number;
  cells: Text[];
}

export interface Table extends Range {
  headers: string[];
  /** The table's first line, unless a title fills that. */
  headerLine: number;
  rows: Row[];
}

export interface Bullet extends Range {
  depth: number;
  checked: boolean | undefined;
}

export interface Outline {
  sections: Section[];
  prose: ProseLine[];
  tables: Table[];
  bullets: Bullet[];
}

export function outline(tree: Root, lines: string[], tooDeep: (line: number) => never): Outline {
  const found: Outline = { sections: [], prose: [], tables: [], bullets: [] };
  const source = (line: number): string => lines[line - 1] ?? '';

  const addProse = (node: Nodes, depth: number): void => {
    const first = rangeOf(node).line;
    textLines(node).forEach((text, index) => {
      found.prose.push({ ...text, line: first + index, depth, opensParagraph: index === 0 });
    });
  };

  const addHeading = (node: Heading, depth: number): void => {
    const { line, end } = rangeOf(node);
    // People put `---` straight under a line of text and mean a separator.
    if (end > line && source(end).trim() === '---') addProse(node, depth);
    else
      found.sections.push({
        title: joined(node).text,
        depth: node.depth,
        line,
        end: lines.length,
        ownEnd: lines.length,
      });
  };

  const addTable = (node: TableNode, depth: number): void => {
    const rows: Row[] = [];
    for (const row of node.children) {
      const { line } = rangeOf(row);
      // Text that touches the foot of a table is parsed as a row.
      if (source(line).includes('|')) rows.push({ line, cells: row.children.map(joined) });
      else addProse(row, depth);
    }
    const { line } = rangeOf(node);
    const filled = rows.filter((row, index) => index === 0 || row.cells.some((cell) => cell.text !== ''));
    const [header, ...body] = opensWithTitle(filled) ? filled.slice(1) : filled;
    found.tables.push({
      line,
      end: Math.max(line + 1, rows.at(-1)?.line ?? 0),
      headers: header?.cells.map((cell) => cell.text) ?? [],
      headerLine: header?.line ?? line,
      rows: body,
    });
  };

  const addBullet = (node: ListItem, depth: number): void => {
    const range = rangeOf(node);
    while (range.end > range.line && source(range.end).trim() === '') range.end--;
    found.bullets.push({ ...range, depth, checked: node.checked ?? undefined });
  };

  const visit = (node: Nodes, depth: number): void => {
    if (node.type === 'paragraph') addProse(node, depth);
    else if (node.type === 'heading') addHeading(node, depth);
    else if (node.type === 'table') addTable(node, depth);
    else if ('children' in node) {
      if (node.type === 'listItem') addBullet(node, depth);
      for (const child of node.children) visit(child, node.type === 'list' ? depth + 1 : depth);
    }
  };

  checkDepth(tree, tooDeep);
  visit(tree, 0);
  closeSections(found.sections);
  return found;
}

/** A loop, because the recursive walks below would overflow on the trees that it refuses. */
function checkDepth(tree: Root, tooDeep: (line: number) => never): void {
  let level: Nodes[] = [tree];
  for (let depth = 0; level[0]; depth++) {
    if (depth > MAX_DEPTH) tooDeep(rangeOf(level[0]).line);
    level = level.flatMap((node): Nodes[] => ('children' in node ? node.children : []));
  }
}

/** As a spreadsheet is pasted: one cell above a full row. Two columns are rather a list of fields. */
function opensWithTitle([first, second]: Row[]): boolean {
  if (!first || !second || first.cells.length < 3) return false;
  const isFilled = ({ text }: Text): boolean => text !== '';
  return first.cells.findLastIndex(isFilled) === 0 && second.cells.slice(1).every(isFilled);
}

function closeSections(sections: Section[]): void {
  const open: Section[] = [];
  for (const section of sections) {
    const previous = open.at(-1);
    if (previous) previous.ownEnd = section.line - 1;
    for (let last = previous; last && last.depth >= section.depth; last = open.at(-1)) {
      last.end = section.line - 1;
      open.pop();
    }
    open.push(section);
  }
}

/** Where the references of a document lead, by identifier. */
export function definitionsIn(nodes: readonly Nodes[]): Map<string, string> {
  return new Map(nodes.flatMap((node) => (node.type === 'definition' ? [[node.identifier, node.url]] : [])));
}

export function rangeOf(node: Nodes): Range {
  return { line: node.position?.start.line ?? 1, end: node.position?.end.line ?? 1 };
}

function joined(node: Nodes): Text {
  const lines = textLines(node);
  return { text: lines.map(({ text }) => text).join(' '), links: lines.flatMap(({ links }) => links) };
}

function textLines(root: Nodes): Text[] {
  let current: Text = { text: '', links: [] };
  const lines = [current];
  const write = (text: string): void => {
    text.split('\n').forEach((part, index) => {
      if (index > 0) {
        current = { text: '', links: [] };
        lines.push(current);
      }
      current.text += part;
    });
  };
  const visit = (node: Nodes): void => {
    if (node.type === 'link') current.links.push(node.url);
    if (node.type === 'text') write(node.value);
    else if (node.type === 'inlineCode') write(`\`${node.value}\``);
    else if (node.type === 'break') write('\n');
    else if (node.type === 'html') write(htmlText(node.value));
    else if (node.type === 'delete') write('\n'.repeat(rangeOf(node).end - rangeOf(node).line));
    else if ('children' in node) node.children.forEach(visit);
  };
  visit(root);
  return lines.map(({ text, links }) => ({ text: oneLine(text), links }));
}

/** `List<String>` parses as a tag, and its author meant text. Comments and breaks leave only their line ends. */
function htmlText(html: string): string {
  return /^<(!--|br\b)/i.test(html) ? html.replace(/[^\n]+/g, ' ') : html;
}
