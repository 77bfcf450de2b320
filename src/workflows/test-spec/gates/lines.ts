import type { Choice } from '../../../engine/workflow.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import type { Item } from '../../problem/items.ts';
import type { Coverage } from '../coverage.ts';

// What the gates' dialogs have in common.

const LINES_SHOWN = 12;

export const CONTINUE: Choice = {
  id: 'continue',
  label: 'Carry out these choices; the gate stays open',
  interim: true,
};

export function firstOf(lines: string[], most = LINES_SHOWN): string[] {
  return lines.length > most ? [...lines.slice(0, most), `…and ${lines.length - most} more.`] : lines;
}

/** Every uncovered item by name: the first with their words, and the rest by id. */
export function uncoveredLines(
  { uncovered }: Coverage,
  lead: string,
  why?: (item: Item) => string | undefined,
): string[] {
  const rest = uncovered.slice(LINES_SHOWN).map(({ id }) => id);
  return [
    ...uncovered.slice(0, LINES_SHOWN).map((item) => {
      const reason = why?.(item);
      return `${lead} ${item.kind} ${item.id}: ${clip(item.text, 80)}${reason ? ` (${clip(reason, 120)})` : ''}`;
    }),
    ...(rest.length > 0 ? [`${lead} ${listOf(rest, 100)} either.`] : []),
  ];
}
