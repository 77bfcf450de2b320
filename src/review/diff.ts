import { type Change, diffArrays, diffWordsWithSpace } from 'diff';
import type { DiffRow } from './api.ts';

const PATIENCE = { timeout: 1000 };
/** Two lines that share less than this are different lines, and marking their words would be noise. */
const LEAST_SHARED = 0.4;

/** Every line of both texts in order, with the words that differ where a line was edited. */
export function diffRows(earlier: string[], present: string[]): DiffRow[] {
  const changes = diffArrays(earlier, present, PATIENCE) ?? [
    { value: earlier, removed: true, added: false },
    { value: present, removed: false, added: true },
  ];
  const rows: DiffRow[] = [];
  let [line, earlierLine] = [1, 1];
  let removedRows: DiffRow[] = [];
  for (const { value, added, removed } of changes) {
    const made = value.map(
      (text): DiffRow => ({
        kind: added ? 'added' : removed ? 'removed' : 'same',
        line: removed ? Math.min(line, Math.max(present.length, 1)) : line++,
        earlierLine: added ? undefined : earlierLine++,
        parts: [{ text, differs: false }],
      }),
    );
    if (added) for (const [index, row] of removedRows.entries()) markWords(row, made[index]);
    removedRows = removed ? made : [];
    for (const row of made) rows.push(row);
  }
  return rows;
}

function markWords(removed: DiffRow, added: DiffRow | undefined): void {
  const [before, after] = [removed.parts[0]?.text, added?.parts[0]?.text];
  if (!added || !before || !after) return;
  const words = diffWordsWithSpace(before, after, { maxEditLength: 200 }) ?? [];
  const shared = words.reduce((sum, word) => sum + (word.added || word.removed ? 0 : word.value.length), 0);
  if (shared < LEAST_SHARED * Math.min(before.length, after.length)) return;
  removed.parts = partsOf(words.filter((word) => !word.added));
  added.parts = partsOf(words.filter((word) => !word.removed));
}

/** Words that differ and have only a space between them are marked as one. */
function partsOf(words: Change[]): DiffRow['parts'] {
  const differsAt = (index: number): boolean => Boolean(words[index]?.added || words[index]?.removed);
  const parts: DiffRow['parts'] = [];
  for (const [index, { value: text }] of words.entries()) {
    const differs = differsAt(index) || (!text.trim() && differsAt(index - 1) && differsAt(index + 1));
    const last = parts.at(-1);
    if (last?.differs === differs) last.text += text;
    else parts.push({ text, differs });
  }
  return parts;
}
