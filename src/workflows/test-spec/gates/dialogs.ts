import { applying } from '../../../base/lists.ts';
import type { Choice } from '../../../engine/workflow.ts';
import { clip } from '../../../markdown/words.ts';
import { idKey } from '../../problem/ids.ts';
import type { Item } from '../../problem/items.ts';
import { idList } from '../../shared/lines.ts';
import { unsourcedOf } from '../checklist.ts';
import { type Coverage, coverageOf } from '../coverage.ts';
import { gapReasons } from '../documents/matrix.ts';
import type { Spec } from '../spec.ts';

// What the gates' dialogs have in common.

export const LINES_SHOWN = 12;

export const CONTINUE: Choice = {
  id: 'continue',
  label: 'Carry out these choices; the gate stays open',
  interim: true,
};

/** Every uncovered item by name: the first with their words, and the rest by id. */
export function uncoveredLines({ uncovered }: Coverage, lead: string, reasons?: Map<string, string>): string[] {
  const describe = ({ kind, id, text }: Item): string => {
    const reason = reasons?.get(idKey(id));
    return `${lead} ${kind} ${id}: ${clip(text, 80)}${reason ? ` (${clip(reason, 120)})` : ''}`;
  };
  const rest = uncovered.slice(LINES_SHOWN);
  return applying(
    ...uncovered.slice(0, LINES_SHOWN).map(describe),
    rest.length > 0 && `${lead} ${idList(rest, 100)} either.`,
  );
}

/** What a coverage figure does not show: the items without a test, and the results that the person never gave. */
export function weakPointLines(spec: Spec): string[] {
  const unsourced = unsourcedOf(spec);
  return applying(
    ...uncoveredLines(coverageOf(spec), 'No test for', gapReasons(spec.document(spec.layout.matrix))),
    unsourced.length > 0 && `Check the expected result of ${idList(unsourced)}: results_report.md is not cited for it.`,
  );
}
