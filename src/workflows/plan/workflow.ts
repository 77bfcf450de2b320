import { once } from '../../base/memo.ts';
import type { Project } from '../../engine/project.ts';
import { loadRun, type Run } from '../../engine/run.ts';
import type { Workflow } from '../../engine/workflow.ts';
import { problemFiles, saveGivenIds } from '../problem/problem.ts';
import { inputMissing } from '../problem/rules.ts';
import { addParts, refreshParts, serverParts } from '../shared/derived.ts';
import { type Derived, refreshedParts } from './derived.ts';
import { jiraSettings } from './export/destination.ts';
import { coverageGate } from './gates/coverage.ts';
import { architectureGate, componentsGate } from './gates/design.ts';
import { exportGate } from './gates/export.ts';
import { risksGate } from './gates/risks.ts';
import { planFolders } from './layout.ts';
import { planNodes } from './nodes.ts';
import { type Plan, readPlan } from './plan.ts';
import { hasWork, planRounds, prerequisites } from './rounds.ts';
import { rules } from './rules/index.ts';
import * as step from './steps.ts';

export const planning: Workflow<Plan> = {
  id: 'plan',
  startTool: 'plan_start',
  gateTool: 'plan_gate',
  stages: [
    step.architecture,
    architectureGate,
    step.components,
    componentsGate,
    step.risks,
    risksGate,
    step.tests,
    coverageGate,
    step.e2e,
    step.epics,
    exportGate,
    step.finish,
  ],
  rules,
  otherRules: [inputMissing],
  settings: jiraSettings,

  discover: (project) => [...planFolders(project).keys()],
  read: readPlan,
  attachments: ({ flowCharts, diagrams }) => [...flowCharts, ...diagrams].map(({ path }) => path),
  inputs: ({ problem, layout }) => [...new Set([...problemFiles(problem), layout.solution])],
  hasWork,
  nodes: planNodes,
  figures: ({ components, risks, epics }) => ({
    components: components.length,
    risks: risks.length,
    epics: epics.length,
  }),
  prerequisites,
  rounds: planRounds,

  announce: ({ layout }) => ({
    mode: layout.standalone ? 'standalone' : 'project',
    paths: { input: layout.input ?? layout.problemFolder, solution: layout.solution, plan: layout.folder },
  }),

  closing: ({ layout }) => ({ guide: 'plan/reply', hints: [`The report is ${layout.files.report}.`] }),

  remember: (project, { problem }) => saveGivenIds(project, problem),
  refresh: (project, plan) => refreshParts(project, plan, refreshedParts(), runOnDemand(project, plan)),
  serverParts(project, plan) {
    // No gate covers the report, and its figures have a rule of their own.
    const parts = refreshedParts().filter(({ name }) => name !== 'figures');
    return serverParts(project, plan, parts, runOnDemand(project, plan));
  },
};

/** Gives a document the derived parts that it lacks. */
export function addDerived(project: Project, plan: Plan, parts: Derived[]): void {
  addParts(project, plan, parts, runOnDemand(project, plan));
}

function runOnDemand(project: Project, plan: Plan): () => Run<Plan> {
  const runOf = once(({ id }: Plan) => loadRun(project, planning, id));
  return () => runOf(plan);
}
