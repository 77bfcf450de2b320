import type { SectionName } from '../../../markdown/edit.ts';
import { count, listOf } from '../../../markdown/words.ts';
import { table } from '../../../markdown/write.ts';
import { coverageOf, coverageText, testsOf } from '../coverage.ts';
import { blockersOf, epicsOfParts, orderedEpics, partGraph, partsOfEpic } from '../dependencies.ts';
import { keyOf } from '../export/issues.ts';
import type { Plan } from '../plan.ts';
import { namesOf } from './cards.ts';
import { byLevel, levelTally } from './risks.ts';

// What the server says of a plan, in the final report and at the head of epics.md.

export const SUMMARY: SectionName = { title: 'Summary', spellings: /^(executive )?summary$/ };
export const OPEN_QUESTIONS: SectionName = { title: 'Open Questions', spellings: /^open questions$/ };

export function figuresTable(plan: Plan): string {
  const { components, parts, flows, risks, registers, e2e, epics } = plan;
  const gaps = coverageOf(plan)?.gaps.map(({ id }) => id) ?? [];
  return table(
    ['What', 'Counted'],
    [
      ['Components', String(components.length)],
      ['Common helpers', String(parts.length - components.length)],
      ['Flows', String(flows.length)],
      ['Risks', `${risks.length} in ${count(registers.length, 'round')}: ${levelTally(risks)}`],
      ['Component tests', String(testsOf(plan).length)],
      ['Coverage', coverageText(plan)],
      ['Criteria without a test', gaps.join(', ') || 'none'],
      ['End-to-end scenarios', String(e2e?.scenarios.length ?? 0)],
      ['Epics', String(epics.length)],
    ],
  );
}

export function componentsTable(plan: Plan): string {
  return table(
    ['No.', 'Component', 'Responsibility', 'Calls', 'Tests', 'Epic'],
    plan.components.map((part) => [
      part.number,
      part.name,
      part.responsibility,
      listOf(namesOf(partGraph(plan).get(part) ?? [])),
      String(plan.specs.get(part)?.tests.length ?? 0),
      listOf((epicsOfParts(plan).get(part) ?? []).map(({ id }) => id)),
    ]),
  );
}

export function risksTable({ risks }: Plan): string {
  return table(
    ['ID', 'Level', 'Risk', 'Mitigation', 'Status'],
    byLevel(risks).map(({ id, level, name, mitigation, status }) => [id, level ?? '', name, mitigation, status]),
  );
}

export function epicsTable(plan: Plan): string {
  return table(
    ['Order', 'ID', 'Key', 'Epic', 'Components', 'Effort', 'Depends on'],
    orderedEpics(plan).map((epic, index) => [
      String(index + 1),
      epic.id,
      keyOf(plan, epic) ?? '',
      epic.name,
      namesOf(partsOfEpic(plan, epic)).join(', '),
      epic.estimate,
      blockersOf(plan, epic)
        .map(({ id }) => id)
        .join(', '),
    ]),
  );
}
