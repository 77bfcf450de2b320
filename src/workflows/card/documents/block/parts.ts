import type { List, Nodes, Paragraph, RootContent, Table } from 'mdast';
import { rangeOf } from '../../../../markdown/outline.ts';
import type { Parser } from '../../../../markdown/parser.ts';
import { COMMENT, type Definitions, plain, type Span, spansOf } from './spans.ts';

export interface Item {
  line: number;
  spans: Span[];
  checked: boolean | undefined;
  /** What the item holds after its first paragraph, such as a nested list. */
  parts: Part[];
  /** Where an annotated-visual marks it, in percents across and down. */
  pin?: { x: number; y: number };
}

export interface Row {
  line: number;
  cells: Span[][];
}

/** What a block is made of. */
export type Part = { line: number } & (
  | { kind: 'paragraph'; spans: Span[] }
  | { kind: 'heading'; spans: Span[] }
  | { kind: 'quote'; parts: Part[] }
  | { kind: 'list'; start: number | undefined; items: Item[] }
  | { kind: 'table'; header: Span[][] | undefined; rows: Row[] }
  | { kind: 'code'; text: string }
  | { kind: 'image'; alt: string; url: string }
);

export type PartOf<Kind extends Part['kind']> = Extract<Part, { kind: Kind }>;

export interface Source {
  /** As saved: the tree is of a tidied copy. */
  lines: readonly string[];
  parser: Parser;
  definitions: Definitions;
}

export function lineOf(node: Nodes): number {
  return rangeOf(node).line;
}

export function partsOf(nodes: readonly RootContent[], source: Source): Part[] {
  return nodes.flatMap((node): Part[] => {
    const line = lineOf(node);
    switch (node.type) {
      case 'paragraph':
        return bareTable(node, source) ?? paragraph(node, source);
      case 'heading':
        // `---` straight under a line of text is a separator, not an underline.
        return text(
          node.position?.end.line === line ? 'heading' : 'paragraph',
          line,
          spansOf(node, source.definitions),
        );
      case 'blockquote':
        return [{ kind: 'quote', line, parts: partsOf(node.children, source) }];
      case 'list':
        return list(node, source);
      case 'table':
        return table(node, source);
      case 'code':
        return [{ kind: 'code', line, text: asSaved(node.value, line, source) }];
      case 'html':
        return afterComment(node.value, line, source) ?? text('paragraph', line, spansOf(node, source.definitions));
      case 'footnoteDefinition':
        return text('paragraph', line, [
          { text: `[${node.label ?? node.identifier}] ` },
          ...spansOf(node, source.definitions),
        ]);
      default:
        return [];
    }
  });
}

function text(kind: 'paragraph' | 'heading', line: number, spans: Span[]): Part[] {
  return spans.length > 0 ? [{ kind, line, spans }] : [];
}

/** Tidying must not reach into a fence, where a leading dot or dash is part of a formula. */
function asSaved(code: string, line: number, { lines }: Source): string {
  const isFenced = code !== '' && /^(```|~~~)/.test(lines[line - 1] ?? '');
  return isFenced ? lines.slice(line, line + code.split('\n').length).join('\n') : code;
}

/** Parses a fragment so that its nodes have the lines that it has in the file. */
function parseAt(line: number, markdown: string, { parser }: Source): RootContent[] {
  return parser.parse('\n'.repeat(Math.max(0, line - 1)) + markdown).children;
}

/** Markdown takes the rest of a line that opens with a comment for HTML too. */
function afterComment(html: string, line: number, source: Source): Part[] | undefined {
  const rest = html.replace(COMMENT, '').trim();
  if (rest === html.trim()) return undefined;
  return rest ? partsOf(parseAt(line, rest, source), source) : [];
}

function paragraph(node: Paragraph, source: Source): Part[] {
  const images = node.children.filter((child) => child.type === 'image' || child.type === 'imageReference');
  const words = { ...node, children: node.children.filter((child) => !images.some((image) => image === child)) };
  return [
    ...images.map((image): Part => {
      const url = image.type === 'image' ? image.url : (source.definitions.get(image.identifier) ?? '');
      return { kind: 'image', line: lineOf(image), alt: image.alt ?? '', url };
    }),
    ...text('paragraph', lineOf(node), spansOf(words, source.definitions)),
  ];
}

function list(node: List, source: Source): Part[] {
  const line = lineOf(node);
  const items = node.children.map((item): Item => {
    const parts = partsOf(item.children, source);
    const spans = parts[0]?.kind === 'paragraph' ? parts[0].spans : undefined;
    return {
      line: lineOf(item),
      spans: spans ?? [],
      checked: item.checked ?? undefined,
      parts: parts.slice(spans ? 1 : 0),
    };
  });
  // One line that opens with an en dash is an attribution, which tidying took for a bullet.
  const [only] = items;
  if (only && items.length === 1 && /^[\s>]*–/.test(source.lines[line - 1] ?? '')) {
    return [...text('paragraph', line, only.spans), ...only.parts];
  }
  return [{ kind: 'list', line, start: node.ordered ? (node.start ?? 1) : undefined, items }];
}

function table(node: Table, source: Source): Part[] {
  const [header, ...all] = node.children.map((row) => ({
    line: lineOf(row),
    cells: row.children.map((cell) => spansOf(cell, source.definitions)),
  }));
  // Text that touches the foot of a table is parsed as a row.
  const isRow = ({ line }: Row): boolean => /\||^\s*$/.test(source.lines[line - 1] ?? '');
  const filled = (cells: Span[][]): boolean => cells.some((cell) => cell.length > 0);
  const below = all.filter((row) => !isRow(row));
  return [
    {
      kind: 'table',
      line: lineOf(node),
      header: header && filled(header.cells) ? header.cells : undefined,
      rows: all.filter((row) => isRow(row) && filled(row.cells)),
    },
    ...text(
      'paragraph',
      below[0]?.line ?? 1,
      below.flatMap(({ cells }, index) => [...(index > 0 ? [{ text: ' ' }] : []), ...cells.flat()]),
    ),
  ];
}

/** Rows without a header or a separator, which Markdown takes for a paragraph. */
function bareTable(node: Paragraph, source: Source): Part[] | undefined {
  const first = lineOf(node);
  const lines = source.lines.slice(first - 1, node.position?.end.line).map((line) => line.trim());
  const start = lines.findIndex((line) => line.startsWith('|'));
  if (start < 0 || !/\|.*\|/.test(lines[start] ?? '')) return undefined;
  const columns = Math.max(...lines.map((line) => line.split('|').length));
  const header = `|${' |'.repeat(columns)}\n|${'-|'.repeat(columns)}\n`;
  const rows = lines.slice(start).map((line) => (/^[-|: ]+$/.test(line) ? '| |' : line));
  const parts = partsOf(parseAt(first + start - 2, header + rows.join('\n'), source), source);
  const before = start > 0 ? partsOf(parseAt(first, lines.slice(0, start).join('\n'), source), source) : [];
  return [...before, ...parts.map((part) => (part.kind === 'table' ? { ...part, line: first + start } : part))];
}

export interface Run {
  line: number;
  spans: Span[];
}

/** Every stretch of text that a reader sees, in order. A table gives one a cell. */
export function runsOf(parts: readonly Part[]): Run[] {
  return parts.flatMap((part): Run[] => {
    const { line } = part;
    switch (part.kind) {
      case 'quote':
        return runsOf(part.parts);
      case 'list':
        return part.items.flatMap((item) => [item, ...runsOf(item.parts)]);
      case 'table':
        return [{ line, cells: part.header ?? [] }, ...part.rows].flatMap((row) =>
          row.cells.map((spans) => ({ line: row.line, spans })),
        );
      case 'code':
        return [{ line, spans: [{ text: part.text, code: true }] }];
      case 'image':
        return [{ line, spans: [{ text: part.alt }] }];
      default:
        return [part];
    }
  });
}

export function firstPart<Kind extends Part['kind']>(parts: readonly Part[], kind: Kind): PartOf<Kind> | undefined {
  return parts.find((part): part is PartOf<Kind> => part.kind === kind);
}

/** How many columns follow the labels, up to the last that has a value in some row. */
export function valueColumns(rows: readonly Row[]): number {
  return rows.reduce(
    (most, { cells }) =>
      Math.max(
        most,
        cells.findLastIndex((cell) => cell.length > 0),
      ),
    0,
  );
}

export function isTakeaway({ cells: [label = []] }: Row): boolean {
  return /^takeaway[.:]?$/i.test(plain(label));
}
