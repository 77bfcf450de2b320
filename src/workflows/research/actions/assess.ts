import { z } from 'zod';
import { applying } from '../../../base/lists.ts';
import { BadRecord, eachRecord } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { count, isBlank, listOf, oneLine, sameText } from '../../../markdown/words.ts';
import { prose } from '../../../markdown/write.ts';
import type { Kind } from '../../problem/entries.ts';
import { allItems, findItem, itemFiles, type Problem } from '../../problem/problem.ts';
import { mapDefined, writeSections } from '../../shared/sections.ts';
import { DERIVED } from '../derived.ts';
import { ASSESSMENT, STATUSES, type Verdict, verdictTable } from '../documents/assessment.ts';
import { addDerived, research } from '../workflow.ts';
import { fileResult } from './entries.ts';

export const verdictRecord = z.strictObject({
  item: z.string().describe('Its id; for an added one, "criterion" or "restriction"'),
  researched: z.string(),
  impact: z.string(),
  status: z.enum(STATUSES),
  proposed: z.string().optional().describe('Full new wording, if modified or added'),
});

export interface AssessCriteria extends StepCall {
  items?: unknown[] | undefined;
  findings?: string | undefined;
}

export function assessCriteria(project: Project, call: AssessCriteria): Outcome {
  return takeStep(project, research, 'assess', call, (docs) => {
    const path = docs.layout.files.assessment;
    const given: Verdict[] = [];
    const rejected = eachRecord(call.items ?? [], verdictRecord, (record) =>
      given.push(toVerdict(docs.problem, record)),
    );

    const tableOf = (kind: Kind): string | undefined => {
      const own = given.filter((verdict) => verdict.kind === kind);
      const earlier = docs.assessment?.rows.filter((row) => row.kind === kind) ?? [];
      return own.length > 0 ? verdictTable(kind, merged(earlier, own)) : undefined;
    };
    writeSections(project, path, 'Acceptance Criteria Assessment', [
      [ASSESSMENT.criterion, tableOf('criterion')],
      [ASSESSMENT.restriction, tableOf('restriction')],
      [ASSESSMENT.findings, mapDefined(call.findings, prose)],
    ]);
    if (call.findings !== undefined) addDerived(project, docs, DERIVED.assessedSources);

    const saved = applying(
      given.length > 0 && `Saved ${count(given.length, 'row')} to ${path}.`,
      given.length === 0 && call.findings !== undefined && `Saved the key findings to ${path}.`,
    );
    // Saved findings are work too, whatever became of the rows.
    return fileResult(path, call.findings === undefined ? call.items : undefined, rejected, saved);
  });
}

/** A row replaces the earlier one about the same item. Additions have no id, so a call's additions replace the earlier ones. */
function merged(earlier: Verdict[], given: Verdict[]): Verdict[] {
  const isAdded = ({ status }: Verdict): boolean => status === 'added';
  const added = given.some(isAdded) ? given.filter(isAdded) : earlier.filter(isAdded);
  const byName = new Map([...earlier, ...given].filter((row) => !isAdded(row)).map((row) => [row.name, row]));
  return [
    ...byName.values(),
    ...added.filter((row, index) => added.findIndex(({ proposed }) => sameText(proposed, row.proposed)) === index),
  ];
}

function toVerdict(
  problem: Problem,
  { item: name, researched, impact, status, proposed = '' }: z.infer<typeof verdictRecord>,
): Verdict {
  if (isBlank(researched)) throw new BadRecord('`researched` is empty: say what the research found.');
  const needsWording = status === 'added' || status === 'modified';
  if (needsWording && isBlank(proposed))
    throw new BadRecord(`an item that is ${status} needs its full wording in \`proposed\`.`);
  const common = { researched, impact, status, proposed: needsWording ? oneLine(proposed) : '' };

  if (status === 'added') {
    if (name !== 'criterion' && name !== 'restriction')
      throw new BadRecord('an added item has no id yet: pass "criterion" or "restriction" as `item`.');
    return { ...common, kind: name, name: `New ${name}`, current: '' };
  }
  const item = itemFiles(problem).flatMap((file) => findItem(file, name.trim()) ?? [])[0];
  if (item) return { ...common, kind: item.kind, name: item.id, current: item.text };
  const ids = allItems(problem).map(({ id }) => id);
  throw new BadRecord(
    `"${name}" is no item. The ids are: ${listOf(ids, 30) || 'none; propose items with status "added"'}.`,
  );
}
