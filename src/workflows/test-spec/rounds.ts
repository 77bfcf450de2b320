import { posix } from 'node:path';
import { type Finding, finding, flag, type RuleDescription } from '../../engine/findings.ts';
import type { Project } from '../../engine/project.ts';
import type { RoundPlans } from '../../engine/workflow.ts';
import { TESTS_FOLDER } from '../problem/names.ts';
import { isFilledIn, PROBLEM_FOLDER } from '../problem/problem.ts';
import { artifacts, CHECKLIST_FILE, INPUT_FOLDER, PAIRING_FILE } from './layout.ts';
import type { Spec } from './spec.ts';
import { ANALYSIS_FILE, RUNNERS_FILE, VALIDATION_FILE } from './state.ts';

export const testInputMissing: RuleDescription = {
  id: 'test-input-missing',
  severity: 'error',
  why: 'Tests are made from the problem, the criteria, the restrictions, the data, its expected results and the solution. Without one of the six, none can be specified.',
  example: {
    file: '_docs/01_solution/solution.md',
    bad: null,
    good: 'A queue takes each webhook, and a worker charges it once.\n',
  },
};

/** The method's six STOP checks. */
export function prerequisites(spec: Spec): Finding[] {
  const { problem, layout, data } = spec;
  const required: [path: string, isThere: boolean, fix: string][] = [
    [problem.criteria.path, isFilledIn(problem.criteria.document), 'Ask the person for measurable criteria.'],
    [problem.restrictions.path, isFilledIn(problem.restrictions.document), 'Ask the person for the constraints.'],
    [INPUT_FOLDER, data.all.length > 0, 'Ask the person for sample inputs.'],
    [
      layout.results,
      spec.document(layout.results) !== undefined,
      'Ask the person to pair each input with a quantifiable result, as in read_guide "templates/test-spec/expected-results".',
    ],
    [problem.statement.path, isFilledIn(problem.statement.document), 'Ask the person to describe the problem.'],
    [layout.solution, spec.document(layout.solution) !== undefined, 'Finish the research, or ask the person for it.'],
  ];
  return required
    .filter(([, isThere]) => !isThere)
    .map(([file, , fix]) =>
      finding(testInputMissing, flag({ file, line: 1 }, `${posix.basename(file)} is missing or empty.`, fix)),
    );
}

export function hasWork({ layout, document, analysis }: Spec): boolean {
  return analysis !== undefined || artifacts(layout).some(document);
}

export function planRounds(project: Project, spec: Spec): RoundPlans {
  const own = [
    ...project.files.walk(TESTS_FOLDER),
    ANALYSIS_FILE,
    VALIDATION_FILE,
    RUNNERS_FILE,
    PAIRING_FILE,
    CHECKLIST_FILE,
  ];
  return {
    fresh: {
      label: 'a new test specification',
      terms: {},
      archive: hasWork(spec) ? own.filter((path) => project.files.kind(path)) : [],
    },
    adopted: spec.hasScripts && spec.scenarios.length > 0 ? { scripts: 'adopted' } : {},

    paths: `Reads ${PROBLEM_FOLDER} and ${spec.layout.solution}; writes ${TESTS_FOLDER} and scripts.`,
  };
}
