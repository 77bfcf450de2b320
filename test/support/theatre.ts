import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { BREAKDOWN, CARD_JUDGMENTS } from '../../examples/demo/agent/card/research.ts';
import { prepared } from '../../examples/demo/agent/documents.ts';
import * as delivery from '../../examples/demo/agent/plan/delivery.ts';
import * as design from '../../examples/demo/agent/plan/design.ts';
import * as analysis from '../../examples/demo/agent/research/analysis.ts';
import { FACTS, SOURCES } from '../../examples/demo/agent/research/evidence.ts';
import { INPUTS, MANIFEST, RUNNERS, SCENARIOS } from '../../examples/demo/agent/test-spec/scenarios.ts';
import { decides } from './client.ts';
import type { InProcess } from './in-process.ts';
import { CHECKOUT, makeProject } from './project.ts';

// The demo's project and content, changed so that the gates that are only put when the case arises are put too.

export function theatreProject() {
  // A serial port speaks against Docker.
  const project = makeProject({ 'package.json': JSON.stringify({ ...MANIFEST, dependencies: { serialport: '12' } }) });
  cpSync(join(CHECKOUT, 'examples/demo/project'), project.root, { recursive: true });
  return project;
}

const yes = (...ids: string[]) => ids.map((id) => ({ id, answer: 'yes', reason: 'It was looked at.' }));

/** What the agent sends to each tool. */
export const INPUT = {
  research_assess_criteria: analysis.ASSESSMENT,
  research_frame_question: analysis.FRAME,
  research_add_sources: { sources: SOURCES },
  research_add_facts: { facts: FACTS },
  research_compare: analysis.COMPARISON,
  research_reason: { conclusions: analysis.CONCLUSIONS },
  research_validate: analysis.VALIDATION,
  research_write_draft: { markdown: prepared('research/solution_draft.md'), judgments: analysis.DRAFT_JUDGMENTS },

  plan_write_architecture: {
    markdown: prepared('plan/architecture.md'),
    flows: design.FLOWS,
    judgments: design.ARCHITECTURE_JUDGMENTS,
  },
  plan_write_components: {
    components: [...design.OTHER_COMPONENTS, { ...design.SEAT_STORE, notes: delivery.ONE_SYNC }],
    judgments: design.COMPONENT_JUDGMENTS,
  },
  plan_assess_risks: { risks: delivery.RISKS, judgments: delivery.RISK_JUDGMENTS },
  // AC-4 is left without a test.
  plan_write_tests: {
    specs: JSON.parse(JSON.stringify(delivery.SPECS).replaceAll('AC-4', 'AC-1')),
    judgments: yes('inputs_realistic'),
  },
  plan_write_e2e: { markdown: prepared('plan/e2e.md'), judgments: yes('critical_chosen', 'no_internal_imports') },
  plan_write_epics: { epics: delivery.EPICS, judgments: yes('estimates_realistic') },
  plan_export_epics: { route: 'csv', project: 'SEAT' },
  plan_finish: delivery.REPORT,

  tests_analyze_inputs: { inputs: INPUTS, judgments: yes('strategy_covered') },
  tests_write_environment: {
    environment: prepared('test-spec/environment.md'),
    test_data: prepared('test-spec/test-data.md'),
    judgments: yes('fits_constraints', 'mocks_complete'),
  },
  tests_write_scenarios: { scenarios: SCENARIOS, judgments: yes('no_conflict') },
  tests_validate_data: {},
  tests_write_scripts: RUNNERS,

  card_start: { topic: 'double-booked seats', request: 'Explain it to volunteers.', source_posture: 'user-supplied' },
  card_write_breakdown: BREAKDOWN,
  card_write: { markdown: prepared('card/briefing.md'), tags: ['theatre'], why: 'Volunteers need the cause.' },
  card_run_gates: { judgments: CARD_JUDGMENTS },
};

export const START_TOOLS = {
  research: 'research_start',
  plan: 'plan_start',
  'test-spec': 'tests_start',
  card: 'card_start',
};

export const runsOf = async (server: InProcess) => (await server.call('status')).data.runs;

/** Every gate's state, by `workflow/gate`. */
export const statesIn = (runs) =>
  Object.fromEntries(runs.flatMap(({ workflow, gates }) => gates.map(({ id, state }) => [`${workflow}/${id}`, state])));

export const statesOf = async (server: InProcess) => statesIn(await runsOf(server));

/** The first way on that a dialog offers. A scenario without data is removed. */
function goingOn({ requestedSchema: { properties } }) {
  const items = Object.keys(properties).filter((id) => id !== 'decision' && id !== 'comment');
  return decides(properties.decision.enum[1], Object.fromEntries(items.map((id) => [id, 'remove'])));
}

/** Makes a call, and says yes if it asks. */
export async function agreeing(server: InProcess, tool: string) {
  const result = await server.call(tool, INPUT[tool]);
  return result.dialog ? server.send(result.answering(goingOn(result.dialog))) : result;
}

/** Does as the server says, with a person who agrees, until `gate` is pending or the workflow is complete. */
export async function followUntil(server: InProcess, workflow: string, gate?: string) {
  for (let calls = 0; ; calls++) {
    const run = (await runsOf(server)).find((one) => one.workflow === workflow);
    const states = statesIn(run ? [run] : []);
    if (states[`${workflow}/${gate}`] === 'pending' || (run && !run.next)) return;
    const tool = run?.next.tool ?? START_TOOLS[workflow];
    // No next call leads to the export, which is optional.
    if (gate === 'export' && tool === 'plan_finish') await server.call('plan_export_epics', INPUT.plan_export_epics);
    else {
      const { isError, text } = await agreeing(server, tool);
      expect(isError || calls > 30, `${tool}: ${text}`).toBe(false);
    }
  }
}
