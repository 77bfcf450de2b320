import { flag } from '../../../engine/findings.ts';
import { clip, isBlank } from '../../../markdown/words.ts';
import { grid, sections } from '../../shared/examples.ts';
import { partGraph, partsNamedIn } from '../dependencies.ts';
import { namesOf } from '../documents/cards.ts';
import { holdsName, type Mention, nameKey } from '../names.ts';
import { inPlan } from '../plan.ts';
import {
  ARCHITECTURE_FILE,
  component,
  INTAKE,
  INTAKE_FILE,
  LEDGER,
  LEDGER_FILE,
  listing,
  type PlanRule,
  TESTS_FILE,
} from './examples.ts';

const responsible = (Responsibility: string): string => component('Intake', { fields: { Responsibility } });

const componentUndescribed: PlanRule = {
  id: 'component-undescribed',
  severity: 'error',
  why: 'A component is known by its description and its one responsibility. A folder without them is in no count.',
  step: 'components',
  example: {
    file: INTAKE_FILE,
    bad: null,
    good: responsible('Accepts webhooks.'),
    beside: {
      [TESTS_FILE]: '# Tests\n',
      [LEDGER_FILE]: component('Ledger', { fields: { Purpose: 'Keeps charges.' } }),
    },
  },
  check: ({ undescribed, parts }) => [
    ...undescribed.map((folder) =>
      flag(
        { file: `${folder}/description.md`, line: 1 },
        'This folder has no description.md.',
        'Describe the component, or move the folder away.',
      ),
    ),
    ...parts
      .filter(({ responsibility }) => isBlank(responsibility))
      .map((part) => flag(part, `${part.name} states no responsibility.`, 'Add a "Responsibility" of one sentence.')),
  ],
};

const componentRepeated: PlanRule = {
  id: 'component-repeated',
  severity: 'error',
  why: 'Calls, flows and epics find a component by its name.',
  example: { file: LEDGER_FILE, bad: component('Intake'), good: component('Ledger'), beside: INTAKE },
  check: (plan) =>
    plan.parts.flatMap((part) => {
      const first = plan.findPart(part.name);
      return first && first !== part
        ? [flag(part, `${inPlan(plan, first.home)} is named ${part.name} too.`, 'Change the title of one of them.')]
        : [];
    }),
};

const ALSO = /\b(and also|as well as)\b/i;
/** "… and sends invoices", where "… and their retries" is still one job. */
const SECOND_VERB =
  /(\band|;) (manag|handl|send|stor|render|validat|process|generat|track|serv|creat|updat|comput|publish|notifi|authenticat|schedul|export|import|writ|read|log|charg)e?s \w/i;

const severalResponsibilities: PlanRule = {
  id: 'several-responsibilities',
  severity: 'warning',
  why: 'A component that does two things changes for two reasons.',
  example: {
    file: INTAKE_FILE,
    bad: responsible('Accepts webhooks and sends invoices.'),
    good: responsible('Accepts webhooks and their retries.'),
  },
  check: ({ components }) =>
    components
      .filter(({ responsibility }) => ALSO.test(responsibility) || SECOND_VERB.test(responsibility))
      .map((part) =>
        flag(
          part,
          `${part.name} seems to do two things: ${clip(part.responsibility, 90)}`,
          'Split it, or name its one job.',
        ),
      ),
};

const componentMissing: PlanRule = {
  id: 'component-missing',
  severity: 'error',
  why: 'The person approved an architecture with this component in it.',
  step: 'components',
  example: {
    file: LEDGER_FILE,
    bad: null,
    good: component('Ledger'),
    beside: { ...INTAKE, [ARCHITECTURE_FILE]: listing('Intake', 'Ledger') },
  },
  check: (plan) =>
    (plan.architecture?.components ?? [])
      .filter(({ name }) => !plan.findPart(name.replace(/\([^()]*\)$/, '').trimEnd()) && !plan.findPart(name))
      .map((listed) =>
        flag(
          listed,
          `The architecture's component "${clip(listed.name, 60)}" has no description.`,
          'Send it to plan_write_components under this name.',
        ),
      ),
};

const keptBy = (name: string): string =>
  `${listing('Intake', 'Ledger')}\n${sections({ 'Data Model': grid('Entity | Kept by', `Charge | ${name}`) })}`;

const componentUnknown: PlanRule = {
  id: 'component-unknown',
  severity: 'warning',
  why: 'Data that is kept by a component which does not exist has no owner, and a risk to such a component is nobody’s concern.',
  example: { file: ARCHITECTURE_FILE, bad: keptBy('Archive'), good: keptBy('Ledger') },
  check(plan) {
    const { architecture, parts, risks } = plan;
    const components = [...parts.flatMap(({ names }) => names), ...namesOf(architecture?.components ?? [])];
    if (components.length === 0) return [];
    const systems = [...parts.flatMap(({ external }) => external), ...namesOf(architecture?.integrations ?? [])];
    const known = [...components, ...systems].map(nameKey);
    const isKnown = ({ name }: Mention): boolean => known.some((key) => holdsName(nameKey(name), key));
    return [...(architecture?.keepers ?? []), ...risks.flatMap((risk) => risk.components)]
      .filter((mention) => !isKnown(mention) && partsNamedIn(plan, mention).length === 0)
      .map((mention) =>
        flag(
          mention,
          `"${clip(mention.name, 60)}" is no component, and no external system.`,
          'Name one of those, or add it to the architecture’s components or integration points.',
        ),
      );
  },
};

const HELPER_FILE = INTAKE_FILE.replace(/components.*/, 'common-helpers/01_helper_clock.md');

const helperUnused: PlanRule = {
  id: 'helper-unused',
  severity: 'warning',
  why: 'A helper exists for the components that share it.',
  example: {
    file: INTAKE_FILE,
    bad: component('Intake', { calls: 'Ledger | record | Charge | Receipt' }),
    good: component('Intake', { calls: 'Clock | now | none | Time' }),
    beside: { [HELPER_FILE]: '# Helper: Clock\n' },
  },
  check(plan) {
    // Where no call is written down, there is no telling who uses a helper.
    if (plan.parts.every(({ calls }) => calls.length === 0)) return [];
    const called = new Set([...partGraph(plan).values()].flat());
    return plan.parts
      .filter((part) => part.helper && !called.has(part))
      .map((part) => flag(part, `Nothing calls the helper ${part.name}.`, 'Add the calls to it, or drop it.'));
  },
};

const dependencyUnresolved: PlanRule = {
  id: 'dependency-unresolved',
  severity: 'info',
  why: 'Cycles and order are checked only on dependencies that name a component or an epic.',
  example: {
    file: INTAKE_FILE,
    bad: component('Intake', { fields: { 'Upstream dependencies': 'the storage layer' } }),
    good: component('Intake', { fields: { 'Upstream dependencies': 'Ledger' } }),
    beside: LEDGER,
  },
  check: (plan) =>
    plan.parts
      .flatMap(({ upstream }) => upstream.filter((one) => partsNamedIn(plan, one).length === 0))
      .map((one) => flag(one, `"${clip(one.name, 60)}" names no component, and is not checked.`, 'Use its name.')),
};

export const componentRules = [
  componentUndescribed,
  componentRepeated,
  severalResponsibilities,
  componentMissing,
  componentUnknown,
  helperUnused,
  dependencyUnresolved,
];
