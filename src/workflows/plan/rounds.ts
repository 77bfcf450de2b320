import { type Finding, finding } from '../../engine/findings.ts';
import type { Project } from '../../engine/project.ts';
import type { RoundPlans, Terms } from '../../engine/workflow.ts';
import { missingInputs } from '../problem/rules.ts';
import { documentsOf, type Plan } from './plan.ts';
import { solutionMissing } from './rules/inputs.ts';

export function prerequisites(plan: Plan): Finding[] {
  return [
    ...solutionMissing.check(plan).map((found) => finding(solutionMissing, found)),
    ...missingInputs(plan.problem, { strict: plan.strict }),
  ];
}

export function hasWork(plan: Plan): boolean {
  return documentsOf(plan).length + plan.undescribed.length > 0;
}

export function planRounds(project: Project, plan: Plan, request: Terms | undefined): RoundPlans {
  const { folder, standalone, input, problemFolder, solution } = plan.layout;
  // The folder may hold other topics, the test specification and people's own files too. Those stay.
  const own = ['components', 'common-helpers', 'diagrams', 'epics'].flatMap((name) =>
    project.files.walk(`${folder}/${name}`),
  );
  const archive = [...new Set([...documentsOf(plan).map(({ path }) => path), ...own])];
  return {
    fresh: { label: `a ${archive.length > 0 ? 'fresh ' : ''}plan of ${solution}`, terms: { folder }, archive },
    adopted: { folder },
    confirm: prerequisites(plan).length > 0,
    wantsFresh: request?.fresh === 'true',
    paths: `${standalone ? 'Standalone' : 'Project'} mode: reads ${input ?? `${problemFolder} and ${solution}`}, writes ${folder}.`,
  };
}
