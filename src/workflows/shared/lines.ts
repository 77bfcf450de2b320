import { listOf } from '../../markdown/words.ts';

const A_DIALOG = 30;

/** As many lines as there is room for, and where to read the rest. */
export function firstLines(lines: string[], rest: string, most = A_DIALOG): string[] {
  return lines.length > most ? [...lines.slice(0, most), `…and ${lines.length - most} more, in ${rest}`] : lines;
}

/** "AC-1, AC-2 and 4 more" */
export function idList(entries: readonly { id: string }[], most?: number): string {
  const ids = entries.map(({ id }) => id);
  return listOf(ids, most);
}
