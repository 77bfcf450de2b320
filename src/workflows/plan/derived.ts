import { judgmentsOf } from '../../engine/judgments.ts';
import type { Project } from '../../engine/project.ts';
import type { Run } from '../../engine/run.ts';
import { generatedParts, setGenerated } from '../../markdown/generated.ts';
import { count, fold, listOf } from '../../markdown/words.ts';
import { bullets, table } from '../../markdown/write.ts';
import { judgmentList } from '../shared/judgments.ts';
import { checklistTable } from './checklist.ts';
import { componentsTable, epicsTable, figuresTable, risksTable } from './documents/report.ts';
import { levelTally } from './documents/risks.ts';
import { documentsOf, inPlan, type Plan } from './plan.ts';
import { risks } from './steps.ts';

// The parts of documents that the server writes, and keeps up to date.

export interface Sources {
  project: Project;
  plan: Plan;
  /** Costs a pass over every rule, so it is loaded only for the parts that need it. */
  run(): Run<Plan>;
}

export interface Derived {
  file(plan: Plan): string;
  /** By the title of the section that holds it. */
  parts: Record<string, (sources: Sources) => string>;
}

export const RISK_PARTS: Derived = {
  file: ({ riskPath }) => riskPath,
  parts: {
    'Evaluator Pass': ({ project, plan }) => judgmentList(judgmentsOf(project, { ...plan, docs: plan }, risks)),
    Summary: ({ plan }) =>
      `${count(plan.risks.length, 'risk')} after ${count(plan.riskRound, 'round')}: ${levelTally(plan.risks)}.`,
  },
};

export const EPIC_PARTS: Derived = {
  file: ({ layout }) => layout.files.epics,
  parts: { Order: ({ plan }) => epicsTable(plan) },
};

export const REPORT_PARTS: Derived = {
  file: ({ layout }) => layout.files.report,
  parts: {
    Figures: ({ plan }) => figuresTable(plan),
    Components: ({ plan }) => componentsTable(plan),
    Risks: ({ plan }) => risksTable(plan),
    Epics: ({ plan }) => epicsTable(plan),
    'Quality Checklist': ({ project, run }) => checklistTable(project, run()),
    Decisions: ({ run }) => decisionsTable(run()),
    Documents: ({ plan }) => documentList(plan),
  },
};

function decisionsTable({ records, round }: Run<Plan>): string {
  const taken = records.filter((record) => record.question || record.round === round?.number);
  return table(
    ['Date', 'Who', 'Gate or Question', 'Decision', 'Comment'],
    taken.map(({ when, who, gate, question, decision, comment }) => [
      when.slice(0, 10),
      who,
      question?.text ?? gate ?? '',
      decision,
      comment ?? '',
    ]),
  );
}

function documentList(plan: Plan): string {
  const drawn = plan.diagrams.filter(({ state }) => state !== 'absent');
  const paths = [...documentsOf(plan), ...drawn, ...plan.flowCharts].map(({ path }) => inPlan(plan, path));
  const tops = [...new Set(paths.map((path) => path.replace(/\/.*/, '/')))];
  return bullets(
    tops.map((top) => {
      const inside = paths.filter((path) => path.startsWith(top)).map((path) => `\`${path.slice(top.length)}\``);
      return top.endsWith('/') ? `\`${top}\`: ${listOf(inside, 12)}` : `\`${top}\``;
    }),
  );
}

/** Writes a document's derived parts. Unless `create` is set, only those that it has already. */
export function derive(sources: Sources, { file, parts }: Derived, create = false): void {
  const path = file(sources.plan);
  if (!sources.project.document(path)) return;
  sources.project.edit(path, '', (document) => {
    const present = generatedParts(document.lines).map(({ name }) => name);
    return Object.entries(parts).flatMap(([title, body]) => {
      const name = fold(title).replaceAll(' ', '-');
      const section = { title, spellings: new RegExp(`^${fold(title)}$`) };
      return create || present.includes(name) ? setGenerated(document, section, name, body(sources)) : [];
    });
  });
}
