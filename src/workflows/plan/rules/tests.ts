import { flag } from '../../../engine/findings.ts';
import { clip, isBlank, listOf } from '../../../markdown/words.ts';
import { idKey } from '../../problem/ids.ts';
import { RESTRICTIONS } from '../../problem/rules.ts';
import { sections } from '../../shared/examples.ts';
import { idList } from '../../shared/lines.ts';
import { coverageOf, coverageText, MINIMUM_COVERAGE, testsOf, tracesOf } from '../coverage.ts';
import { RISK_ID } from '../documents/risks.ts';
import { TEST_DATA, type Test, untestedTypes } from '../documents/tests.ts';
import type { Plan } from '../plan.ts';
import { INTAKE, LEDGER, type PlanRule, TESTS_FILE, TWO_CRITERIA, test } from './examples.ts';
import { isMeasurable } from './wording.ts';

const beside = { ...INTAKE, ...TWO_CRITERIA };
const LEDGER_TESTS = TESTS_FILE.replace('01_intake', '02_ledger');

function testsAndScenarios(plan: Plan): Test[] {
  return [...testsOf(plan), ...(plan.e2e?.scenarios ?? [])];
}

const componentUntested: PlanRule = {
  id: 'component-untested',
  severity: 'error',
  why: 'Nobody can tell when a component without tests is done.',
  step: 'tests',
  example: {
    file: LEDGER_TESTS,
    bad: null,
    good: test('IT-01'),
    beside: { ...INTAKE, ...LEDGER, [TESTS_FILE]: test('IT-01') },
  },
  check: ({ components, specs }) =>
    components
      .filter((component) => !specs.get(component)?.tests.length)
      .map((component) =>
        flag(
          { file: component.testsFile, line: 1 },
          `${component.name} has no tests.`,
          'Send them to plan_write_tests.',
        ),
      ),
};

const testTypeMissing: PlanRule = {
  id: 'test-type-missing',
  severity: 'error',
  why: 'Integration, performance, security and acceptance are each tested, or left out for a stated reason.',
  example: {
    file: TESTS_FILE,
    bad: ['IT-01', 'PT-01', 'AT-01'].map((id) => test(id)).join('\n'),
    good: [
      ...['IT-01', 'PT-01', 'AT-01'].map((id) => test(id)),
      sections({ 'Security Tests': 'Not applicable: it takes no outside input.' }),
    ].join('\n'),
    beside: INTAKE,
  },
  check: ({ specs }) =>
    [...specs].flatMap(([{ name }, spec]) => {
      const { document, tests, reasons } = spec;
      const lacks = untestedTypes(spec).filter((type) => isBlank(reasons[type]));
      const message = `${name} has no ${lacks.join(' or ')} test, and gives no reason.`;
      return lacks.length > 0 && tests.length > 0
        ? [flag({ file: document.path, line: 1 }, message, 'Add one, or say why not in `not_applicable`.')]
        : [];
    }),
};

const testDataUnmanaged: PlanRule = {
  id: 'test-data-unmanaged',
  severity: 'error',
  why: 'Tests without setup, teardown and isolation pass or fail by their order.',
  example: {
    file: TESTS_FILE,
    bad: sections({ [TEST_DATA.title]: '- Setup: An empty ledger.' }),
    good: sections({
      [TEST_DATA.title]: '- Setup: An empty ledger.\n- Teardown: Delete it.\n- Isolation: A file for each test.',
    }),
    beside: INTAKE,
  },
  check: ({ specs }) =>
    [...specs]
      .filter(([, { dataLacks }]) => dataLacks.length > 0)
      .map(([{ name }, { document, dataLacks }]) =>
        flag(
          { file: document.path, line: 1 },
          `The test data of ${name} has no ${dataLacks.join(' and no ')}.`,
          `State it under "${TEST_DATA.title}".`,
        ),
      ),
};

const testUntraced: PlanRule = {
  id: 'test-untraced',
  severity: 'error',
  why: 'A test shows that a criterion is met or a restriction kept. One that names neither, or one that does not exist, shows nothing.',
  example: { file: TESTS_FILE, bad: test('IT-01', { 'Traces to': 'AC-7' }), good: test('IT-01'), beside },
  check(plan) {
    const { criteria, restrictions } = plan.problem;
    if (criteria.items.length === 0) return [];
    return testsAndScenarios(plan).flatMap((one) => {
      const { found, unknown } = tracesOf(plan, one);
      if (unknown.length === 0 && found.length > 0) return [];
      const fault = unknown.length > 0 ? `${listOf(unknown, 4)}, which is not defined` : 'no criterion or restriction';
      return [flag(one, `${one.id} traces to ${fault}.`, `Name ids from ${criteria.path} or ${restrictions.path}.`)];
    });
  },
};

const restricted = { ...beside, [RESTRICTIONS]: '- R-03: Card numbers are never stored.\n' };

const testWithoutCriterion: PlanRule = {
  id: 'test-without-criterion',
  severity: 'warning',
  why: 'Each test serves an acceptance criterion. One that traces only to restrictions covers none, and may show that one is missing.',
  example: {
    file: TESTS_FILE,
    bad: test('IT-01', { 'Traces to': 'R-03' }),
    good: test('IT-01', { 'Traces to': 'AC-1, R-03' }),
    beside: restricted,
  },
  check(plan) {
    const criteria = new Set(plan.problem.criteria.items.map(({ id }) => id));
    const fix = 'Name the criterion that it serves too. If there is none, ask the person whether one is missing.';
    return (criteria.size > 0 ? testsOf(plan) : []).flatMap((one) => {
      const { found } = tracesOf(plan, one);
      if (found.length === 0 || found.some((id) => criteria.has(id))) return [];
      return [flag(one, `${one.id} traces to ${listOf(found, 4)}, and to no criterion.`, fix)];
    });
  },
};

const testTracesRisk: PlanRule = {
  id: 'test-traces-risk',
  severity: 'warning',
  why: 'A risk, R03, is one hyphen away from a restriction, R-03. Among the traces it counts for nothing.',
  example: {
    file: TESTS_FILE,
    bad: test('IT-01', { 'Traces to': 'AC-1, R03' }),
    good: test('IT-01', { 'Traces to': 'AC-1, R-03' }),
    beside: restricted,
  },
  check(plan) {
    const risks = new Set(plan.risks.map(({ id }) => idKey(id)));
    return testsAndScenarios(plan).flatMap((one) =>
      tracesOf(plan, one)
        .rest.filter((word) => RISK_ID.test(word))
        .map((id) => {
          const isRisk = risks.has(idKey(id));
          return flag(
            one,
            `${one.id} traces to ${id}, which is ${isRisk ? 'a risk, and ' : ''}no criterion or restriction.`,
            `Correct the id, or write "(${id})" to keep it as a remark.`,
          );
        }),
    );
  },
};

const resultVague: PlanRule = {
  id: 'test-result-vague',
  severity: 'warning',
  why: 'Two people have to agree on whether a test passed.',
  example: {
    file: TESTS_FILE,
    bad: test('IT-01', { 'Expected result': 'It works well.' }),
    good: test('IT-01'),
    beside: INTAKE,
  },
  check: (plan) =>
    testsAndScenarios(plan)
      .filter(({ expected }) => !isMeasurable(expected))
      .map((one) =>
        flag(
          one,
          `${one.id} expects ${one.expected ? `"${clip(one.expected, 60)}", which cannot be measured` : 'nothing'}.`,
          'Give a figure, a status or an exact value.',
        ),
      ),
};

const coverageLow: PlanRule = {
  id: 'plan-coverage',
  severity: 'error',
  why: `The components' tests cover at least ${MINIMUM_COVERAGE}% of the criteria. Above that, the person accepts each gap.`,
  step: 'tests',
  example: { file: TESTS_FILE, bad: test('IT-01'), good: test('IT-01', { 'Traces to': 'AC-1, AC-2' }), beside },
  check(plan) {
    const coverage = coverageOf(plan);
    if (!coverage || coverage.percent >= MINIMUM_COVERAGE) return [];
    return [
      flag(
        { file: plan.problem.criteria.path, line: coverage.gaps[0]?.line ?? 1 },
        `The tests cover ${coverageText(plan)}, and ${MINIMUM_COVERAGE}% is the least.`,
        `Add tests for ${idList(coverage.gaps)}.`,
      ),
    ];
  },
};

export const testRules = [
  componentUntested,
  testTypeMissing,
  testDataUnmanaged,
  testUntraced,
  testWithoutCriterion,
  testTracesRisk,
  resultVague,
  coverageLow,
];
