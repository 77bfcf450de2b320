import type { PhrasingContent, RootContent } from 'mdast';
import type { Document } from '../markdown/document.ts';
import { generatedParts } from '../markdown/generated.ts';
import { definitionsIn, rangeOf } from '../markdown/outline.ts';
import type { Parser } from '../markdown/parser.ts';
import type { Block, Inline } from './api.ts';

interface Source {
  lines: string[];
  definitions: Map<string, string>;
  /** The depths of the headings that are open at this point. */
  headings: number[];
  image(url: string, line: number): string | undefined;
}

/** A document as the page draws it. Raw HTML and comments are shown as code: they are part of what is approved. */
export function blocksOf({ lines, tidy }: Document, parser: Parser, image: Source['image']): Block[] {
  const { children } = parser.parse(tidy.join('\n'));

  const parts = generatedParts(lines).filter(({ intact }) => intact);
  const blocks: Block[] = [];
  const source: Source = { lines, definitions: definitionsIn(children), headings: [], image };
  for (const block of children.map((node) => blockOf(node, source))) {
    const part = parts.find(({ line, end }) => line <= block.line && block.end <= end);
    const last = blocks.at(-1);
    if (part?.line === block.line) blocks.push({ kind: 'generated', line: part.line, end: part.end, blocks: [] });
    else if (!part || last?.kind !== 'generated') blocks.push(block);
    else if (block.line < part.end) last.blocks.push(block);
  }
  return blocks;
}

function blockOf(node: RootContent, source: Source): Block {
  const at = rangeOf(node);
  const blocks = (nodes: RootContent[]): Block[] => nodes.map((child) => blockOf(child, source));
  switch (node.type) {
    case 'paragraph':
      return { ...at, kind: 'paragraph', content: inlines(node.children, source) };
    case 'heading':
      source.headings = [...source.headings.filter((depth) => depth < node.depth), node.depth];
      return {
        ...at,
        kind: 'heading',
        depth: node.depth,
        level: source.headings.length,
        content: inlines(node.children, source),
      };
    case 'code':
      return { ...at, kind: 'code', language: node.lang?.toLowerCase() ?? '', text: node.value };
    case 'blockquote':
      return { ...at, kind: 'quote', blocks: blocks(node.children) };
    case 'thematicBreak':
      return { ...at, kind: 'rule' };
    case 'list': {
      const items = node.children.map((item) => ({
        checked: item.checked ?? undefined,
        blocks: blocks(item.children),
      }));
      return { ...at, kind: 'list', start: node.ordered ? (node.start ?? 1) : undefined, items };
    }
    case 'table': {
      const rows = node.children.map((row) => ({
        ...rangeOf(row),
        cells: row.children.map((cell) => inlines(cell.children, source)),
      }));
      return { ...at, kind: 'table', rows };
    }
    default:
      return { ...at, kind: 'code', language: '', text: source.lines.slice(at.line - 1, at.end).join('\n') };
  }
}

const TAGS = { strong: 'strong', emphasis: 'em', delete: 'del' } as const;

function inlines(nodes: PhrasingContent[], source: Source): Inline[] {
  const urlOf = (node: { url: string } | { identifier: string }): string =>
    'url' in node ? node.url : (source.definitions.get(node.identifier) ?? '');
  return nodes.flatMap((node, index): Inline | Inline[] => {
    switch (node.type) {
      case 'text':
        // Fields such as "**Input**: …" are written a line each, and would run together.
        return node.value.endsWith('\n') && nodes[index + 1]?.type === 'strong'
          ? [node.value, { kind: 'break' }]
          : node.value;
      case 'strong':
      case 'emphasis':
      case 'delete':
        return { kind: TAGS[node.type], content: inlines(node.children, source) };
      case 'inlineCode':
        return { kind: 'code', content: [node.value] };
      case 'html':
        return /^<br ?\/?>$/i.test(node.value) ? { kind: 'break' } : { kind: 'code', content: [node.value] };
      case 'break':
        return { kind: 'break' };
      case 'link':
      case 'linkReference':
        return { kind: 'link', url: urlOf(node), content: inlines(node.children, source) };
      case 'image':
      case 'imageReference':
        return { kind: 'image', alt: node.alt || urlOf(node), address: source.image(urlOf(node), rangeOf(node).line) };
      case 'footnoteReference':
        return `[^${node.label ?? node.identifier}]`;
      default:
        return [];
    }
  });
}
