import type { Project } from '../../engine/project.ts';
import { findingsOf, gatesOf, type Run, stepsOf } from '../../engine/run.ts';
import { keysOf } from '../../markdown/fields.ts';
import { count } from '../../markdown/words.ts';
import { table } from '../../markdown/write.ts';
import { coverageOf } from './coverage.ts';
import { TEST_TYPES, untestedTypes } from './documents/tests.ts';
import type { Plan } from './plan.ts';

const PASSED = 'Passed';

type Verdict = [by: 'Rule' | 'Agent' | 'Person', result: string];
type Check = (run: Run<Plan>, project: Project) => Verdict;

const byRules =
  (...ids: string[]): Check =>
  (run, { config }) => {
    if (ids.some((id) => config.rules[id] === 'off')) return ['Rule', 'Not checked: turned off in the config'];
    const open = findingsOf(run).filter(({ rule }) => ids.includes(rule));
    return ['Rule', open.length > 0 ? `Open: ${count(open.length, 'finding')}` : PASSED];
  };

const byAgent =
  (id: string): Check =>
  (run) => {
    const answer = stepsOf(run.stages)
      .flatMap(({ judged }) => judged)
      .find(({ judgment }) => judgment.id === id)?.answer;
    return ['Agent', answer ? `Answered ${answer.answer.replace('_', ' ')}: ${answer.reason}` : 'Not answered'];
  };

const byPerson =
  (id: string): Check =>
  (run) => {
    const state = gatesOf(run.stages).find((gate) => gate.id === id)?.state ?? 'not_reached';
    // The same words before and after a re-confirmation, so that one rewrites nothing that another clone's does.
    const wasApproved = state === 'approved' || state === 'stale';
    return ['Person', wasApproved ? 'Approved' : `Open: the gate is ${state.replace('_', ' ')}`];
  };

const everyCriterion: Check = (run, project) => {
  const gaps = coverageOf(run.docs)?.gaps.map(({ id }) => id);
  if (!gaps) return ['Rule', 'Not applicable: there are no criteria'];
  if (gaps.length === 0) return ['Rule', PASSED];
  return ['Person', `No test for ${gaps.join(', ')}. ${byPerson('coverage')(run, project)[1]}`];
};

/** A rule sees that a reason is there. Whether it is a good one is the agent's word. */
const everyType: Check = (run, project) => {
  const verdict = byRules('component-untested', 'test-type-missing')(run, project);
  const excused = [...run.docs.specs.values()].flatMap(untestedTypes).length;
  if (verdict[1] !== PASSED || excused === 0) return verdict;
  const all = run.docs.specs.size * keysOf(TEST_TYPES).length;
  return ['Agent', `Left out with a reason: ${excused} of ${all}`];
};

/** The method's quality checklist, by the step whose work each item is about. */
const CHECKLIST: [step: string, item: string, check: Check][] = [
  ['architecture', 'The architecture covers the solution', byAgent('final_scope')],
  ['architecture', 'Technology choices have reasons', byRules('technology-reason')],
  ['architecture', 'There is a deployment model', byRules('deployment-model')],
  ['components', 'Each component has one responsibility', byAgent('final_responsibilities')],
  ['components', 'No dependency is circular', byRules('dependency-cycle')],
  [
    'components',
    'Interfaces are defined, and calls match them',
    byRules('interface-vague', 'call-unanswered', 'call-types'),
  ],
  ['components', 'Every component is used by a flow', byRules('component-unused')],
  ['risks', 'High and Critical risks have mitigations', byRules('risk-unreadable', 'risk-unmitigated')],
  ['risks', 'Those mitigations are in the documents', byRules('mitigation-unapplied')],
  ['risks', 'The risk assessment is sufficient', byPerson('risks')],
  ['tests', 'Every criterion has a test', everyCriterion],
  ['tests', 'Each component has all four types of test, or a reason', everyType],
  ['tests', 'Test data is managed', byRules('test-data-unmanaged')],
  ['e2e', 'Critical criteria have end-to-end scenarios', byRules('critical-uncovered')],
  ['e2e', 'The Docker environment is self-contained', byRules('e2e-services', 'external-unmocked')],
  ['e2e', 'The consumer reaches no internal service', byRules('consumer-sees-internals')],
  ['e2e', 'The consumer imports nothing from the system', byAgent('no_internal_imports')],
  ['e2e', 'CI and reporting are defined', byRules('e2e-sections', 'e2e-report')],
  ['epics', 'Every component is in exactly one epic', byRules('component-epic')],
  ['epics', 'Epics are in dependency order', byRules('epic-cycle', 'epic-order')],
  ['epics', 'Epics have estimates and measurable criteria', byRules('epic-incomplete', 'epic-criterion-vague')],
  ['epics', 'Those criteria name what they rest on', byRules('epic-reference', 'epic-untraced')],
];

export function checklistTable(project: Project, run: Run<Plan>): string {
  const unwritten = new Set(stepsOf(run.stages).flatMap(({ id, step }) => (step.isWritten(run.docs) ? [] : [id])));
  const rows = table(
    ['Item', 'Vouched for by', 'Result'],
    CHECKLIST.map(([step, item, check]) => [
      item,
      ...(unwritten.has(step) ? ['Nobody', `Not checked: step "${step}" has no files`] : check(run, project)),
    ]),
  );
  return `${rows}\n\nAn approval here is the one that was given; \`gatewright log\` says whether it still holds.`;
}
