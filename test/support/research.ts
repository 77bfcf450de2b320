import { type Agent, decides } from './client.ts';

// An invented research run, as the calls that an agent would make.

export const PROBLEM = '_docs/00_problem/problem.md';
export const CRITERIA = '_docs/00_problem/acceptance_criteria.md';
export const RESTRICTIONS = '_docs/00_problem/restrictions.md';
export const SOURCES = '_docs/00_research/01_source_registry.md';
export const FACTS = '_docs/00_research/02_fact_cards.md';
export const DRAFT = '_docs/01_solution/solution_draft01.md';
export const SOLUTION = '_docs/01_solution/solution.md';

export const PROBLEM_FILES = {
  [PROBLEM]: '# Problem\n\nThe shop charges a customer twice when a payment webhook is retried.\n',
  [CRITERIA]:
    '# Criteria\n\n- **AC-1.** A retried webhook causes 0 extra charges.\n- **AC-2.** A reply takes under 20 ms.\n',
  [RESTRICTIONS]: '# Restrictions\n\n- Hosting costs at most 50 euros a month.\n- The team writes TypeScript only.\n',
  '_docs/00_problem/input_data/webhook.json': '{ "id": "evt_1" }\n',
};

export const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 10);
export const yes = (...ids: string[]) => ids.map((id) => ({ id, answer: 'yes', reason: 'Checked.' }));

export const source = (more = {}) => ({
  title: 'Queue manual',
  link: 'https://queue.example/manual',
  tier: 'L1',
  published: daysAgo(30),
  version: 'Queue 4.2',
  audience: 'Web shops',
  match: 'full',
  summary: 'How delivery and retries work.',
  ...more,
});

export const fact = (more = {}) => ({
  statement: 'Queue 4.2 delivers each message at least once.',
  sources: [1],
  confidence: 'high',
  dimension: 'Delivery',
  ...more,
});

export const ASSESSMENT = {
  items: [
    { item: 'AC-1', researched: 'Usual practice', impact: 'None', status: 'kept' },
    {
      item: 'AC-2',
      researched: '50 to 300 ms',
      impact: 'A second server',
      status: 'modified',
      proposed: 'A reply takes under 200 ms.',
    },
    { item: 'R-01', researched: '10 to 45 euros', impact: 'None', status: 'kept' },
    { item: 'R-02', researched: 'No obstacle', impact: 'None', status: 'kept' },
  ],
  findings: 'The time limit is too tight.',
};

export const FRAME = {
  question: 'How do we charge each order once?',
  context: 'A small shop with one server.',
  types: ['decision_support'],
  type_rationale: 'We have to pick a design.',
  boundary: { population: 'Small web shops', geography: 'EU', timeframe: '2024 on', level: 'Production' },
  sub_questions: ['How do others do it?', 'What does it cost?'],
  novelty: { level: 'medium', rationale: 'Queues change slowly.' },
};

export const COMPARE = {
  options: [
    { name: 'Queue', definition: 'A managed broker.' },
    { name: 'Polling', definition: 'A job that runs each minute.' },
  ],
  dimensions: [{ name: 'Delivery', values: ['At least once', 'At most once'], facts: [1] }],
  judgments: yes('baseline_stable', 'baseline_shared'),
};

export const conclusion = (more = {}) => ({
  dimension: 'Delivery',
  facts: [1],
  comparison: 'Polling loses an event when it crashes.',
  conclusion: 'Use the queue, with a key for each event.',
  confidence: 'high',
  rationale: 'The manual says so.',
  ...more,
});

export const VALIDATION = {
  scenario: 'One webhook arrives twice.',
  expected: 'One charge.',
  actual: 'A replay gave one charge.',
  counterexamples: 'None found.',
  judgments: yes('consistent', 'dimensions_complete', 'no_overreach', 'actionable'),
};

export const DRAFT_JUDGMENTS = yes(
  'audience',
  'citations_faithful',
  'tools_verified',
  'meets_criteria',
  'easy_to_scan',
);

export function draftText({
  revised = false,
  lead = 'A queue in front of billing charges each order once (Fact #1).',
} = {}) {
  const performance = (cell: string) => (revised ? ` ${cell} |` : '');
  const findings = `## Assessment Findings

| Category | Old Solution | Weak Point | New Solution |
|---|---|---|---|
| Functional | Queue | Keys expire | Keep them for a week |
| Security | Endpoint | Unsigned calls | Check the signature |
| Performance | Worker | None at 50 a second | No change |
`;
  return `# Solution Draft

${revised ? findings : '## Existing/Competitor Solutions Analysis\n\nHosted relays cost too much.\n'}
## Product Solution Description

${lead}

## Architecture

### Component: Intake

| Solution | Tools | Advantages | Limitations | Security |${performance('Performance')} Cost | Fit |
|---|---|---|---|---|${performance('---')}---|---|
| Queue | Queue 4.2 | Retries | Ordering | TLS |${performance('500 a second')} 45 euros | Selected |
| Polling | Cron | Simple | Loses events | No open port |${performance('1 a minute')} Free | Rejected |

## Restrictions Fit

| Restriction | Fit | Why |
|---|---|---|
| R-01 | near | 45 of the 50 euros |
| R-02 | within | The worker is TypeScript |

## Testing Strategy

- Replay a webhook (AC-1).
- Time 1,000 replies (AC-2).
`;
}

/** Mode A from start to end. Each entry is [label, tool, arguments, the person's answer]. */
export const MODE_A = [
  ['start', 'research_start', {}],
  ['start gate', 'research_gate', {}, decides('approve')],
  ['assess', 'research_assess_criteria', ASSESSMENT],
  ['criteria gate', 'research_gate', {}, decides('approve')],
  ['frame', 'research_frame_question', FRAME],
  ['sources', 'research_add_sources', { sources: [source({ questions: [1, 2] })], judgments: yes('community_mining') }],
  ['facts', 'research_add_facts', { facts: [fact()] }],
  ['compare', 'research_compare', COMPARE],
  ['reason', 'research_reason', { conclusions: [conclusion()] }],
  ['validate', 'research_validate', VALIDATION],
  ['draft', 'research_write_draft', { markdown: draftText(), judgments: DRAFT_JUDGMENTS }],
  ['solution gate', 'research_gate', {}, decides('approve')],
] as const;

type Label = (typeof MODE_A)[number][0];

/** Makes Mode A's calls from one label to another, both included. */
export async function advance(agent: Agent, to: Label, from: Label = 'start') {
  const index = (label: Label) => MODE_A.findIndex(([name]) => name === label);
  for (const [, tool, input, answer] of MODE_A.slice(index(from), index(to) + 1)) await agent.ok(tool, input, answer);
  return agent.results.at(-1);
}
