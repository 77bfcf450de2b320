import { sha256 } from '../../base/hash.ts';
import type { Step } from '../../engine/workflow.ts';
import { clip, listOf } from '../../markdown/words.ts';
import { describeItems, itemFiles } from '../problem/problem.ts';
import { firstLines, idList } from '../shared/lines.ts';
import { chosenEntries, PROVIDE, reasonsOf } from './checklist.ts';
import { environmentHash } from './documents/environment.ts';
import { ANALYSIS_JUDGMENTS, PROVIDED_JUDGMENTS, SCENARIO_JUDGMENTS, SETUP_JUDGMENTS } from './judgments.ts';
import { CHECKLIST_FILE, PAIRING_FILE, SCRIPTS } from './layout.ts';
import { type Spec, scenariosOf } from './spec.ts';
import { ANALYSIS_FILE, VALIDATION_FILE } from './state.ts';

const AWAITED_SHOWN = 4;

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

function awaitedHints(spec: Spec): string[] {
  const lines = chosenEntries(spec, PROVIDE)
    .filter(({ lacks }) => lacks.length > 0)
    .map((entry) => `Awaited from the person, for ${entry.scenario.id}: ${clip(reasonsOf(entry), 100)}.`);
  return firstLines(lines, CHECKLIST_FILE, AWAITED_SHOWN);
}

export const analysis: Step<Spec> = {
  kind: 'step',
  id: 'analysis',
  task: 'say which criteria and restrictions each input exercises',
  tool: 'tests_analyze_inputs',
  judgments: ANALYSIS_JUDGMENTS,
  // Data that is added later does not undo it.
  judged: ({ layout, problem }, hasher) => hasher.digest([layout.solution, problem.restrictions.path]),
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
  judgments: SETUP_JUDGMENTS,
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
  judgments: SCENARIO_JUDGMENTS,
  judged: ({ problem }, hasher) => hasher.digest([problem.restrictions.path]),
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
  judgments: PROVIDED_JUDGMENTS,
  judged(spec, hasher) {
    const provided = chosenEntries(spec, PROVIDE);
    return sha256(JSON.stringify(provided.map(({ scenario, files }) => [scenario.expected, hasher.digest(files)])));
  },
  guide: () => 'test-spec/validation',
  hints: awaitedHints,
  files: () => [VALIDATION_FILE],
  isWritten: (spec) => spec.validation.checked,
};

export const scripts: Step<Spec> = {
  kind: 'step',
  id: 'scripts',
  task: 'write the runner scripts',
  tool: 'tests_write_scripts',
  guide: () => 'test-spec/scripts',
  hints: (spec) => [`Performance scenarios: ${idList(scenariosOf(spec, 'performance')) || 'none'}.`],
  files: () => SCRIPTS,
  // Scripts that were there before the specification are not yet its runners.
  isWritten: ({ hasScripts, runners, round }) => hasScripts && (runners.written || round?.terms.scripts === 'adopted'),
};
