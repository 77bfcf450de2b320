import { byText, once } from '../../../base/memo.ts';
import { flag } from '../../../engine/findings.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { partGraph } from '../dependencies.ts';
import { namesOf } from '../documents/cards.ts';
import type { Call, Signature } from '../documents/components.ts';
import { recordedSteps } from '../documents/flows.ts';
import { cycles, pathText } from '../graph.ts';
import { componentList, type Plan } from '../plan.ts';
import { component, FLOWS_FILE, flow, INTAKE, INTAKE_FILE, LEDGER, LEDGER_FILE, type PlanRule } from './examples.ts';

const calling = (calls: string): string => component('Intake', { calls });
const RIGHT_CALL = { file: INTAKE_FILE, good: INTAKE[INTAKE_FILE], beside: LEDGER };

/** Spacing, case and code marks are no part of a type. Brackets are. */
const spelling = byText((text) => text.replace(/[\s`]+|\(\)$/g, '').toLowerCase());

const resolvedCalls = once((plan: Plan) =>
  plan.parts.flatMap((caller) =>
    caller.calls.map((call) => {
      const callee = plan.findPart(call.name);
      const offers = callee?.interfaces.filter(({ method }) => spelling(method) === spelling(call.method)) ?? [];
      return { caller, call, callee, offers };
    }),
  ),
);

const interfaceVague: PlanRule = {
  id: 'interface-vague',
  severity: 'error',
  why: '"A talks to B" cannot be built against. An interface has a method, an input and an output.',
  example: {
    file: LEDGER_FILE,
    bad: component('Ledger', { offers: 'record | TBD | Receipt | none' }),
    good: LEDGER[LEDGER_FILE],
  },
  check: ({ parts }) =>
    parts.flatMap(({ name, file, interfaces }) =>
      interfaces.flatMap(({ line, method, input, output }) => {
        const isOpen = (text: string): boolean => /^(\?*|\.{3}|…|tbd|tbc|todo|unknown)$/i.test(text);
        const lacks = Object.entries({ method, input, output }).flatMap(([part, text]) => (isOpen(text) ? [part] : []));
        const message = `${name}.${clip(method, 40)} has no ${lacks.join(' and no ')}.`;
        return lacks.length > 0 ? [flag({ file, line }, message, 'Name the type, or write "none".')] : [];
      }),
    ),
};

const callUnanswered: PlanRule = {
  id: 'call-unanswered',
  severity: 'error',
  why: 'A call to an interface that nobody offers is work that nobody planned.',
  example: { ...RIGHT_CALL, bad: calling('Ledger | store | Charge | Receipt') },
  check: (plan) =>
    resolvedCalls(plan)
      .filter(({ offers }) => offers.length === 0)
      .map(({ caller, call, callee }) => {
        const calls = `${caller.name} calls ${clip(call.name, 60)}.${clip(call.method, 40)}`;
        if (!callee) {
          const fix = `Describe it, or list it under \`external\`. ${componentList(plan)}`;
          return flag(call, `${calls}, and there is no such component.`, fix);
        }
        const methods = callee.interfaces.map(({ method }) => clip(method, 30));
        const message = `${calls}, but it offers ${listOf(methods, 5) || 'nothing'}.`;
        return flag(call, message, 'Add that interface, or correct the call.');
      }),
};

function agree(call: Call, offer: Signature): boolean {
  const type = (text: string): string => spelling(text).replace(/^(none|void|nothing|n\/a)$/, '');
  return type(call.input) === type(offer.input) && type(call.output) === type(offer.output);
}

const callTypes: PlanRule = {
  id: 'call-types',
  severity: 'error',
  why: 'What a caller sends and expects has to be what the interface takes and gives.',
  example: { ...RIGHT_CALL, bad: calling('Ledger | record | Charge[] | Receipt') },
  check: (plan) =>
    resolvedCalls(plan).flatMap(({ caller, call, offers }) => {
      const [offer] = offers;
      if (!offer || offers.some((one) => agree(call, one))) return [];
      const types = ({ input, output }: Signature): string => `${clip(input, 60)} → ${clip(output, 60)}`;
      const message = `${caller.name} calls ${call.name}.${clip(call.method, 40)} as ${types(call)}, but it is ${types(offer)}.`;
      return [flag(call, message, 'Make the two agree.')];
    }),
};

const dependencyCycle: PlanRule = {
  id: 'dependency-cycle',
  severity: 'error',
  why: 'Components in a cycle cannot be built, tested or replaced one at a time.',
  example: {
    file: LEDGER_FILE,
    bad: component('Ledger', { calls: 'Intake | notify | Receipt | none' }),
    good: LEDGER[LEDGER_FILE],
    beside: INTAKE,
  },
  check: (plan) =>
    cycles(partGraph(plan)).flatMap((path) => {
      const [closer, first] = path.slice(-2);
      if (!closer) return [];
      return flag(
        closer.calls.find(({ name }) => plan.findPart(name) === first) ?? closer,
        `A dependency cycle: ${pathText(namesOf(path))}.`,
        'Return the result to the caller, or move what they share into a component of its own.',
      );
    }),
};

const interactionMissing: PlanRule = {
  id: 'interaction-missing',
  severity: 'warning',
  why: 'Where a flow goes from one component to another, one of them has to call the other.',
  step: 'components',
  example: {
    ...RIGHT_CALL,
    bad: component('Intake'),
    beside: { ...LEDGER, [FLOWS_FILE]: flow('Intake | Ledger | Records the charge') },
  },
  check: (plan) =>
    recordedSteps(plan.flows).flatMap((step) => {
      const [from, to] = [step.from, step.to].map(({ name }) => plan.findPart(name));
      const graph = partGraph(plan);
      if (!from || !to || from === to || graph.get(from)?.includes(to) || graph.get(to)?.includes(from)) return [];
      const message = `This step goes from ${from.name} to ${to.name}, and neither calls the other.`;
      return [flag(step.from, message, 'Add the call, or correct the flow.')];
    }),
};

export const callRules = [interfaceVague, callUnanswered, callTypes, dependencyCycle, interactionMissing];
