import type { RootContent } from 'mdast';
import type { Range } from '../../../../markdown/outline.ts';
import type { BlockType } from '../blocks.ts';
import { emphasesOf, type Phrase } from './emphasis.ts';
import { firstPart, type Item, isTakeaway, type Part, type Run, runsOf } from './parts.ts';
import { figureOf } from './shape.ts';
import { COMMENT, FACT_MARKER, plain, type Span, splitLead, trimmed, wordCount } from './spans.ts';

export interface Label extends Phrase {
  /** Wholly italic: a remark to the author, which no reader sees. */
  isRemark: boolean;
}

/** One `## ` section of a card. Its range starts at that heading. */
export interface Block extends Range {
  /** Its place among the blocks that count, from 1. Sources and asterisms have 0. */
  number: number;
  /** A divider has that of the block after it. Sources have 8. */
  beat: number;
  type: BlockType;
  label: Label | undefined;
  /** The leading `### ` line. In the cover it is the dek. */
  subhead: (Phrase & Run) | undefined;
  /** What follows the subhead. */
  parts: Part[];
  /** The facts of the breakdown that it says it draws on: "F3". */
  facts: string[];

  /** All that a reader sees, label and subhead included: a passage for each paragraph, item, cell and snippet. */
  passages: (Phrase & { isCode: boolean })[];
  /** Each blockquote, as written. */
  quotes: Phrase[];
  /** The bold runs that count for single emphasis: see `emphasesOf`. */
  emphases: Phrase[];
  /** The bold run that opens its first paragraph. */
  lead: string | undefined;
  /** Its paragraphs alone, without a stat's own bold paragraph: what the prose rules measure. */
  prose: string;
  words: number;
  sentences: number;
  /** The rows of its table, without the header and the takeaway. */
  dataRows: number;
  hasTakeaway: boolean;
  /** Drawn in a box, and so part of the loft budget. */
  isElevated: boolean;
  /** An anchor for the density gate. */
  isAnchor: boolean;
  /** An anchor for the count that each length expects, which leaves out loft-card and quote-as-evidence. */
  isBudgetedAnchor: boolean;
}

type Written = Pick<Block, 'line' | 'end' | 'number' | 'beat' | 'type' | 'label' | 'facts' | 'parts'>;

/** Adds all that can be counted. */
export function measured(written: Written): Block {
  const { type, label } = written;
  const [first] = written.parts;
  const subhead = first?.kind === 'heading' ? { ...first, text: plain(first.spans) } : undefined;
  const parts = written.parts.slice(subhead ? 1 : 0);
  const paragraphs = parts.filter((part) => part.kind === 'paragraph');
  const figure = type.needs.includes('figure') ? figureOf(parts) : undefined;
  const prose = paragraphs.flatMap((part) => (part === figure ? [] : plain(part.spans))).join(' ');
  const rows = firstPart(parts, 'table')?.rows ?? [];
  const hasTakeaway = rows.some(isTakeaway);
  const isBudgetedAnchor = type.role === 'anchor' || (type.role === 'anchor-with-takeaway' && hasTakeaway);
  const passages = runsOf(written.parts)
    .filter(({ spans }) => spans.length > 0)
    .map(({ line, spans }) => ({ line, text: plain(spans), isCode: spans.every(({ code }) => code) }));

  return {
    ...written,
    subhead,
    parts,
    passages: [
      ...(label && !label.isRemark ? [{ line: label.line, text: label.text, isCode: false }] : []),
      ...passages,
    ],
    quotes: parts.flatMap((part) => (part.kind === 'quote' ? { line: part.line, text: textOf(part.parts) } : [])),
    emphases: emphasesOf(parts, type.id === 'definition'),
    lead: plain(splitLead(paragraphs[0]?.spans ?? []).lead) || undefined,
    prose,
    words: wordCount(prose),
    sentences: prose.split(/(?<![.!?])[.!?]+["'’”)]*(?: |$)/).filter((sentence) => sentence.trim()).length,
    dataRows: rows.filter((row) => !isTakeaway(row)).length,
    hasTakeaway,
    isElevated: type.id === 'loft-card',
    isAnchor: isBudgetedAnchor || type.role === 'anchor-for-density',
    isBudgetedAnchor,
  };
}

function textOf(parts: readonly Part[]): string {
  return runsOf(parts)
    .map(({ spans }) => plain(spans))
    .join(' ');
}

/** Facts are named in a comment, `<!-- facts: F1, F4 -->`, or as `[F1]` in the text. Code names none. */
export function factsOf(nodes: readonly RootContent[]): string[] {
  const mentions = (node: RootContent): string[] => {
    if (node.type === 'text') return node.value.match(FACT_MARKER) ?? [];
    if (node.type !== 'html') return 'children' in node ? node.children.flatMap(mentions) : [];
    const lists = (node.value.match(COMMENT) ?? []).filter((comment) => /^<!--\s*(facts?\b|F\d)/i.test(comment));
    return [...lists, ...(node.value.match(FACT_MARKER) ?? [])];
  };
  const named = [
    ...nodes
      .flatMap(mentions)
      .join(' ')
      .matchAll(/\bF(\d+)(?: ?[-–] ?F?(\d{1,4})\b)?/g),
  ];
  const numbers = named.flatMap(([, from, to = from]) =>
    Array.from({ length: Math.max(1, Number(to) - Number(from) + 1) }, (_, step) => Number(from) + step),
  );
  return [...new Set(numbers)].map((number) => `F${number}`);
}

/** Takes out of a block's text what is meant for the author or the renderer. */
export function withoutScaffolding(type: BlockType, parts: readonly Part[]): Part[] {
  return parts.flatMap((part): Part[] => {
    if (part.kind === 'list' && type.id === 'annotated-visual') return [{ ...part, items: part.items.map(pinned) }];
    if (part.kind !== 'paragraph') return [part];
    const text = plain(part.spans);
    if (/^HERO-CARD:/.test(text) || text === '⁂') return [];
    if (type.id === 'footnote-source' && /BREAKDOWN-\S{1,255}\.md/.test(text)) return [];
    const spans = opensWithId(part) ? trimmed(part.spans.slice(1)) : withoutLede(part.spans);
    return spans.length > 0 ? [{ ...part, spans }] : [];
  });
}

/** A block id anywhere but straight under its heading. */
export function opensWithId(part: Part): boolean {
  const [first] = part.kind === 'paragraph' ? part.spans : [];
  return first?.code === true && first.text.startsWith('BLOCK-');
}

function withoutLede(spans: Span[]): Span[] {
  const { lead, rest } = splitLead(spans);
  return /^Lede[.:]$/.test(plain(lead)) ? trimmed(rest) : spans;
}

function pinned(item: Item): Item {
  const last = item.spans.at(-1);
  const [pin, x, y] = /@ ?(\d+(?:\.\d+)?)%?, ?(\d+(?:\.\d+)?)%?$/.exec(last?.text ?? '') ?? [];
  if (!last || !pin) return item;
  const spans = trimmed([...item.spans.slice(0, -1), { ...last, text: last.text.slice(0, -pin.length) }]);
  return { ...item, spans, pin: { x: Number(x), y: Number(y) } };
}
