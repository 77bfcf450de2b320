import { z } from 'zod';
import { applying } from '../../../base/lists.ts';
import { BadRecord, eachRecord } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { clip, count, isBlank, listOf, oneLine, sameText, textKey } from '../../../markdown/words.ts';
import { prose } from '../../../markdown/write.ts';
import type { Kind } from '../../problem/entries.ts';
import { allItems, findItem, itemFiles } from '../../problem/problem.ts';
import { mapDefined, writeSections } from '../../shared/sections.ts';
import { DERIVED } from '../derived.ts';
import { ASSESSMENT, STATUSES, type Verdict, verdictTable } from '../documents/assessment.ts';
import type { Research } from '../research.ts';
import { addDerived, research } from '../workflow.ts';
import { fileResult } from './entries.ts';

export const verdictRecord = z.strictObject({
  item: z.string().describe('Its id; for an added one, "criterion" or "restriction"'),
  researched: z.string(),
  impact: z.string(),
  status: z.enum(STATUSES),
  proposed: z.string().optional().describe('Full new wording, if modified or added'),
});

const NEW = 'New ';

export interface AssessCriteria extends StepCall {
  items?: unknown[] | undefined;
  findings?: string | undefined;
}

export function assessCriteria(project: Project, call: AssessCriteria): Outcome {
  return takeStep(project, research, 'assess', call, (docs) => {
    const path = docs.layout.files.assessment;
    const earlier = docs.assessment?.rows ?? [];
    const given: Verdict[] = [];
    const rejected = eachRecord(call.items ?? [], verdictRecord, (record) => given.push(toVerdict(docs, record)));

    const tableOf = (kind: Kind): string | undefined => {
      const own = given.filter((verdict) => verdict.kind === kind);
      const before = earlier.filter((row) => row.kind === kind);
      return own.length > 0 ? verdictTable(kind, merged(before, own)) : undefined;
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
      given.some(isWithdrawal) && `Withdrew ${count(given.filter(isWithdrawal).length, 'addition')}.`,
      standingAdditions(earlier, given),
    );
    // Saved findings are work too, whatever became of the rows.
    return fileResult(path, call.findings === undefined ? call.items : undefined, rejected, saved);
  });
}

/** A row replaces the earlier one about the same item. An addition has no id, and is known by its wording. */
function merged(earlier: Verdict[], given: Verdict[]): Verdict[] {
  const keyOf = (row: Verdict): string =>
    isAdded(row) || isWithdrawal(row) ? `new ${textKey(row.proposed)}` : row.name;
  const rows = [...new Map([...earlier, ...given].map((row) => [keyOf(row), row])).values()];
  return [...rows.filter((row) => !isAdded(row) && !isWithdrawal(row)), ...rows.filter(isAdded)];
}

const isAdded = ({ status }: Verdict): boolean => status === 'added';
const isWithdrawal = ({ status, name }: Verdict): boolean => status === 'removed' && name.startsWith(NEW);

/** An agent that rewords an addition has to learn that the earlier wording is still there. */
function standingAdditions(earlier: Verdict[], given: Verdict[]): string | undefined {
  const standing = merged(earlier, given).filter((row) => isAdded(row) && !given.includes(row));
  if (standing.length === 0 || !given.some(isAdded)) return undefined;
  const wordings = standing.map(({ proposed }) => `"${clip(proposed, 60)}"`);
  return `Earlier additions stay: ${listOf(wordings, 4)}. To withdraw one, send its wording with status "removed".`;
}

function toVerdict(
  { problem, assessment }: Research,
  { item: name, researched, impact, status, proposed = '' }: z.infer<typeof verdictRecord>,
): Verdict {
  if (isBlank(researched)) throw new BadRecord('`researched` is empty: say what the research found.');
  const needsWording = status === 'added' || status === 'modified';
  if (needsWording && isBlank(proposed))
    throw new BadRecord(`an item that is ${status} needs its full wording in \`proposed\`.`);
  const common = { researched, impact, status, proposed: needsWording ? oneLine(proposed) : '' };

  if (name === 'criterion' || name === 'restriction') {
    const isStanding = assessment?.rows.some(
      (row) => isAdded(row) && row.kind === name && sameText(row.proposed, proposed),
    );
    if (status !== 'added' && !(status === 'removed' && isStanding))
      throw new BadRecord(
        `a new ${name} is "added", or "removed" with the wording that it was added in as \`proposed\`.`,
      );
    return { ...common, proposed: oneLine(proposed), kind: name, name: NEW + name, current: '' };
  }
  if (status === 'added')
    throw new BadRecord('an added item has no id yet: pass "criterion" or "restriction" as `item`.');
  const item = itemFiles(problem).flatMap((file) => findItem(file, name.trim()) ?? [])[0];
  if (item) return { ...common, kind: item.kind, name: item.id, current: item.text };
  const ids = allItems(problem).map(({ id }) => id);
  throw new BadRecord(
    `"${name}" is no item. The ids are: ${listOf(ids, 30) || 'none; propose items with status "added"'}.`,
  );
}
