import { sha256 } from '../../../base/hash.ts';
import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { Edit, SectionName } from '../../../markdown/edit.ts';
import type { Range } from '../../../markdown/outline.ts';
import { findSection, type Passage, passages, whole, within } from '../../../markdown/query.ts';
import { LIST_MARKER } from '../../../markdown/tidy.ts';
import { textKey, withoutCode } from '../../../markdown/words.ts';
import { slugIn } from '../layout.ts';
import { ALL_BEATS } from '../modes.ts';
import { beatSection, NUMBERS_BANK, PARTS, SOURCE_REGISTER } from './breakdown-parts.ts';
import { readListing } from './columns.ts';
import { type Derivation, readDerivations } from './derivation.ts';
import { type Metadata, metadataValue, readMetadata } from './metadata.ts';

export const LEVELS = ['high', 'medium', 'low'] as const;
export type Level = (typeof LEVELS)[number];

export interface Source {
  /** "S3". Anything else was not readable as a key. */
  key: string;
  line: number;
  text: string;
  reliability: Level | undefined;
}

/** A paragraph, a bullet or a table row, as one line of text. */
export interface Claim extends Range {
  text: string;
  isRow: boolean;
  /** How many lists it is inside. */
  depth: number;
  sources: string[];
}

export interface BeatClaim extends Claim {
  beat: number;
  /** "F3", where it is marked as a fact. */
  id: string | undefined;
  /** High unless a citation says otherwise. */
  confidence: Level;
}

export interface Breakdown {
  document: Document;
  slug: string;
  metadata: Metadata;
  status: string;
  sources: Source[];
  /** All that the seven beats say. */
  claims: BeatClaim[];
  /** The claims that are marked. An older breakdown has none. */
  facts: (BeatClaim & { id: string })[];
  /** The entries of the quotes bank that hold a quotation. */
  quotes: (Claim & { isParaphrase: boolean })[];
  /** `subject` is what a row measures, in which units and of whom. */
  numbers: (Passage & { value: string; subject: string; sources: string[] })[];
  /** Each use of a source's key. */
  citations: Passage[];
  derivations: Derivation[];
}

const CITATION = /\[(S\d{1,9}\b[^\]]{0,500})\]/g;
const FACT_MARK = /\[(F\d+)\]/;

export const readBreakdown = once((document: Document): Breakdown => {
  const metadata = readMetadata(document);
  const inPart = ({ spellings }: SectionName): Claim[] => {
    const section = findSection(document, spellings);
    return section ? claimsIn(document, section) : [];
  };
  const claims = ALL_BEATS.flatMap((beat) => inPart(beatSection(beat)).map((claim) => inBeat(claim, beat)));
  const quotes = inPart(PARTS.quotes)
    .filter(({ text }) => /^["“„«‘']/.test(text))
    .map((claim) => {
      const attribution = claim.text.replace(/^.*["”“»]/, '');
      return { ...claim, sources: keysIn(attribution), isParaphrase: /paraphras|not (a )?verbatim/i.test(attribution) };
    });
  const numbers = readListing(document, NUMBERS_BANK).map(({ line, cell }) => ({
    line,
    text: `${cell('value')} ${cell('units')}: ${cell('measures')}`,
    value: cell('value'),
    subject: subjectOf(cell('measures'), cell('units'), cell('population')),
    sources: keysIn(cell('source')),
  }));
  const citing = [...claimsIn(document, whole(document)), ...quotes, ...numbers];

  return {
    document,
    slug: slugIn(document.path) ?? metadataValue(metadata, 'slug'),
    metadata,
    status: metadataValue(metadata, 'status'),
    sources: readListing(document, SOURCE_REGISTER).map(({ line, cell }) => ({
      key: cell('key')
        .replace(/[[\]`]/g, '')
        .toUpperCase(),
      line,
      text: cell('source'),
      reliability: levelIn(cell('reliability')),
    })),
    claims,
    facts: claims.flatMap(({ id, ...claim }) => (id ? [{ ...claim, id }] : [])),
    quotes,
    numbers,
    citations: citing.flatMap(({ line, sources }) => sources.map((text) => ({ line, text }))),
    derivations: readDerivations(document),
  };
});

export function subjectOf(measures: string, units: string, population = ''): string {
  return [measures, units, population].map(textKey).join('|');
}

export function claimsIn(document: Document, range: Range): Claim[] {
  const paragraphs: Omit<Claim, 'sources'>[] = [];
  for (const { line, text, depth, opensParagraph } of within(document.prose, range)) {
    const open = opensParagraph ? undefined : paragraphs.at(-1);
    if (open) Object.assign(open, { end: line, text: `${open.text} ${text}` });
    else paragraphs.push({ line, end: line, text, depth, isRow: false });
  }
  const rows = within(document.tables, range)
    .flatMap((table) => passages(document, table))
    .map((row) => ({ ...row, end: row.line, depth: 0, isRow: true }));
  return [...paragraphs, ...rows]
    .sort((a, b) => a.line - b.line)
    .map((claim) => ({ ...claim, sources: keysIn(citationsIn(claim.text)) }));
}

function inBeat(claim: Claim, beat: number): BeatClaim {
  const id = FACT_MARK.exec(withoutCode(claim.text))?.[1];
  return { ...claim, beat, id, confidence: levelIn(citationsIn(claim.text)) ?? 'high' };
}

const keysIn = (text: string): string[] => [...new Set(text.match(/\bS\d+\b/g))];
const citationsIn = (text: string): string => withoutCode(text).match(CITATION)?.join('') ?? '';

function levelIn(text: string): Level | undefined {
  const word = /\b(high|medium|low)\b/i.exec(text)?.[1]?.toLowerCase();
  return LEVELS.find((level) => level === word);
}

/** What a claim says, without its marks. */
export function wordsOf({ text }: { text: string }): string {
  return text.replace(CITATION, '').replace(FACT_MARK, '').trim();
}

/** The number after the highest in use. The derivation log counts, so a deleted fact's id is not given again. */
export function nextNumber({ document }: Breakdown, letter: 'F' | 'S'): number {
  const pattern = letter === 'F' ? /(?<=\[F)\d{1,6}(?=\])/g : /(?<=^\s*\|\s*\[?`?S)\d{1,6}\b/gm;
  const used = document.text.match(pattern) ?? [];
  return used.reduce<number>((highest, number) => Math.max(highest, Number(number)), 0) + 1;
}

const CONTAINERS = new RegExp(String.raw`^[\s>]*${LIST_MARKER}*(?:\[[ xX]\]\s+)?(?:\|\s*)?`);

/** The list markers, quote marks or table edge before a claim's first word. */
export function openingOf({ lines }: Document, { line }: Range): string {
  return CONTAINERS.exec(lines[line - 1] ?? '')?.[0] ?? '';
}

/** Gives each cited claim that has no mark the next `[F#]`, so that a card can name it. */
export function markFacts(document: Document): Edit[] {
  const breakdown = readBreakdown(document);
  const first = nextNumber(breakdown, 'F');
  return breakdown.claims
    .filter(({ id, sources }) => !id && sources.length > 0)
    .map((claim, index) => {
      const { line } = claim;
      const opening = openingOf(document, claim);
      return {
        line,
        end: line,
        text: `${opening}[F${first + index}] ${document.lines[line - 1]?.slice(opening.length)}`,
      };
    });
}

/** A hash of the research itself: without the metadata and the derivation log, which the server keeps. */
export const researchHash = once(({ document, metadata }: Breakdown): string =>
  hashWithout(document, [metadata, findSection(document, PARTS.derivations.spellings)]),
);

/** Blind to encoding, line ends and trailing separators. */
export function hashWithout({ lines }: Document, ranges: (Range | undefined)[]): string {
  const kept = lines.filter(
    (_, index) => !ranges.some((range) => range && range.line <= index + 1 && index < range.end),
  );
  while (/^(---+)?$/.test(kept.at(-1)?.trim() ?? 'none')) kept.pop();
  return sha256(kept.join('\n').normalize('NFC'));
}
