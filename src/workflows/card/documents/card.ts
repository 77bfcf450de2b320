import { posix } from 'node:path';
import type { RootContent } from 'mdast';
import { once } from '../../../base/memo.ts';
import { type Flag, flag } from '../../../engine/findings.ts';
import type { Document } from '../../../markdown/document.ts';
import type { Range } from '../../../markdown/outline.ts';
import { definitionsIn } from '../../../markdown/outline.ts';
import type { Parser } from '../../../markdown/parser.ts';
import { within } from '../../../markdown/query.ts';
import { clip, fold } from '../../../markdown/words.ts';
import { type Block, factsOf, type Label, measured, opensWithId, withoutScaffolding } from './block/block.ts';
import type { Phrase } from './block/emphasis.ts';
import { lineOf, partsOf, type Source } from './block/parts.ts';
import { type Fault, shapeFaults } from './block/shape.ts';
import { plain, spansOf } from './block/spans.ts';
import { type BlockId, blockType, findBlockType } from './blocks.ts';
import { type Metadata, metadataValue, readMetadata } from './metadata.ts';
import { FIRST_VERSION, isFrom, readVersion, type Version } from './versions.ts';

export type { Block } from './block/block.ts';

export const BEATS = ['Hook', 'Evidence', 'Mechanism', 'Comparison', 'Counter', 'Application', 'Close'];
const SOURCES_BEAT = 8;

export interface Card {
  document: Document;
  /** As declared, or else the file's name without its status. */
  id: string;
  title: Phrase | undefined;
  metadata: Metadata;
  /** Whose rules apply: `frozen_at_version`, or else `version`, or else the first. */
  version: Version;
  /** Those that count toward its length: the cover and dividers do, sources and asterisms do not. */
  blocks: Block[];
  /** Every block in its order, counted or not. */
  sections: Block[];
  /** From the heading `## Authoring notes` to the end of that section. */
  notes: Range | undefined;
  /** Other sections with neither a beat nor a block id. Like the notes, they are not rendered, counted or checked. */
  strays: (Phrase & Range)[];
  /** What could not be read as written. Each such block is still counted and shown. */
  faults: Flag[];
}

interface Heading extends Phrase, Range {
  /** The block id as written, and its line. */
  declared: Phrase | undefined;
}

const ID_LINE = /^\s*(?:`BLOCK-([^`]*)`|BLOCK-([\w-]+))\s*(?:[·•:|–—-]\s*)?(.*)/is;

const readerWith = once((parser: Parser) => once((document: Document) => parseCard(document, parser)));

export function readCard(document: Document, parser: Parser): Card {
  return readerWith(parser)(document);
}

/** Up to 3.2, a beat's first block carries the beat's name in place of its own label. */
export function beatLabel({ version, blocks }: Card, block: Block): string | undefined {
  const opener = blocks.find(({ beat, type }) => beat === block.beat && type.id !== 'section-divider');
  return !isFrom(version, '3.3') && opener === block ? BEATS[block.beat - 1] : undefined;
}

function parseCard(document: Document, parser: Parser): Card {
  const metadata = readMetadata(document);
  const headings = headingsOf(document);
  // An id line becomes a heading that holds the label, so that it is a node of its own whatever touches it.
  const idLines = new Set(headings.map(({ declared }) => declared?.line));
  const tidy = document.tidy.map((text, index) => (idLines.has(index + 1) ? text.replace(ID_LINE, '###### $3') : text));
  const nodes = parser.parse(tidy.join('\n')).children;
  const definitions = definitionsIn(nodes);
  const source = { lines: document.lines, parser, definitions };

  const notes = headings.find(isNotes);
  const shown = headings.filter((heading) => !isNotes(heading) && impliedType(heading) !== undefined);
  const faults = unclosed(nodes, document);
  const placed = nodes.map((node) => ({ line: lineOf(node), node }));
  const [beatsAbove, beatsBelow] = [lastBeats(shown), lastBeats(shown.toReversed()).reverse()];
  let counted = 0;
  const sections = shown.map((heading, index) => {
    const { line, end, declared } = heading;
    const own = within(placed, heading).map(({ node }) => node);
    const named = declared && findBlockType(declared.text);
    const type = named ?? blockType(impliedType(heading) ?? 'standard-text');
    const body = own.filter((node) => lineOf(node) !== line && lineOf(node) !== declared?.line);
    const written = partsOf(body, source);
    const parts = withoutScaffolding(type, written);
    faults.push(...written.filter(opensWithId).map(misplacedId));
    faults.push(...(declared && !named ? [unknownType(declared)] : shapeFaults(type, parts, declared?.line ?? line)));

    const isSources = type.id === 'footnote-source';
    const beats = type.id === 'section-divider' ? beatsBelow : beatsAbove;
    return measured({
      line,
      end,
      number: isSources || type.id === 'asterism-rest' ? 0 : ++counted,
      beat: isSources ? SOURCES_BEAT : (beats[index] ?? 1),
      type,
      label:
        declared || !isSources
          ? labelOf(own, declared, source)
          : { line, text: heading.text.replace(BEAT, ''), isRemark: false },
      facts: factsOf(own),
      parts,
    });
  });

  const title = document.sections.find(({ depth, line }) => depth === 1 && line < (headings[0]?.line ?? Infinity));
  const versions = ['frozen_at_version', 'version'].map((key) => readVersion(metadataValue(metadata, key)));
  return {
    document,
    id: metadataValue(metadata, 'id') || posix.basename(document.path).replace(/(--[a-z]+)?\.\w+$/i, ''),
    title: title && { line: title.line, text: title.title.replaceAll('`', '') },
    metadata,
    version: versions.find((version) => version !== undefined) ?? FIRST_VERSION,
    blocks: sections.filter(({ number }) => number > 0),
    sections,
    notes: notes && { line: notes.line, end: notes.end },
    strays: headings.filter((heading) => !isNotes(heading) && impliedType(heading) === undefined),
    faults: faults.map(({ line, message, fix }) => flag({ file: document.path, line }, message, fix)),
  };
}

function headingsOf({ sections, tidy: lines }: Document): Heading[] {
  const starts = sections.filter(({ depth, line }) => depth === 2 && /^\s*##/.test(lines[line - 1] ?? ''));
  return starts.map(({ line, title }, index) => {
    const end = (starts[index + 1]?.line ?? lines.length + 1) - 1;
    const first = line + lines.slice(line, end).findIndex((text) => !/^\s*(<!--.*-->\s*)?$/.test(text));
    const [matched, quoted, bare] = (first >= line && ID_LINE.exec(lines[first] ?? '')) || [];
    return { line, end, text: title, declared: matched ? { line: first + 1, text: quoted ?? bare ?? '' } : undefined };
  });
}

const BEAT = /^beat\s*(\d+)\s*[-–—:.]?\s*/i;

function beatOf({ text }: Heading): number | undefined {
  const [, number] = BEAT.exec(text) ?? [];
  return number === undefined ? undefined : Number(number);
}

/** For each heading, its own beat, or else the last one that was named. */
function lastBeats(headings: Heading[]): (number | undefined)[] {
  let last: number | undefined;
  return headings.map((heading) => {
    last = beatOf(heading) ?? last;
    return last;
  });
}

function isNotes({ text }: Heading): boolean {
  return /^authoring notes?\b/.test(fold(text));
}

/** What a section is where it names no type. One that is no block has none. */
function impliedType(heading: Heading): BlockId | undefined {
  const name = fold(heading.text.replace(BEAT, ''));
  const beat = beatOf(heading);
  if (/^(sources?|references)$/.test(name) && (beat ?? SOURCES_BEAT) === SOURCES_BEAT) return 'footnote-source';
  if (/^section divider\b/.test(name)) return 'section-divider';
  if (beat === undefined && !heading.declared) return undefined;
  const [, hint = ''] = /\(([\w-]+)\)$/.exec(heading.text) ?? [];
  return findBlockType(hint)?.id ?? 'standard-text';
}

function labelOf(nodes: RootContent[], declared: Phrase | undefined, { definitions }: Source): Label | undefined {
  const node = nodes.find((one) => lineOf(one) === declared?.line);
  const spans = node ? spansOf(node, definitions) : [];
  return declared && spans.length > 0
    ? { line: declared.line, text: plain(spans), isRemark: spans.every(({ italic }) => italic) }
    : undefined;
}

function unknownType({ line, text }: Phrase): Fault {
  return {
    line,
    message: `"BLOCK-${clip(text, 40)}" is not in the block library, so the block is read as plain text.`,
    fix: 'Use one of the library’s ids, such as BLOCK-standard-text.',
  };
}

function misplacedId({ line }: { line: number }): Fault {
  return {
    line,
    message: 'This block id is not the first line under a heading, so it opens no block.',
    fix: 'Give each block a `## Beat N` heading of its own, with the id straight under it.',
  };
}

/** A fence or a comment that is never closed swallows every block after it. */
function unclosed(nodes: RootContent[], { lines }: Document): Fault[] {
  return nodes.flatMap((node): Fault[] => {
    const line = lineOf(node);
    if (node.type === 'html' && /^ *<!--(?![\s\S]*-->)/.test(node.value)) {
      return [
        { line, message: 'This comment is never closed, and hides all that follows.', fix: 'End it with `-->`.' },
      ];
    }
    if (node.type !== 'code') return [];
    const [, fence] = /^\s*(`{3,}|~{3,})/.exec(lines[line - 1] ?? '') ?? [];
    const last = node.position?.end.line ?? line;
    if (!fence || (last > line && lines[last - 1]?.trim().startsWith(fence))) return [];
    return [
      {
        line,
        message: 'This code fence is never closed, and takes in all that follows.',
        fix: `End it with ${fence}.`,
      },
    ];
  });
}
