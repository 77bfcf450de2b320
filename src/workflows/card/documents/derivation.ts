import { sha256 } from '../../../base/hash.ts';
import type { Document } from '../../../markdown/document.ts';
import { type Edit, insertAfter } from '../../../markdown/edit.ts';
import { readFields } from '../../../markdown/fields.ts';
import { setGenerated } from '../../../markdown/generated.ts';
import type { Range } from '../../../markdown/outline.ts';
import { bodyOf, findSection, within } from '../../../markdown/query.ts';
import { fold } from '../../../markdown/words.ts';
import { inline } from '../../../markdown/write.ts';
import { spelled } from '../layout.ts';
import { MODES, type Mode } from '../modes.ts';
import { PARTS } from './breakdown-parts.ts';
import { addToSection } from './columns.ts';

/** One card's entry in a breakdown's derivation log. */
export interface Derivation extends Range {
  card: string;
  title: string;
  mode: Mode | undefined;
}

const WHY = { why: { name: 'Why', spellings: /^why$/ } };

export function readDerivations(document: Document): Derivation[] {
  const log = findSection(document, PARTS.derivations.spellings);
  return (log ? within(document.sections, bodyOf(log)) : []).flatMap(({ title, line, end }) => {
    const heading = spelled(title.replaceAll('`', '')).replace(/^card-/, 'CARD-');
    // People part a heading in many ways. Only the usual dash can end an id that has a space in it.
    const [card = ''] = heading.split(heading.includes(' — ') ? ' — ' : /[:,]? /);
    const mode = MODES.find((known) => fold(heading.slice(card.length)).includes(fold(known)));
    return card.startsWith('CARD-') ? [{ card, title, mode, line, end }] : [];
  });
}

function entryOf(document: Document, card: string): Derivation | undefined {
  return readDerivations(document).find((entry) => entry.card === card);
}

export function openEntry(document: Document, card: string, mode: Mode | undefined, date: string): Edit[] {
  const heading = `### ${[inline(card), mode, date].filter(Boolean).join(' — ')}`;
  return entryOf(document, card) ? [] : [addToSection(document, PARTS.derivations, heading)];
}

export function removeEntry(document: Document, card: string): Edit[] {
  const entry = entryOf(document, card);
  return entry ? [{ line: entry.line, end: entry.end, text: undefined }] : [];
}

/** The counted part of an entry. What people write around it stays. */
export function setCounted(document: Document, card: string, body: string): Edit[] {
  const entry = entryOf(document, card);
  if (!entry) return [];
  const section = { title: entry.title, spellings: new RegExp(`^${fold(entry.title)}$`) };
  return setGenerated(document, section, countedName(card), body);
}

export function countedName(card: string): string {
  return `derivation-${sha256(card).slice(0, 8)}`;
}

/** The author's reason for what the card kept and dropped. */
export function setWhy(document: Document, card: string, why: string): Edit[] {
  const entry = entryOf(document, card);
  if (!entry) return [];
  const text = `- **${WHY.why.name}:** ${inline(why)}`;
  const old = readFields(document, entry, WHY).why;
  return [old ? { line: old.line, end: old.end, text } : insertAfter(entry.line, `\n${text}`)];
}
