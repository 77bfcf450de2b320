import { type Flag, flag } from '../../../engine/findings.ts';
import { clip } from '../../../markdown/words.ts';
import { participants, recordedSteps } from '../documents/flows.ts';
import { holdsName, type Mention, nameKey, sameName } from '../names.ts';
import { type Plan, spellerOf } from '../plan.ts';
import {
  AN_ARCHITECTURE,
  ARCHITECTURE_FILE,
  component,
  FLOWS_FILE,
  flow,
  INTAKE,
  INTAKE_FILE,
  LEDGER,
  listing,
  type PlanRule,
} from './examples.ts';

const flowsMissing: PlanRule = {
  id: 'flows-missing',
  severity: 'error',
  why: 'The flows show what the system does, and which components it needs.',
  step: 'architecture',
  example: { file: FLOWS_FILE, bad: null, good: flow('Provider | Intake | Posts the event'), beside: AN_ARCHITECTURE },
  check({ flows, architecture, layout: { files } }) {
    const flags: Flag[] = [];
    const lacks = (file: string, message: string, argument: string): void => {
      flags.push(flag({ file, line: 1 }, message, `Pass \`${argument}\` to plan_write_architecture.`));
    };
    if (flows.length === 0) lacks(files.flows, 'No flow is described.', 'flows');
    if (!architecture) lacks(files.architecture, 'The flows have no architecture.', 'markdown');
    return flags;
  },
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

const flowTargetUnknown: PlanRule = {
  id: 'flow-target-unknown',
  severity: 'warning',
  why: 'What a flow calls is a component that someone builds, or an outside system that the tests mock. Anything else is forgotten.',
  step: 'components',
  example: {
    file: INTAKE_FILE,
    bad: component('Intake'),
    good: component('Intake', { fields: { 'External systems': 'Bank' } }),
    beside: { [FLOWS_FILE]: flow('Intake | Bank | Charges the card') },
  },
  check(plan) {
    const steps = recordedSteps(plan.flows);
    // Whoever sends a step is a user, and may get an answer.
    const outsiders = plan.parts.flatMap(({ users, external }) => [...users, ...external]);
    const known = new Set([...outsiders, ...steps.map(({ from }) => from.name)].map(nameKey));
    const isKnown = ({ name }: Mention): boolean =>
      known.has(nameKey(name)) || Boolean(plan.findPart(name) ?? spellerOf(plan)(name));
    return steps
      .filter(({ from, to }) => plan.findPart(from.name) && !isKnown(to))
      .map(({ from, to }) =>
        flag(
          to,
          `This step goes to "${clip(to.name, 60)}", which is no component, user or external system.`,
          `Describe it, or add it to \`external\` or \`users\` of ${from.name}.`,
        ),
      );
  },
};

export const flowRules = [flowsMissing, componentWithoutFlow, componentUnused, flowNameMisspelled, flowTargetUnknown];
