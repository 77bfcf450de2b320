import type { Nodes } from 'mdast';
import { stretches } from '../../../shared/stretches.ts';

/** A stretch of text in one style. Only a forced line break is a `\n` in it. */
export interface Span {
  text: string;
  bold?: boolean;
  italic?: boolean;
  struck?: boolean;
  code?: boolean;
  href?: string | undefined;
}

export const COMMENT = /<!--[\s\S]*?(?:-->|$)/g;
/** `[F3]`, `[F3, F5]` or `[F3-F5]`, with the space before it. */
export const FACT_MARKER = / ?\[F\d+(?: ?[,;–-] ?F?\d+)*\]/g;

/** Where the references of a document lead, by identifier. */
export type Definitions = ReadonlyMap<string, string>;

/** A node's visible text. Comments and fact markers are left out, and any other HTML is text. */
export function spansOf(node: Nodes, definitions: Definitions): Span[] {
  const visit = (one: Nodes, style: Omit<Span, 'text'>): Span[] => {
    const text = (value: string): Span[] => [{ ...style, text: value.replace(/\s+/g, ' ').replace(FACT_MARKER, '') }];
    if (one.type === 'text') return text(one.value);
    if (one.type === 'inlineCode') return [{ ...style, code: true, text: one.value.replace(/\s+/g, ' ') }];
    if (one.type === 'break' || (one.type === 'html' && /^<br ?\/?>$/i.test(one.value)))
      return [{ ...style, text: '\n' }];
    if (one.type === 'html') return text(one.value.replace(COMMENT, ''));
    if (one.type === 'image' || one.type === 'imageReference') return text(one.alt ?? '');
    if (one.type === 'footnoteReference') return text(`[${one.label ?? one.identifier}]`);
    if (!('children' in one)) return [];
    const inner = { ...style, ...styleOf(one, definitions) };
    return one.children.flatMap((child) => visit(child, inner));
  };
  return trimmed(visit(node, {}));
}

function styleOf(node: Nodes, definitions: Definitions): Omit<Span, 'text'> {
  if (node.type === 'strong') return { bold: true };
  if (node.type === 'emphasis') return { italic: true };
  if (node.type === 'delete') return { struck: true };
  if (node.type === 'link') return { href: node.url };
  return node.type === 'linkReference' ? { href: definitions.get(node.identifier) } : {};
}

export function trimmed(spans: readonly Span[]): Span[] {
  const hasText = ({ text }: Span): boolean => text.trim() !== '';
  const kept = spans.slice(Math.max(0, spans.findIndex(hasText)), spans.findLastIndex(hasText) + 1);
  return kept
    .map((span, index) => (index === 0 ? { ...span, text: span.text.trimStart() } : span))
    .map((span, index) => (index === kept.length - 1 ? { ...span, text: span.text.trimEnd() } : span))
    .filter(({ text }) => text !== '');
}

export function plain(spans: readonly Span[]): string {
  return spans
    .map(({ text }) => text)
    .join('')
    .replace(/\s+/g, ' ');
}

export function boldRuns(spans: readonly Span[]): string[] {
  return stretches(spans, (before, next) => Boolean(before.bold && next.bold))
    .filter(isAllBold)
    .map(plain);
}

/** The bold run that opens a text, if one does, and all that follows it. */
export function splitLead(spans: readonly Span[]): { lead: Span[]; rest: Span[] } {
  const end = spans.findIndex(({ bold }) => !bold);
  return end < 0 ? { lead: [...spans], rest: [] } : { lead: spans.slice(0, end), rest: spans.slice(end) };
}

export function isAllBold(spans: readonly Span[]): boolean {
  return spans.length > 0 && spans.every(({ bold }) => bold);
}

/** A dash or a sign between spaces is no word. */
export function countedWords(text: string): string[] {
  return text.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word));
}

export const wordCount = (text: string): number => countedWords(text).length;
