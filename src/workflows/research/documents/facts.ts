import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { Label } from '../../../markdown/fields.ts';
import { isBlank, textKey } from '../../../markdown/words.ts';
import { isWeb } from '../../evidence/links.ts';
import { type Card, type CardKind, readCards, type Unreadable } from './cards.ts';
import { citations, citedInField } from './citations.ts';
import { type Confidence, readConfidence } from './confidence.ts';

const LABELS = {
  statement: { name: 'Statement', spellings: /^(statement|fact|claim|finding)$/ },
  source: { name: 'Source', spellings: /^sources?$/ },
  location: { name: 'Location', spellings: /^(location|section|page)$/ },
  quote: { name: 'Quote', spellings: /^(quote|quotation)$/ },
  phase: { name: 'Phase', spellings: /^phase$/ },
  audience: { name: 'Target Audience', spellings: /^(target )?audience$/ },
  confidence: { name: 'Confidence', spellings: /^confidence( level)?$/ },
  dimension: { name: 'Related Dimension', spellings: /^(related )?dimensions?$/ },
  conflicts: { name: 'Conflicts With', spellings: /^conflicts with$/ },
} satisfies Record<string, Label>;

export type FactField = keyof typeof LABELS;

export const FACT_CARDS: CardKind<FactField> = {
  word: 'Fact',
  title: '# Fact Cards',
  labels: LABELS,
  telling: ['statement', 'confidence'],
  read: new WeakMap(),
};

export const FIRST_PHASE = 'Phase 1';

export interface Fact {
  id: number;
  file: string;
  line: number;
  card: Card<FactField>;
  statement: string;
  /** Equal for statements that say the same. */
  key: string;
  sources: number[];
  /** Addresses in the source field, which some give in place of a number. */
  links: string[];
  quote: string | undefined;
  confidence: Confidence | undefined;
  dimension: string;
  conflictsWith: number[];
  /** From the assessment of the criteria, before the research proper. */
  preliminary: boolean;
  inferred: boolean;
  limited: boolean;
}

export const readFacts = once((document: Document): { facts: Fact[]; unreadable: Unreadable[] } => {
  const { cards, unreadable } = readCards(document, FACT_CARDS);
  return { facts: cards.map(toFact), unreadable };
});

const toFact = once((card: Card<FactField>): Fact => {
  const { id, file, line, fields, caption, form } = card;
  const statement = fields.statement?.text ?? caption.text;
  // A bullet ends with its sources and its confidence: "… (#3, #4) High".
  const tail = form === 'bullet' ? caption.text.slice(-80) : '';
  const confidence =
    fields.confidence?.text ?? /(\b(high|medium|med|low)|[✅⚠❓])\W{0,80}(confidence\W*)?$/i.exec(tail)?.[0] ?? '';
  return {
    id,
    file,
    line,
    card,
    statement,
    key: textKey(statement),
    sources: fields.source ? citedInField(fields.source.text, 'source') : sourcesInTail(tail),
    links: (fields.source ?? caption).links,
    quote: isBlank(fields.quote?.text) ? undefined : fields.quote?.text,
    confidence: readConfidence(confidence),
    dimension: fields.dimension?.text ?? '',
    conflictsWith: citations(fields.conflicts?.text ?? '', 'fact'),
    preliminary: /\b1\b/.test(fields.phase?.text ?? ''),
    inferred: /\binferred\b/i.test(`${fields.source?.text} ${confidence}`),
    limited: /\[limited source\]/i.test(confidence),
  };
});

function sourcesInTail(tail: string): number[] {
  const named = citations(tail, 'source');
  if (named.length > 0) return named;
  const lists = tail.match(/(?<=[[(])#?S?\d[\d#S,; –-]*(?=[\])]|[,;] ?[a-zHML])|(?<![\w])[#S]\d{1,4}\b/g) ?? [];
  return [...new Set(lists.flatMap((list) => citedInField(list, 'source')))];
}

/** How a fact's card names a source. */
export function citationOf({ id, links }: { id: number; links: readonly string[] }): string {
  const address = links.find(isWeb);
  if (address) return `[Source #${id}] <${address}>`;
  // A path with other characters, such as "Source 3.md", could read as a further citation.
  const path = links.find((link) => /^[\w./-]+$/.test(link));
  return path ? `[Source #${id}] \`${path}\`` : `[Source #${id}]`;
}
