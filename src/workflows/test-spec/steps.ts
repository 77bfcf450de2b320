import type { Step } from '../../engine/workflow.ts';
import { sha256 } from '../../markdown/generated.ts';
import { clip, listOf } from '../../markdown/words.ts';
import { describeItems, itemFiles } from '../problem/problem.ts';
import { checklistOf, type Entry, PROVIDE } from './checklist.ts';
import { environmentHash } from './documents/environment.ts';
import { PAIRING_FILE, SCRIPTS } from './layout.ts';
import type { Spec } from './spec.ts';
import { ANALYSIS_FILE, VALIDATION_FILE } from './state.ts';

const itemHints = ({ problem }: Spec): string[] => itemFiles(problem).map((file) => describeItems(file, PAIRING_FILE));

const contextHint = ({ layout }: Spec): string =>
  layout.context.length > 0
    ? `Read also: ${listOf(layout.context, 6)}.`
    : 'There is no architecture: take the interfaces from solution.md, or ask.';

function rowHint({ results }: Spec): string {
  const groups = [...new Set(results.map(({ group }) => group))].map((group) => {
    const [first, ...others] = results.filter((row) => row.group === group);
    return `${clip(group, 40)}#${first?.number}${others.length > 0 ? `–${others.at(-1)?.number}` : ''}`;
  });
  return `Result rows: ${listOf(groups) || 'none'}.`;
}

const provided = (spec: Spec): Entry[] => checklistOf(spec).filter(({ choice }) => choice === PROVIDE);
const hasProvided = (spec: Spec): boolean => provided(spec).length > 0;

export const analysis: Step<Spec> = {
  kind: 'step',
  id: 'analysis',
  task: 'say which criteria and restrictions each input exercises',
  tool: 'tests_analyze_inputs',
  judgments: [
    {
      id: 'strategy_covered',
      applies: (spec) => spec.analysis !== undefined || !spec.round?.adopted?.skipped.includes('analysis'),
      question: 'Do the inputs serve the solution’s testing strategy and the restrictions’ edge cases?',
    },
  ],
  // Data that is added later does not undo it.
  judged: ({ layout, problem }, project) => project.digest([layout.solution, problem.restrictions.path]),
  guide: () => 'test-spec/analysis',
  hints: (spec) => [...itemHints(spec), rowHint(spec), contextHint(spec)],
  files: ({ layout }) => [layout.results, ANALYSIS_FILE],
  isWritten: (spec) => spec.analysis !== undefined,
};

export const setup: Step<Spec> = {
  kind: 'step',
  id: 'setup',
  task: 'define the test environment and the test data',
  tool: 'tests_write_environment',
  judgments: [
    { id: 'fits_constraints', question: 'Does the environment respect the project’s restrictions?' },
    { id: 'mocks_complete', question: 'Does every outside service that the system calls have a mock?' },
  ],
  judged: (spec) => environmentHash(spec.document(spec.layout.environment)) ?? '',
  guide: () => 'test-spec/setup',
  hints: (spec) => [contextHint(spec)],
  files: ({ layout }) => [layout.environment, layout.testData],
  isWritten: ({ layout, document }) => [layout.environment, layout.testData].some(document),
};

export const scenarios: Step<Spec> = {
  kind: 'step',
  id: 'scenarios',
  task: 'write the test scenarios',
  tool: 'tests_write_scenarios',
  judgments: [
    { id: 'no_conflict', question: 'Is every scenario possible within the restrictions? If not, ask the person.' },
  ],
  judged: ({ problem }, project) => project.digest([problem.restrictions.path]),
  guide: () => 'test-spec/scenarios',
  hints: (spec) => [...itemHints(spec), rowHint(spec)],
  files: ({ layout }) => [...layout.scenarioFiles, layout.matrix, ...layout.otherMatrices],
  isWritten: (spec) => spec.scenarios.length + spec.validation.removed.length > 0,
};

export const validation: Step<Spec> = {
  kind: 'step',
  id: 'validation',
  task: 'check every scenario’s data and expected result',
  tool: 'tests_validate_data',
  needs: () => ['scenarios'],
  judgments: [
    {
      id: 'data_fits',
      applies: hasProvided,
      question: 'Does the provided data have the format and ranges that its scenario describes?',
    },
    {
      id: 'result_complete',
      applies: hasProvided,
      question: 'Does each provided result cover every output that its test checks?',
    },
    {
      id: 'result_consistent',
      applies: hasProvided,
      question: 'Does each provided result agree with the items that it traces to?',
    },
  ],
  judged: (spec, project) =>
    sha256(JSON.stringify(provided(spec).map(({ scenario, files }) => [scenario.expected, project.digest(files)]))),
  guide: () => 'test-spec/validation',
  files: () => [VALIDATION_FILE],
  isWritten: (spec) => spec.validation.checked,
};

export const scripts: Step<Spec> = {
  kind: 'step',
  id: 'scripts',
  task: 'write the runner scripts',
  tool: 'tests_write_scripts',
  guide: () => 'test-spec/scripts',
  hints: (spec) => [
    `Performance scenarios: ${listOf(spec.scenarios.flatMap(({ id, kind }) => (kind === 'performance' ? [id] : []))) || 'none'}.`,
  ],
  files: () => SCRIPTS,
  // Scripts that were there before the specification are not yet its runners.
  isWritten: ({ hasScripts, runners, round }) => hasScripts && (runners.written || round?.terms.scripts === 'adopted'),
};
