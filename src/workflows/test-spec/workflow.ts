import type { Workflow } from '../../engine/workflow.ts';
import { listOf } from '../../markdown/words.ts';
import { TESTS_FOLDER } from '../problem/names.ts';
import { PROBLEM_FOLDER, problemFiles, saveGivenIds } from '../problem/problem.ts';
import { coverageOf, coverageText, isReduced } from './coverage.ts';
import { refreshDerived } from './derived.ts';
import { claimsCovered } from './documents/matrix.ts';
import { coverageGate } from './gates/coverage.ts';
import { dataGate } from './gates/data.ts';
import { environmentGate } from './gates/environment.ts';
import { inputsGate } from './gates/inputs.ts';
import { artifacts, RUN, readLayout } from './layout.ts';
import { specNodes } from './nodes.ts';
import { hasWork, planRounds, prerequisites, testInputMissing } from './rounds.ts';
import { rules } from './rules/index.ts';
import { readSpec, type Spec } from './spec.ts';
import * as step from './steps.ts';
import { writeChecklist, writePairing } from './worksheets.ts';

export const testSpec: Workflow<Spec> = {
  id: RUN,
  startTool: 'tests_start',
  gateTool: 'tests_gate',
  stages: [
    step.analysis,
    inputsGate,
    step.setup,
    step.scenarios,
    coverageGate,
    step.validation,
    dataGate,
    environmentGate,
    step.scripts,
  ],
  rules,
  otherRules: [testInputMissing],

  discover: (project) =>
    project.files.kind(TESTS_FOLDER) && artifacts(readLayout(project)).some((path) => project.files.kind(path))
      ? [RUN]
      : [],
  read: readSpec,
  inputs: ({ problem, layout }) => [...problemFiles(problem), layout.solution],
  hasWork,
  nodes: specNodes,
  prerequisites,
  rounds: planRounds,

  figures(spec) {
    const { covered, total, percent } = coverageOf(spec);
    const claims = spec.matrixRows.filter(({ file, id }) => id && file === spec.layout.matrix);
    const claimed = claims.filter(claimsCovered).length;
    return {
      criteria: coverageOf(spec, 'criterion').total,
      restrictions: coverageOf(spec, 'restriction').total,
      scenarios: spec.scenarios.length,
      ...(spec.smoke.length > 0 && { smoke: spec.smoke.length }),
      covered,
      coverage: percent,
      ...(claims.length > 0 &&
        (claimed !== covered || claims.length !== total) && { claimed: `${claimed}/${claims.length}` }),
      ...(isReduced(spec) && { reduced: true }),
    };
  },

  announce: ({ layout }) => ({ paths: { problem: PROBLEM_FOLDER, solution: layout.solution, tests: TESTS_FOLDER } }),

  closing: (spec) => ({
    guide: 'test-spec/reply',
    hints: [
      `${isReduced(spec) ? 'REDUCED, not passed. ' : ''}${spec.scenarios.length} scenarios cover ${coverageText(coverageOf(spec))}.`,
      `Not covered: ${listOf(coverageOf(spec).uncovered.map(({ id }) => id)) || 'nothing'}. Removed: ${listOf(spec.validation.removed.map(({ id }) => id)) || 'nothing'}.`,
    ],
  }),

  remember: (project, { problem }) => saveGivenIds(project, problem),
  refresh(project, spec) {
    refreshDerived(project, spec);
    writePairing(project, spec);
    if (spec.validation.checked) writeChecklist(project, spec);
  },
};
