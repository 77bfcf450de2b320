import type { Judgment } from '../../engine/workflow.ts';
import { problemFiles } from '../problem/problem.ts';
import type { Plan } from './plan.ts';

// The items of the method's checklists that no rule can decide.

const criteria = ({ problem }: Plan): string[] => [problem.criteria.path];

export const ARCHITECTURE_JUDGMENTS: Judgment<Plan>[] = [
  {
    id: 'covers_solution',
    against: ({ layout }) => [layout.solution],
    question: 'Does the architecture cover every capability of the solution?',
  },
  { id: 'flows_complete', question: 'Do the flows cover every main interaction?' },
  {
    id: 'no_contradiction',
    against: ({ problem }) => problemFiles(problem),
    question: 'Does it agree with the problem and the restrictions?',
  },
];

export const COMPONENT_JUDGMENTS: Judgment<Plan>[] = [
  { id: 'one_job_each', question: 'Has each component a single, clear responsibility?' },
  { id: 'nothing_spread', question: 'Does each piece of functionality live in one component?' },
];

export const RISK_JUDGMENTS: Judgment<Plan>[] = [
  { id: 'srp_holds', question: 'On rereading, does each component do one thing?' },
  { id: 'smart_data', question: 'Is the complexity in data and configuration, not in logic?' },
  { id: 'interactions_complete', question: 'Is every interaction that the flows need defined?' },
  { id: 'simplest', question: 'Is this the simplest decomposition that works?' },
  { id: 'security_addressed', question: 'Does the design address security?' },
  { id: 'bottlenecks_known', question: 'Are the performance bottlenecks identified?' },
  { id: 'contracts_consistent', question: 'Do the interfaces name and fail alike?' },
  { id: 'no_new_risks', question: 'Are the mitigations free of new risks?' },
];

export const TEST_JUDGMENTS: Judgment<Plan>[] = [
  {
    id: 'inputs_realistic',
    against: criteria,
    question: 'Are the test inputs realistic, well defined and true to the criteria?',
  },
];

export const E2E_JUDGMENTS: Judgment<Plan>[] = [
  {
    id: 'critical_chosen',
    against: criteria,
    question: 'Is each criterion that could stop a release named as critical, and tried across components?',
  },
  { id: 'no_internal_imports', question: 'Does the consumer import nothing from the system?' },
];

export const EPIC_JUDGMENTS: Judgment<Plan>[] = [
  { id: 'estimates_realistic', question: 'Are the estimates realistic?' },
];

/** Mitigations and revisions have changed the plan since these were first asked. */
export const FINAL_JUDGMENTS: Judgment<Plan>[] = [
  {
    id: 'final_scope',
    blocking: true,
    unconditional: true,
    question: 'Does the plan, as it now stands, cover every capability of the solution?',
  },
  {
    id: 'final_responsibilities',
    blocking: true,
    applies: ({ components }) => components.length > 0,
    question: 'Does every component still have a single responsibility?',
  },
];
