import { posix } from 'node:path';
import type { Project } from '../../engine/project.ts';
import { runFolder } from '../../engine/run-file.ts';
import { isMarkdown } from '../../markdown/document.ts';
import { isMatrix, TESTS_FOLDER } from '../problem/names.ts';
import { PROBLEM_FOLDER } from '../problem/problem.ts';
import { DOCUMENT_FOLDER, PLANS_FOLDER, SOLUTION_FOLDER } from '../shared/topics.ts';

/** A project has one test specification, so the workflow and its run share an id. */
export const RUN = 'test-spec';

export const INPUT_FOLDER = `${PROBLEM_FOLDER}/input_data`;
export const RESULTS_FOLDER = `${INPUT_FOLDER}/expected_results`;
export const TEST_SCRIPT = 'scripts/run-tests.sh';
export const PERFORMANCE_SCRIPT = 'scripts/run-performance-tests.sh';
export const SCRIPTS = [TEST_SCRIPT, PERFORMANCE_SCRIPT];

/** The two tables that the method presents and gives no file. They are too long for a dialog. */
export const PAIRING_FILE = `${runFolder(RUN)}/pairing.md`;
export const CHECKLIST_FILE = `${runFolder(RUN)}/checklist.md`;

export type Suite = 'blackbox' | 'performance' | 'resilience' | 'security' | 'resource-limit';

export interface Layout {
  solution: string;
  results: string;
  environment: string;
  testData: string;
  matrix: string;
  /** Further matrices, which may each hold a part of the rows. */
  otherMatrices: string[];
  /** Where each suite's new scenarios go. */
  suites: Record<Suite, string>;
  /** Every file that may hold scenarios: the five, their split parts, and suites of other names. */
  scenarioFiles: string[];
  /** Architecture, flows and components, as far as they exist. */
  context: string[];
}

export function discoverRuns(project: Project): string[] {
  const exists = (path: string): boolean => project.files.kind(path) !== undefined;
  return exists(TESTS_FOLDER) && artifacts(readLayout(project)).some(exists) ? [RUN] : [];
}

export function readLayout(project: Project): Layout {
  const present = project.files
    .names(TESTS_FOLDER)
    .filter(isMarkdown)
    .map((name) => `${TESTS_FOLDER}/${name}`);
  const find = (name: string): string => {
    const usual = `${TESTS_FOLDER}/${name}`;
    const isSpelling = (path: string): boolean => posix.basename(path).toLowerCase().replaceAll('_', '-') === name;
    return present.includes(usual) ? usual : (present.find(isSpelling) ?? usual);
  };
  const matrix = find('traceability-matrix.md');
  const suites = {
    blackbox: find('blackbox-tests.md'),
    performance: find('performance-tests.md'),
    resilience: find('resilience-tests.md'),
    security: find('security-tests.md'),
    'resource-limit': find('resource-limit-tests.md'),
  };
  const holdsScenarios = (path: string): boolean => /tests|scenarios/i.test(posix.basename(path)) && !isMatrix(path);
  return {
    solution: project.files.find(SOLUTION_FOLDER, 'solution.md'),
    results: project.files.find(RESULTS_FOLDER, 'results_report.md'),
    environment: find('environment.md'),
    testData: find('test-data.md'),
    matrix,
    otherMatrices: present.filter((path) => isMatrix(path) && path !== matrix),
    suites,
    scenarioFiles: [...new Set([...Object.values(suites), ...present.filter(holdsScenarios)])],
    context: contextPaths(project),
  };
}

export function artifacts({ environment, testData, scenarioFiles, matrix, otherMatrices }: Layout): string[] {
  return [environment, testData, ...scenarioFiles, matrix, ...otherMatrices];
}

function contextPaths({ files }: Project): string[] {
  const isContext = (name: string): boolean => /^(architecture\.md|system-flows\.md|components)$/i.test(name);
  const topics = files.names(PLANS_FOLDER).map((topic) => `${PLANS_FOLDER}/${topic}`);
  return [DOCUMENT_FOLDER, PLANS_FOLDER, ...topics].flatMap((folder) =>
    files.names(folder).flatMap((name) => (isContext(name) ? [`${folder}/${name}`] : [])),
  );
}
