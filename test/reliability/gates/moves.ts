import fc from 'fast-check';
import { expect, vi } from 'vitest';
import { whoamiReport } from '../../../src/cli/whoami.ts';
import { INPUT, START_TOOLS } from '../../support/theatre.ts';
import { gatesOf, isGate, ORDER, workflowOf } from './promises.ts';
import { edit, FORGERIES, nth, PART_FORGERIES, remove, resave, writeLarge } from './tampering.ts';
import { ANSWER_SECONDS, type World } from './world.ts';

const GATE_TOOLS = { research: 'research_gate', plan: 'plan_gate', 'test-spec': 'tests_gate', card: 'card_publish' };
const toolOf = (gate: string) => (gate === 'plan/export' ? 'plan_export_epics' : GATE_TOOLS[workflowOf(gate)]);

const YES = { decision: 'approve' };
export const NON_ANSWERS = {
  declined: (content) => ({ action: 'decline', content }),
  cancelled: (content) => ({ action: 'cancel', content }),
  empty: () => ({ action: 'accept', content: {} }),
  'without an action': (content) => ({ content }),
  'not on offer': (content) => ({ action: 'accept', content: { ...content, decision: 'yes' } }),
  'of another type': (content) => ({ action: 'accept', content: { ...content, decision: [content.decision] } }),
};

export const CONFIGS = {
  none: () => ({}),
  'only Ana': () => ({ approvers: ['ana'] }),
  'only Ana here': (gate: string) => ({ gates: { [gate]: { approvers: ['ana'] } } }),
  'only Ben here': (gate: string) => ({ approvers: ['ana'], gates: { [gate]: { approvers: ['ben'] } } }),
  'no dialog here': (gate: string) => ({ gates: { [gate]: { dialog: false } } }),
};

/** All that can happen. Each takes the world, the gate that it is aimed at, and its own parameters. */
const MOVES = {
  /** `answer` is 'no', a kind of non-answer, or which of the ways on. */
  async decide(world: World, gate: string, { who = 'ana', route = 'dialog', answer = 0, pick, meanwhile = [] }) {
    const workflow = workflowOf(gate);
    const question = await (route === 'dialog'
      ? world.call(toolOf(gate), workflow, { who })
      : world.runOf(workflow) && world.waiting(workflow, { who, route }));
    if (!question) return;
    for (const move of meanwhile) await play(world, gate, move);
    const [objection, ...waysOn] = question.choices;
    if (answer in NON_ANSWERS) {
      const content = { decision: waysOn[0]?.id, ...Object.fromEntries(question.items.map((id) => [id, 'remove'])) };
      if (question.respond) await world.fumble(question, NON_ANSWERS[answer](content));
      return;
    }
    const isTaken = await world.answer(question, (answer !== 'no' && nth(waysOn, answer)) || objection, pick);
    expect(isTaken || meanwhile.length > 0, `A valid answer at ${question.gates} was not taken`).toBe(true);
  },
  /** A yes to the question that was put last, whatever has become of it. */
  async replay(world: World) {
    const question = world.questions.at(-1);
    if (question?.choices[1]) await world.answer(question, question.choices[1]);
  },
  async unasked(world: World, gate: string, { requestState }) {
    const more = { requestState, inputResponses: { question: { action: 'accept', content: YES } } };
    await world.call(toolOf(gate), workflowOf(gate), { more });
  },
  /** The call that the server names. `inPlace` has the files checked as they are, so that edits stay. */
  async follow(world: World, gate: string, { inPlace }) {
    const tool = world.runOf(workflowOf(gate))?.next?.tool ?? START_TOOLS[workflowOf(gate)];
    const { judgments } = INPUT[tool] ?? {};
    await world.call(tool, workflowOf(gate), inPlace && judgments ? { input: { judgments } } : {});
  },
  /** Any writing tool, counted from the first after the gate. */
  async call(world: World, gate: string, { after }) {
    const order = ORDER[workflowOf(gate)];
    const at = order.indexOf(gate);
    const tools = [...order.slice(at), ...order.slice(0, at)].filter((stage) => !isGate(stage));
    await world.call(nth(tools, after), workflowOf(gate));
  },
  startAgain: (world: World, gate: string) => world.call(START_TOOLS[workflowOf(gate)], workflowOf(gate)),
};

/** These happen behind the server's back. */
const EVENTS = {
  edit: (world: World, gate: string, { file, line }) => edit(world, gate, file, line),
  remove: (world: World, gate: string, { file }) => remove(world, gate, file),
  resave: (world: World, gate: string, { file }) => resave(world, gate, file),
  large: (world: World, _gate: string, { digit }) => writeLarge(world, digit),
  undo: (world: World) => world.undos.pop()?.(),
  forge: (world: World, gate: string, { what }) => FORGERIES[what](world, gate),
  restart: (world: World) => world.restart(),
  wait(world: World) {
    vi.setSystemTime(Date.now() + ANSWER_SECONDS * 1000);
    world.voidDialogs();
  },
  async configure(world: World, gate: string, { config }) {
    const keyOf = async (who: string) => (await world.server(who).session.withProject(whoamiReport)).key;
    const people = { ana: await keyOf('ana'), ben: await keyOf('ben') };
    Object.assign(world.model, { config: CONFIGS[config](gate), isUndisturbed: false });
    world.project.write('.gatewright/config.json', JSON.stringify({ people, ...world.model.config }));
  },
};

let tally: Record<string, number> = {};
const count = (name: string) => Object.assign(tally, { [name]: (tally[name] ?? 0) + 1 });

/** Since the last call: how many moves there were, and how often each gate came into each state. */
export function takeTally() {
  const taken = tally;
  tally = {};
  return taken;
}

export async function play(world: World, aim: string, { move, at = aim, ...parameters }) {
  vi.setSystemTime(Date.now() + 1000);
  const before = world.states;
  await (MOVES[move] ?? EVENTS[move])(world, at, parameters);
  if (move in EVENTS) await world.look();
  if (['resave', 'restart', 'wait'].includes(move)) expect(world.states, `${move} changed a state`).toEqual(before);
  count('moves');
  for (const [gate, state] of Object.entries(world.states)) if (state !== before[gate]) count(`${gate} ${state}`);
}

const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const anyOf = (table: object) => fc.constantFrom(...Object.keys(table));
const index = fc.noBias(fc.nat(400));

/** Most moves are aimed at `gate`, and the rest at the workflow's other gates. */
export function movesAround(gate: string) {
  const at = weighted([3, fc.constant(gate)], [1, fc.constantFrom(...gatesOf(workflowOf(gate)))]);
  const move = (name: string, parameters = {}) => fc.record({ move: fc.constant(name), at, ...parameters });
  const line = weighted([4, index], [2, fc.constantFrom('end', 'generated')], [2, anyOf(PART_FORGERIES)]);
  const editing = move('edit', { file: index, line });
  const deciding = (meanwhile) =>
    move('decide', {
      who: fc.constantFrom('ana', 'ana', 'ben'),
      route: fc.constantFrom('dialog', 'dialog', 'dialog', 'terminal', 'page'),
      answer: weighted([4, fc.constant(0)], [1, fc.nat(2)], [2, fc.constant('no')], [2, anyOf(NON_ANSWERS)]),
      pick: fc.constantFrom('remove', 'remove', 'provide'),
      meanwhile,
    });
  const configuring = move('configure', { config: anyOf(CONFIGS) });
  const meanwhile = weighted(
    [8, fc.constant([])],
    [2, fc.tuple(editing)],
    [1, fc.tuple(editing, move('undo'))],
    [3, fc.tuple(fc.oneof(move('wait'), move('restart'), configuring, deciding(fc.constant([]))))],
  );
  const opening = fc.record({ move: fc.constant('decide'), answer: fc.constantFrom(0, 'no') });
  const rest = fc.array(
    weighted(
      [12, deciding(meanwhile)],
      [6, editing],
      [5, move('follow', { inPlace: fc.boolean() })],
      [5, move('call', { after: weighted([1, fc.constant(0)], [1, index]) })],
      [4, move('forge', { what: anyOf(FORGERIES) })],
      [3, move('undo')],
      [2, move('replay')],
      [2, configuring],
      [1, move('unasked', { requestState: fc.constantFrom(undefined, 'made-up') })],
      [1, move('startAgain')],
      [1, move('remove', { file: index })],
      [1, move('resave', { file: index })],
      [1, move('restart')],
    ),
    { minLength: 1, maxLength: 30, size: 'max' },
  );
  return fc.tuple(fc.option(fc.noBias(opening), { nil: [] }), rest).map((moves) => moves.flat());
}
