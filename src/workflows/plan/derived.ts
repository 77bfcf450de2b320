import { posix } from 'node:path';
import { grouped } from '../../base/lists.ts';
import { judgmentsOf } from '../../engine/judgments.ts';
import { isApproval } from '../../engine/ledger.ts';
import type { Run } from '../../engine/run.ts';
import { count, fold } from '../../markdown/words.ts';
import { bullets, table } from '../../markdown/write.ts';
import type { DerivedPart } from '../shared/derived.ts';
import { judgmentList } from '../shared/judgments.ts';
import { checklistTable } from './checklist.ts';
import { componentsTable, epicsTable, figuresTable, risksTable } from './documents/report.ts';
import { levelTally } from './documents/risks.ts';
import { documentsOf, inPlan, type Plan } from './plan.ts';
import { risks } from './steps.ts';

// The parts of documents that the server writes, and keeps up to date.

/** The run costs a pass over every rule, so it is loaded only for the parts that need it. */
export type Derived = DerivedPart<Plan, [run: () => Run<Plan>]>;

/** The parts of one document, by the titles of the sections that hold them. */
function partsOf(file: Derived['file'], bodies: Record<string, Derived['body']>): Derived[] {
  return Object.entries(bodies).map(([title, body]) => ({
    name: fold(title).replaceAll(' ', '-'),
    section: { title, spellings: new RegExp(`^${fold(title)}$`) },
    file,
    body,
  }));
}

export const DERIVED = {
  risks: partsOf(({ riskPath }) => riskPath, {
    'Evaluator Pass': (project, plan) => judgmentList(judgmentsOf(project, { ...plan, docs: plan }, risks)),
    Summary: (_, plan) =>
      `${count(plan.risks.length, 'risk')} after ${count(plan.riskRound, 'round')}: ${levelTally(plan.risks)}.`,
  }),
  epics: partsOf(({ layout }) => layout.files.epics, { Order: (_, plan) => epicsTable(plan) }),
  report: partsOf(({ layout }) => layout.files.report, {
    Figures: (_, plan) => figuresTable(plan),
    Components: (_, plan) => componentsTable(plan),
    Risks: (_, plan) => risksTable(plan),
    Epics: (_, plan) => epicsTable(plan),
    'Quality Checklist': (project, _, run) => checklistTable(project, run()),
    Decisions: (_project, _plan, run) => decisionsTable(run()),
    Documents: (_, plan) => documentList(plan),
  }),
};

/** The report's decisions stay as plan_finish listed them. If each added its row, two clones that decide would conflict. */
export function refreshedParts(): Derived[] {
  return Object.values(DERIVED)
    .flat()
    .filter(({ name }) => name !== 'decisions');
}

function decisionsTable({ records, round }: Run<Plan>): string {
  const taken = records.filter((record) => record.question || record.round === round?.number);
  const approvals = new Set(taken.filter(isApproval).map(({ id }) => id));
  const rows = table(
    ['Date', 'Who', 'Gate or Question', 'Decision', 'Comment'],
    taken.map(({ when, who, gate, question, decision, comment, approves, supersedes }) => [
      when.slice(0, 10),
      who,
      question?.text ?? gate ?? '',
      question
        ? decision
        : `${decision.replaceAll('_', ' ')}${approves && supersedes.some((id) => approvals.has(id)) ? ' (again)' : ''}`,
      comment ?? '',
    ]),
  );
  return `${rows}\n\n\`gatewright log\` has any later decisions.`;
}

/** A line for each folder. */
function documentList(plan: Plan): string {
  const drawn = plan.diagrams.filter(({ state }) => state !== 'absent');
  const paths = [...documentsOf(plan), ...drawn, ...plan.flowCharts].map(({ path }) => posix.parse(inPlan(plan, path)));
  const folders = grouped(paths.map(({ dir, base }) => [dir, `\`${base}\``]));
  return bullets([...folders].map(([dir, names]) => `${dir && `\`${dir}/\`: `}${names.join(', ')}`));
}
