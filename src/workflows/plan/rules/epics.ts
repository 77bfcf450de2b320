import { once } from '../../../base/memo.ts';
import { type Flag, flag } from '../../../engine/findings.ts';
import { clip, isBlank } from '../../../markdown/words.ts';
import { idKey } from '../../problem/ids.ts';
import { card, type Fields, grid } from '../../shared/examples.ts';
import { idList } from '../../shared/lines.ts';
import { itemsNamed, spelledOut, testsOf } from '../coverage.ts';
import { epicFinder, epicGraph, epicsOfParts, partsOfEpic } from '../dependencies.ts';
import { namesOf } from '../documents/cards.ts';
import type { Epic } from '../documents/epics.ts';
import { cycles, pathText } from '../graph.ts';
import type { Mention } from '../names.ts';
import { componentList, type Plan } from '../plan.ts';
import { EPICS_FILE, INTAKE, LEDGER, type PlanRule, TESTS_FILE, TWO_CRITERIA, test } from './examples.ts';
import { isMeasurable } from './wording.ts';

const epic = (id: string, fields: Fields): string =>
  card(`${id}: ${fields.Components ?? 'Billing'}`, {
    Estimate: 'M',
    'Acceptance criteria': '0 extra charges (AC-1)',
    ...fields,
  });
const epicTable = (...rows: string[]): string => `${grid('Order | Key | Epic | Effort | Depends on', ...rows)}\n`;
const BOTH = { ...INTAKE, ...LEDGER };

/** An epic that is only a row of a table has its details in the tracker. */
function described({ epics }: Plan): Epic[] {
  return epics.filter(({ section }) => section);
}

const epicUnreadable: PlanRule = {
  id: 'epic-unreadable',
  severity: 'error',
  why: 'An epic is known by its id here, and by its label in the tracker. Two with one label would overwrite each other there.',
  step: 'epics',
  example: {
    file: EPICS_FILE,
    bad: `${epic('E1', {})}\n${epic('E1', {})}`,
    good: `${epic('E1', {})}\n${epic('E2', {})}`,
  },
  check({ epics, epicDocuments: [first] }) {
    if (first && epics.length === 0)
      return [flag({ file: first.path, line: 1 }, 'No epic can be read here.', 'Send them to plan_write_epics.')];
    const seen = new Set<string>();
    return epics.flatMap((one) => {
      const marks = [idKey(one.id), one.label].filter(Boolean);
      const repeated = marks.find((mark) => seen.has(mark));
      for (const mark of marks) seen.add(mark);
      const fix = 'Give this epic a free id, and remove its tracker label.';
      return repeated ? [flag(one, `An earlier epic has ${repeated} too.`, fix)] : [];
    });
  },
};

const componentEpic: PlanRule = {
  id: 'component-epic',
  severity: 'error',
  why: 'A component in no epic is never built, and one in two has no owner.',
  step: 'epics',
  example: {
    file: EPICS_FILE,
    bad: epic('E1', { Components: 'Intake' }),
    good: epic('E1', { Components: 'Intake, Ledger' }),
    beside: BOTH,
  },
  check: (plan) =>
    [...epicsOfParts(plan)].flatMap(([part, epics]) => {
      const [first, second] = epics;
      const ids = idList(epics);
      if (second) return [flag(second, `${part.name} is in several epics: ${ids}.`, 'Keep it in one.')];
      return first || part.helper ? [] : [flag(part, `${part.name} is in no epic.`, 'Add it to one’s `components`.')];
    }),
};

const epicReference: PlanRule = {
  id: 'epic-reference',
  severity: 'error',
  why: 'A component, an epic or a criterion that does not exist cannot be worked on or waited for.',
  example: {
    file: EPICS_FILE,
    bad: epic('E1', { Components: 'Invoices' }),
    good: epic('E1', { Components: 'Ledger' }),
    beside: { ...LEDGER, ...TWO_CRITERIA },
  },
  check: (plan) =>
    described(plan).flatMap(({ id, components, after, criteria }) => {
      const dangling = (at: Mention, kind: string, fix = 'Correct or remove it.'): Flag =>
        flag(at, `${id} names "${clip(at.name, 60)}", which is no ${kind}.`, fix);
      const strangers = components.filter(({ name }) => !plan.findPart(name));
      const items = criteria.flatMap((at) => itemsNamed(plan, at.name).unknown.map((name) => ({ ...at, name })));
      return [
        ...strangers.map((at) => dangling(at, 'component', `Correct or remove it. ${componentList(plan)}`)),
        ...after.filter(({ name }) => !epicFinder(plan)(name)).map((at) => dangling(at, 'epic')),
        ...items.map((at) => dangling(at, 'criterion')),
      ];
    }),
};

const TEST_ID = /\b(?:[IPSA]T|E2E)(?:-\d+[a-z]?){1,4}\b/g;

const idsOf = once((tests: readonly { id: string }[]) => new Set(tests.map(({ id }) => idKey(id))));
const allTestIds = once((plan: Plan) => idsOf(testsOf(plan)));

/** Every component has its own IT-01, so an epic means those of its own components, if it has any. */
function testIdsFor(plan: Plan, one: Epic): Set<string>[] {
  const own = partsOfEpic(plan, one).map((part) => idsOf(plan.specs.get(part)?.tests ?? []));
  const tests = own.some(({ size }) => size > 0) ? own : [allTestIds(plan)];
  return [...tests, idsOf(plan.e2e?.scenarios ?? [])].filter(({ size }) => size > 0);
}

const epicUntraced: PlanRule = {
  id: 'epic-untraced',
  severity: 'warning',
  why: 'An epic is closed by the tests of its components. Its criteria name those tests, or the criteria that they trace to.',
  example: {
    file: EPICS_FILE,
    bad: epic('E1', { Components: 'Intake', 'Acceptance criteria': '0 extra charges (IT-07)' }),
    good: epic('E1', { Components: 'Intake', 'Acceptance criteria': '0 extra charges (IT-01)' }),
    beside: { ...INTAKE, [TESTS_FILE]: test('IT-01') },
  },
  check: (plan) =>
    described(plan).flatMap((one) => {
      const known = testIdsFor(plan, one);
      if (known.length === 0 || one.criteria.length === 0) return [];
      const fix = 'Name a test of its components, an end-to-end scenario or a criterion, by its id.';
      const named = one.criteria.flatMap((at) => (at.name.match(TEST_ID) ?? []).map((name) => ({ ...at, name })));
      const { found, unknown } = itemsNamed(plan, namesOf(one.criteria).join('\n'));
      if (one.components.length > 0 && [...named, ...found, ...unknown].length === 0)
        return [flag(one, `The criteria of ${one.id} name no test and no criterion of the problem.`, fix)];
      return named
        .filter(({ name }) => !known.some((ids) => ids.has(idKey(name))))
        .map((at) => flag(at, `${one.id} names ${at.name}, which is none of its tests.`, fix));
    }),
};

const epicCycle: PlanRule = {
  id: 'epic-cycle',
  severity: 'error',
  why: 'Epics that wait for each other have no order. Grouping can cause that even where the components have no cycle.',
  example: {
    file: EPICS_FILE,
    bad: `${epic('E1', { Components: 'Ledger', 'Also after': 'E2' })}\n${epic('E2', { Components: 'Intake' })}`,
    good: `${epic('E1', { Components: 'Ledger' })}\n${epic('E2', { Components: 'Intake' })}`,
    beside: BOTH,
  },
  check: (plan) =>
    cycles(epicGraph(plan)).flatMap((path) => {
      const message = `These epics wait for each other: ${pathText(path.map(({ id, name }) => `${id} ${clip(name, 30)}`))}.`;
      return path[0] ? [flag(path[0], message, 'Regroup their components, or remove an `after`.')] : [];
    }),
};

const epicOrder: PlanRule = {
  id: 'epic-order',
  severity: 'error',
  why: 'No epic depends on a later one. The server orders the epics that it writes; this checks a table that it did not.',
  example: {
    file: EPICS_FILE,
    bad: epicTable('1 | SHOP-2 | Intake | M | SHOP-1', '2 | SHOP-1 | Ledger | M | —'),
    good: epicTable('1 | SHOP-1 | Ledger | M | —', '2 | SHOP-2 | Intake | M | SHOP-1'),
  },
  check: (plan) =>
    [...epicGraph(plan)].flatMap(([one, needs]) =>
      needs
        .filter(({ order = 0 }) => one.order !== undefined && order > one.order)
        .map(({ id }) => flag(one, `${one.id} depends on ${id}, which comes later.`, 'Change the order.')),
    ),
};

const epicDependencyUnresolved: PlanRule = {
  id: 'epic-dependency-unresolved',
  severity: 'info',
  why: 'The order is checked only on dependencies that name an epic.',
  example: {
    file: EPICS_FILE,
    bad: epicTable('1 | SHOP-1 | Ledger | M | —', '2 | SHOP-2 | Intake | M | the storage work'),
    good: epicTable('1 | SHOP-1 | Ledger | M | —', '2 | SHOP-2 | Intake | M | SHOP-1'),
  },
  check: (plan) =>
    plan.epics
      .flatMap(({ section, after }) => (section ? [] : after.filter(({ name }) => !epicFinder(plan)(name))))
      .map((one) => flag(one, `"${clip(one.name, 60)}" names no epic, and is not checked.`, 'Use ids or keys.')),
};

const ESTIMATE = /^((X{0,2}[SL]|M|small|medium|large)\b|\d+( ?(-|–|to) ?\d+)?( ?(story )?(points?|pts?|sp))?$)/i;

const epicIncomplete: PlanRule = {
  id: 'epic-incomplete',
  severity: 'error',
  why: 'An epic is scheduled by its estimate, a T-shirt size or story points, and closed by its criteria.',
  example: { file: EPICS_FILE, bad: epic('E1', { Estimate: 'soon' }), good: epic('E1', { Estimate: '5-8' }) },
  check: (plan) =>
    described(plan).flatMap((one) => {
      const flags: Flag[] = [];
      const estimating = `Give XS to XXL, or points such as 5-8${one.estimate && `, in place of "${clip(one.estimate, 30)}"`}.`;
      if (!ESTIMATE.test(one.estimate))
        flags.push(flag(one, `${one.id} has no estimate that can be read.`, estimating));
      if (one.criteria.every(({ name }) => isBlank(name)))
        flags.push(flag(one, `${one.id} has no acceptance criteria.`, 'Say what is true when it is done.'));
      return flags;
    }),
};

const epicCriterionVague: PlanRule = {
  id: 'epic-criterion-vague',
  severity: 'warning',
  why: 'Two people have to agree on whether an epic is done.',
  example: { file: EPICS_FILE, bad: epic('E1', { 'Acceptance criteria': 'Billing is fast' }), good: epic('E1', {}) },
  check: (plan) =>
    plan.epics.flatMap(({ id, criteria }) =>
      criteria
        .filter(({ name }) => !isMeasurable(name) && spelledOut(plan, name).length === 0)
        .map((one) =>
          flag(one, `${id}: "${clip(one.name, 60)}" cannot be measured.`, 'Give a figure or an exact outcome.'),
        ),
    ),
};

export const epicRules = [
  epicUnreadable,
  componentEpic,
  epicReference,
  epicUntraced,
  epicCycle,
  epicOrder,
  epicDependencyUnresolved,
  epicIncomplete,
  epicCriterionVague,
];
