import type { Edit } from '../../../markdown/edit.ts';
import { type GeneratedPart, generatedParts, generatedText, setGenerated } from '../../../markdown/generated.ts';
import { table } from '../../../markdown/write.ts';
import type { Card } from './card.ts';

const NOTES = { title: 'Authoring notes', spellings: /^authoring notes?\b/ };
const PART = 'gate-results';

const heading = (hash: string): string => `Gates and invariants, for the card with hash \`${hash.slice(0, 12)}\`:`;
const partOf = ({ document }: Card): GeneratedPart | undefined =>
  generatedParts(document.lines).find(({ name }) => name === PART);

/** Whether the notes hold the server's results for exactly this content. */
export function hasResults(card: Card, hash: string): boolean {
  const part = partOf(card);
  return part?.intact === true && card.document.lines.slice(part.line, part.end).includes(heading(hash));
}

export function setResults(card: Card, hash: string, rows: string[][]): Edit[] {
  return replaced(card, `${heading(hash)}\n\n${table(['id', 'check', 'result', 'note'], rows)}`);
}

/** Results for other words would mislead whoever reads the file. */
export function voidResults(card: Card, hash: string): Edit[] {
  return partOf(card) && !hasResults(card, hash)
    ? replaced(card, 'The card has changed since its gates were run.')
    : [];
}

/** Unlike other generated parts, this one is written over even if edited: a result cannot be had by typing it. */
function replaced(card: Card, body: string): Edit[] {
  const part = partOf(card);
  if (!part) return setGenerated(card.document, NOTES, PART, body);
  return [{ line: part.line, end: part.end, text: generatedText(PART, body) }];
}
