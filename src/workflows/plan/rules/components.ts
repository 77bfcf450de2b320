import { flag } from '../../../engine/findings.ts';
import { clip, isBlank } from '../../../markdown/words.ts';
import { grid, sections } from '../../shared/examples.ts';
import { partGraph, partsNamedIn } from '../dependencies.ts';
import { participants } from '../documents/flows.ts';
import { holdsName, type Mention, nameKey, sameName } from '../names.ts';
import { inPlan, type Plan, spellerOf } from '../plan.ts';
import {
  ARCHITECTURE_FILE,
  component,
  FLOWS_FILE,
  flow,
  INTAKE,
  INTAKE_FILE,
  LEDGER,
  LEDGER_FILE,
  type PlanRule,
  TESTS_FILE,
} from './examples.ts';

const responsible = (Responsibility: string): string => component('Intake', { fields: { Responsibility } });
const listing = (...names: string[]): string =>
  sections({ Components: grid('Component | Responsibility', ...names.map((name) => `${name} | Its job`)) });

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
      .filter(({ responsibility }) =>
        /\b(and also|as well as)\b|(\band|;) (manag|handl|send|stor|render|validat|process|generat|track|serv|creat|updat|comput|publish|notifi|authenticat|schedul|export|import|writ|read|log|charg)e?s \w/i.test(
          responsibility,
        ),
      )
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
      .filter(({ name }) => !plan.findPart(name.replace(/\s*\([^)]*\)$/, '')) && !plan.findPart(name))
      .map((listed) =>
        flag(
          listed,
          `The architecture's component "${clip(listed.name, 60)}" has no description.`,
          'Send it to plan_write_components under this name.',
        ),
      ),
};

function outsideFlows(plan: Plan, all: readonly (Mention & { names?: string[] })[]): Mention[] {
  if (plan.flows.length === 0) return [];
  const named = new Set(participants(plan.flows).map(({ name }) => nameKey(name)));
  const wordings = plan.flows.flatMap(({ wording }) => wording ?? []);
  return all.filter(
    ({ name, names = [name] }) =>
      !names.map(nameKey).some((key) => named.has(key) || wordings.some((text) => holdsName(text, key))),
  );
}

const IN_FLOW = {
  file: FLOWS_FILE,
  bad: flow('Provider | Intake | Posts the event'),
  good: flow('Provider | Intake | Posts the event', 'Intake | Ledger | Records the charge'),
};

const componentWithoutFlow: PlanRule = {
  id: 'component-without-flow',
  severity: 'warning',
  why: 'Step 2 will refuse a component that no flow uses, and the flows are easier to mend before they are approved.',
  example: { ...IN_FLOW, beside: { [ARCHITECTURE_FILE]: listing('Intake', 'Ledger') } },
  check: (plan) =>
    outsideFlows(plan, plan.parts.length > 0 ? [] : (plan.architecture?.components ?? [])).map((listed) =>
      flag(
        listed,
        `No flow has a step from or to "${clip(listed.name, 60)}".`,
        'Add it to a flow, unless it will be a helper.',
      ),
    ),
};

const componentUnused: PlanRule = {
  id: 'component-unused',
  severity: 'error',
  why: 'A component that no flow uses is not needed, or a flow is missing.',
  example: { ...IN_FLOW, beside: { ...INTAKE, ...LEDGER } },
  check: (plan) =>
    outsideFlows(plan, plan.components).map((part) =>
      flag(part, `No flow uses ${part.name}.`, 'Give it a step in `flows` of plan_write_architecture, or drop it.'),
    ),
};

const flowNameMisspelled: PlanRule = {
  id: 'flow-name-misspelled',
  severity: 'warning',
  why: 'A step to a name that is nearly a component’s counts as one to an outsider, and is not checked against the calls.',
  example: {
    file: FLOWS_FILE,
    bad: flow('Provider | EventIntake | Posts the event'),
    good: flow('Provider | Event Intake | Posts the event'),
    beside: { [ARCHITECTURE_FILE]: listing('Event Intake') },
  },
  check: (plan) =>
    participants(plan.flows).flatMap((one) => {
      const meant = spellerOf(plan)(one.name);
      if (!meant || sameName(meant, one.name) || plan.findPart(one.name)) return [];
      const message = `This step names "${clip(one.name, 60)}", and the component is "${clip(meant, 60)}".`;
      return [flag(one, message, 'Send the flow to plan_write_architecture again, with that name.')];
    }),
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
  componentWithoutFlow,
  componentUnused,
  flowNameMisspelled,
  helperUnused,
  dependencyUnresolved,
];
