import { diffArrays } from 'diff';
import { oneLine } from '../../markdown/words.ts';
import { LINE_END } from '../../workspace/lines.ts';
import { paragraph } from '../formats/layout.ts';
import type { Painter } from '../formats/text.ts';
import { type Change, differs } from './changes.ts';

export function changesText(changes: Change[], isDryRun: boolean, paint: Painter): string {
  const width = Math.max(...changes.map(({ path }) => path.length));
  const lines = changes.flatMap((change) => {
    const [done, planned] = change.before === undefined ? ['created', 'create'] : ['changed', 'change'];
    const verb = differs(change) ? paint('good', (isDryRun ? planned : done).padEnd(9)) : paint('faint', 'unchanged');
    const line = paragraph(`${verb}  ${oneLine(change.path).padEnd(width)}  `, change.purpose);
    return isDryRun && differs(change) ? [line, ...difference(change, paint), ''] : [line];
  });
  return lines.join('\n').trimEnd();
}

/** Only the lines that change, since those around them may hold other servers' secrets. */
function difference({ before = '', after = '' }: Change, paint: Painter): string[] {
  const linesOf = (text: string): string[] => (text ? text.trimEnd().split(LINE_END) : []);
  // A line that only gains a comma is somebody else's.
  const comparator = (old: string, now: string): boolean => old.replaceAll(',', '') === now.replaceAll(',', '');
  return diffArrays(linesOf(before), linesOf(after), { comparator }).flatMap(({ added, removed, value }) =>
    (added || removed ? value : []).map((line) =>
      paint(added ? 'good' : 'error', `  ${added ? '+' : '-'} ${line.replace(/(?!\t)\p{Cc}/gu, ' ')}`),
    ),
  );
}
