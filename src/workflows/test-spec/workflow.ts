import type { Workflow } from '../../engine/workflow.ts';
import { TESTS_FOLDER } from '../problem/names.ts';
import { PROBLEM_FOLDER, problemFiles, saveGivenIds } from '../problem/problem.ts';
import { refreshParts, serverParts } from '../shared/derived.ts';
import { idList } from '../shared/lines.ts';
import { coverageOf, coverageText, isReduced } from './coverage.ts';
import { holdsRecords } from './data-files.ts';
import { DERIVED } from './derived.ts';
import { claimsCovered } from './documents/matrix.ts';
import { coverageGate } from './gates/coverage.ts';
import { dataGate } from './gates/data.ts';
import { environmentGate } from './gates/environment.ts';
import { inputsGate } from './gates/inputs.ts';
import { discoverRuns, RUN } from './layout.ts';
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

  discover: discoverRuns,
  read: readSpec,
  inputs: ({ problem, layout }) => [...problemFiles(problem), layout.solution],
  attachments: ({ data }) => data.all.filter(holdsRecords),
  hasWork,
  nodes: specNodes,
  prerequisites,
  rounds: planRounds,

  figures(spec) {
    const { covered, total, percent } = coverageOf(spec);
    const claimed = claimedCoverage(spec);
    return {
      criteria: coverageOf(spec, 'criterion').total,
      restrictions: coverageOf(spec, 'restriction').total,
      scenarios: spec.scenarios.length,
      ...(spec.smoke.length > 0 && { smoke: spec.smoke.length }),
      covered,
      coverage: percent,
      ...(claimed && claimed !== `${covered}/${total}` && { claimed }),
      ...(isReduced(spec) && { reduced: true }),
    };
  },

  announce: ({ layout }) => ({ paths: { problem: PROBLEM_FOLDER, solution: layout.solution, tests: TESTS_FOLDER } }),

  closing: (spec) => ({
    guide: 'test-spec/reply',
    hints: [
      `${isReduced(spec) ? 'REDUCED, not passed. ' : ''}${spec.scenarios.length} scenarios cover ${coverageText(coverageOf(spec))}.`,
      `Not covered: ${idList(coverageOf(spec).uncovered) || 'nothing'}. Removed: ${idList(spec.validation.removed) || 'nothing'}.`,
    ],
  }),

  remember: (project, { problem }) => saveGivenIds(project, problem),
  refresh(project, spec) {
    refreshParts(project, spec, DERIVED);
    writePairing(project, spec);
    if (spec.validation.checked) writeChecklist(project, spec);
  },
  serverParts: (project, spec) => serverParts(project, spec, DERIVED),
};

/** What the matrix says of itself, as "33/35". */
function claimedCoverage({ matrixRows, layout }: Spec): string | undefined {
  const claims = matrixRows.filter(({ file, id }) => id && file === layout.matrix);
  return claims.length > 0 ? `${claims.filter(claimsCovered).length}/${claims.length}` : undefined;
}
