import { type Flag, flag } from '../../../engine/findings.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import { keysOf, type Label } from '../../../markdown/fields.ts';
import { findSection } from '../../../markdown/query.ts';
import { fold, isBlank, listOf } from '../../../markdown/words.ts';
import { card, grid, sections } from '../../shared/examples.ts';
import { inSection, missingSections } from '../../shared/sections.ts';
import { itemsNamed, tracesOf } from '../coverage.ts';
import { namesOf } from '../documents/cards.ts';
import { CI, CONSUMER, E2E, type E2e, fieldsIn, SEEDING, type Service } from '../documents/e2e.ts';
import { holdsName, nameKey, sameName } from '../names.ts';
import type { Plan } from '../plan.ts';
import { component, E2E_FILE, INTAKE_FILE, type PlanRule, TWO_CRITERIA, test } from './examples.ts';

const ofE2e =
  (check: (e2e: E2e, plan: Plan) => Flag[]) =>
  (plan: Plan): Flag[] =>
    plan.e2e ? check(plan.e2e, plan) : [];

const environment = (...rows: string[]): string =>
  sections({ [E2E.services.title]: grid('Service | Role | Image or Build | Networks', ...rows) });
const SYSTEM = 'shop | system | ./Dockerfile | front, back';
const TESTS = 'tests | consumer | ./e2e | front';

const STATED: [SectionName, Record<string, Label>][] = [
  [E2E.consumer, CONSUMER],
  [E2E.data, SEEDING],
  [E2E.ci, CI],
];

const e2eSections: PlanRule = {
  id: 'e2e-sections',
  severity: 'error',
  why: 'Someone has to build the consumer, seed its data and put it into CI from this document alone.',
  example: {
    file: E2E_FILE,
    bad: card(E2E.ci.title, { 'When to run': 'On every push' }),
    good: [
      card(E2E.consumer.title, { 'Tech stack': 'Node.js', 'Entry point': 'npm test', 'Talks to': 'shop' }),
      card(E2E.data.title, { 'Seed data': 'Ten orders', Isolation: 'A new volume for each run' }),
      card(E2E.ci.title, {
        'When to run': 'On every push',
        'Gate behavior': 'Blocks the merge',
        Timeout: '10 minutes',
      }),
    ].join('\n'),
  },
  check: ofE2e((e2e) =>
    STATED.flatMap(([section, labels]) => {
      const absent = missingSections(e2e.document, [section], 'as the template shows');
      const fields = fieldsIn(e2e.document, section, labels);
      const lacks = keysOf(labels).flatMap((key) => (isBlank(fields[key]?.text) ? [`"${labels[key]?.name}"`] : []));
      if (absent.length > 0 || lacks.length === 0) return absent;
      return [
        inSection(e2e.document, section, `"${section.title}" does not state ${listOf(lacks)}.`, 'Add a line for each.'),
      ];
    }),
  ),
};

const e2eServices: PlanRule = {
  id: 'e2e-services',
  severity: 'error',
  why: '`docker compose up` has to be enough: the system and its consumer are both services, and each has an image or a build.',
  example: { file: E2E_FILE, bad: environment(SYSTEM), good: environment(SYSTEM, TESTS) },
  check: ofE2e((e2e) => [
    ...['system', 'consumer']
      .filter((wanted) => !e2e.services.some(({ role }) => role === wanted))
      .map((role) =>
        inSection(
          e2e.document,
          E2E.services,
          `No service has the role "${role}".`,
          'Add its row to the table of services.',
        ),
      ),
    ...e2e.services
      .filter(({ image }) => isBlank(image))
      .map((service) => flag(service, `${service.name} has no image and no build.`, 'Name one.')),
  ]),
};

/** Compose puts a service that names no network on the default one. */
function networksOf({ networks }: Service): string[] {
  return networks.length > 0 ? networks : ['default'];
}

function serviceIn({ services }: E2e, text: string): Service | undefined {
  const named = services.filter(({ name }) => holdsName(nameKey(text), nameKey(name)));
  return named.sort((a, b) => b.name.length - a.name.length)[0];
}

const consumerSeesInternals: PlanRule = {
  id: 'consumer-sees-internals',
  severity: 'error',
  why: 'A consumer that can reach the database will come to depend on it, and is a black-box test no more.',
  example: {
    file: E2E_FILE,
    bad: environment(SYSTEM, TESTS, 'db | database | postgres:17 | front'),
    good: environment(SYSTEM, TESTS, 'db | database | postgres:17 | back'),
  },
  check: ofE2e((e2e) => {
    const internals = e2e.services.filter(({ role }) => role === 'internal');
    const exposed = e2e.services
      .filter(({ role }) => role === 'consumer')
      .flatMap((consumer) =>
        internals.flatMap((internal) => {
          const shared = networksOf(internal).find((network) => networksOf(consumer).includes(network));
          const message = `${consumer.name} shares the network "${shared}" with ${internal.name}.`;
          return shared ? [flag(consumer, message, 'Give the internal services a network of their own.')] : [];
        }),
      );
    const reached = e2e.reaches.filter(({ name }) => serviceIn(e2e, name)?.role === 'internal');
    const fix = 'Go through the system’s public interface.';
    return [
      ...exposed,
      ...reached.map((one) => flag(one, `The consumer talks to ${one.name}, which is internal.`, fix)),
    ];
  }),
};

const externalUnmocked: PlanRule = {
  id: 'external-unmocked',
  severity: 'error',
  why: 'A test that calls a real outside system fails when that does, and may cost money.',
  example: {
    file: E2E_FILE,
    bad: environment(SYSTEM, TESTS),
    good: `${environment(SYSTEM, TESTS, 'bank | mock | ./bank | back')}\n${grid('External System | Mock Service', 'Bank | bank')}\n`,
    beside: { [INTAKE_FILE]: component('Intake', { fields: { 'External systems': 'Bank' } }) },
  },
  check: ofE2e((e2e, { parts }) => {
    const systems = new Map(parts.flatMap(({ external }) => external.map((name) => [nameKey(name), name])));
    const fix = 'Add a row with "External System" and "Mock Service", and list that service.';
    return [
      ...[...systems.values()]
        .filter((system) => !namesOf(e2e.mocks).some((name) => sameName(name, system)))
        .map((system) => inSection(e2e.document, E2E.data, `The external system "${system}" has no mock.`, fix)),
      ...e2e.mocks
        .filter(({ service }) => !serviceIn(e2e, service))
        .map((mock) => flag(mock, `The mock of "${mock.name}" is not among the services.`, 'Add its row to them.')),
    ];
  }),
};

const scenarios = (critical: string): string =>
  `${card(E2E.scenarios.title, { 'Critical criteria': critical })}\n#${test('E2E-01')}`;

const criticalUncovered: PlanRule = {
  id: 'critical-uncovered',
  severity: 'error',
  why: 'Each criterion that the plan calls critical is shown to hold across the whole system.',
  example: { file: E2E_FILE, bad: scenarios('AC-1, AC-2'), good: scenarios('AC-1'), beside: TWO_CRITERIA },
  check: ofE2e((e2e, plan) => {
    const fault = (message: string, fix: string): Flag[] => [inSection(e2e.document, E2E.scenarios, message, fix)];
    if (e2e.scenarios.length === 0) return fault('There is no scenario.', 'Head each one "### E2E-01: its name".');
    if (plan.problem.criteria.items.length === 0) return [];
    const { found, unknown } = itemsNamed(plan, e2e.critical?.text ?? '');
    if (found.length === 0) return fault('No criterion is named as critical.', 'Add a line "Critical criteria: …".');
    const traced = new Set(e2e.scenarios.flatMap((scenario) => tracesOf(plan, scenario).found));
    const gaps = [...found.filter((id) => !traced.has(id)), ...unknown];
    return gaps.length > 0 ? fault(`No scenario traces to the critical ${listOf(gaps)}.`, 'Add one for each.') : [];
  }),
};

const COLUMNS = {
  'test ID': /\bid\b/,
  name: /\bname\b/,
  'execution time': /\b(time|duration)\b/,
  result: /\b(result|status)\b/,
  'error message': /\berror\b/,
};

const e2eReport: PlanRule = {
  id: 'e2e-report',
  severity: 'error',
  why: 'CI and people read every run from one CSV, with the same five columns.',
  example: {
    file: E2E_FILE,
    bad: sections({ Reporting: 'A CSV with the name and the result.' }),
    good: sections({ Reporting: 'A CSV: Test ID, Test Name, Execution Time (ms), Result, Error Message.' }),
  },
  check: ofE2e((e2e) => {
    const { line = 1, end = 0 } = findSection(e2e.document, E2E.reporting.spellings) ?? {};
    const text = fold(e2e.document.lines.slice(line - 1, end).join(' '));
    const lacks = Object.entries({ CSV: /\bcsv\b/, ...COLUMNS }).flatMap(([name, word]) =>
      word.test(text) ? [] : [name],
    );
    const fix = `Under "Reporting", specify a CSV with ${Object.keys(COLUMNS).join(', ')}.`;
    return lacks.length > 0 ? [inSection(e2e.document, E2E.reporting, `The report has no ${listOf(lacks)}.`, fix)] : [];
  }),
};

export const e2eRules = [
  e2eSections,
  e2eServices,
  consumerSeesInternals,
  externalUnmocked,
  criticalUncovered,
  e2eReport,
];
