import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { prepared } from '../../examples/demo/agent/documents.ts';
import { EPICS, ONE_SYNC, RISKS, SPECS } from '../../examples/demo/agent/plan/delivery.ts';
import { FLOWS, OTHER_COMPONENTS, SEAT_STORE } from '../../examples/demo/agent/plan/design.ts';
import { connect, decides } from '../support/client.ts';
import { CHECKOUT, makeProject } from '../support/project.ts';

// The demo's example, as the calls that an agent would make.

export const PLAN = '_docs/02_plans';
export const SOLUTION = '_docs/01_solution/solution.md';
export const ARCHITECTURE = prepared('plan/architecture.md');
export const APPROVE = decides('approve');

export const CALLS = {
  start: ['plan_start', {}],
  architecture: ['plan_write_architecture', { markdown: ARCHITECTURE, flows: FLOWS }],
  architectureGate: ['plan_gate', {}],
  components: ['plan_write_components', { components: [...OTHER_COMPONENTS, { ...SEAT_STORE, notes: ONE_SYNC }] }],
  componentsGate: ['plan_gate', {}],
  risks: ['plan_assess_risks', { risks: RISKS }],
  risksGate: ['plan_gate', {}],
  tests: ['plan_write_tests', { specs: SPECS }],
  e2e: ['plan_write_e2e', { markdown: prepared('plan/e2e.md') }],
  epics: ['plan_write_epics', { epics: EPICS }],
};

export function seatsProject() {
  const project = makeProject({ [SOLUTION]: prepared('research/solution_draft.md') });
  cpSync(join(CHECKOUT, 'examples/demo/project'), project.root, { recursive: true });
  return project;
}

/** A plan that has got as far as `last`, with every gate on the way approved. */
export async function plannedTo(last: keyof typeof CALLS, options = {}) {
  const project = seatsProject();
  const agent = await connect(project, options);
  for (const [name, [tool, input]] of Object.entries(CALLS)) {
    await agent.ok(tool, input, APPROVE);
    if (name === last) break;
  }
  return { project, agent };
}

export const errorsOf = ({ data }) => data.findings.filter(({ severity }) => severity === 'error');
export const rulesOf = (result) => errorsOf(result).map(({ rule }) => rule);
export const lastDialog = (agent) => agent.dialogs.at(-1).message;
