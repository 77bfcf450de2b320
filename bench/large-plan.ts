import { prepared } from '../examples/demo/agent/documents.ts';
import { REPORT, RISK_JUDGMENTS } from '../examples/demo/agent/plan/delivery.ts';
import { table } from '../src/markdown/write.ts';
import { chunks } from '../src/workflows/plan/graph.ts';

export type Call = [tool: string, input: Record<string, unknown>];

const GROUP = 10;
const BATCH = 25;
const CRITERIA = 50;

const name = (index: number): string => `Service ${index + 1}`;
const groupOf = (index: number): string => `Area ${Math.floor(index / GROUP) + 1}`;
const method = (index: number): object => ({ method: 'handle', input: `Request${index}`, output: `Reply${index}` });
const criterion = (index: number): string => `AC-${(index % CRITERIA) + 1}`;

/** Two near neighbours, and one far off. All come earlier, so there is no cycle. */
function callees(index: number): number[] {
  return index === 0 ? [] : [...new Set([index - 1, Math.max(0, index - 3), ((index * 7919 + 13) % 997) % index])];
}

export const LARGE_PLAN_INPUTS = {
  '_docs/00_problem/problem.md': 'A retailer runs its orders through many services.\n',
  '_docs/00_problem/restrictions.md': '- R-01: It runs on one cluster.\n',
  '_docs/00_problem/acceptance_criteria.md': Array.from(
    { length: CRITERIA },
    (_, index) => `- ${criterion(index)}: Case ${index} takes under 200 ms.\n`,
  ).join(''),
  '_docs/01_solution/solution.md': 'One service for each task.\n',
};

/** Every call of a whole plan of `size` components. Records go in batches of about what a model writes in one turn. */
export function largePlanCalls(size: number): Call[] {
  const all = Array.from({ length: size }, (_, index) => index);
  const listing = table(
    ['Component', 'Responsibility'],
    all.map((index) => [name(index), `Does task ${index}.`]),
  );
  const markdown = prepared('plan/architecture.md').replace(/(?<=## Components\n\n)(\|.*\n)+/, `${listing}\n`);
  const flows = chunks(all, GROUP).map((members, at) => ({
    name: `Order ${at}`,
    trigger: 'An order arrives',
    steps: members.map((index) => ({ from: name(index), to: name(Math.max(0, index - 1)), action: 'Passes it on' })),
    outcome: 'It is handled',
  }));
  const components = all.map((index) => ({
    name: name(index),
    responsibility: `Does task ${index}.`,
    group: groupOf(index),
    users: index % GROUP === GROUP - 1 ? ['Clerk'] : [],
    interfaces: [{ ...method(index), errors: ['Timeout'] }],
    calls: callees(index).map((callee) => ({ component: name(callee), ...method(callee) })),
  }));
  const risks = all.slice(0, 20).map((index) => ({
    title: `Task ${index} is skipped`,
    probability: 'medium',
    impact: 'high',
    mitigation: `${name(index)} does task ${index}.`,
    documents: [name(index)],
  }));
  const specs = all.map((index) => ({
    component: name(index),
    tests: ['integration', 'performance', 'security', 'acceptance'].map((type) => ({
      type,
      name: `Case ${index}`,
      traces: [criterion(index)],
      input: `Request ${index}`,
      expected: 'A reply within 200 ms',
    })),
    data: { setup: 'An empty store', teardown: 'Delete it', isolation: 'One for each test' },
  }));
  const epics = all.map((index) => ({
    title: `Build ${name(index)}`,
    goal: `Task ${index} is done.`,
    components: [name(index)],
    estimate: 'M',
    criteria: [`A reply within 200 ms (${criterion(index)})`],
  }));
  const batches = (tool: string, key: string, records: object[]): Call[] =>
    chunks(records, BATCH).map((batch) => [tool, { [key]: batch }]);

  return [
    ['plan_start', {}],
    ['plan_write_architecture', { markdown, flows }],
    ['plan_gate', {}],
    ...batches('plan_write_components', 'components', components),
    ['plan_gate', {}],
    ['plan_assess_risks', { risks, judgments: RISK_JUDGMENTS }],
    ['plan_gate', {}],
    ...batches('plan_write_tests', 'specs', specs),
    ['plan_write_e2e', { markdown: prepared('plan/e2e.md') }],
    ...batches('plan_write_epics', 'epics', epics),
    ['plan_export_epics', { route: 'csv', project: 'SHOP' }],
    ['plan_finish', REPORT],
    ['status', {}],
    ['check', {}],
  ];
}
