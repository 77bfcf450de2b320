// What the agent makes of the problem and of its evidence.
import { yes } from '../judgments.ts';

const kept = (item: string, researched: string): Record<string, string> => ({
  item,
  researched,
  impact: 'None',
  status: 'kept',
});

export const ASSESSMENT = {
  items: [
    kept('AC-1', 'The sales log shows this very fault'),
    kept('AC-2', 'Testable with a clock that can be set'),
    kept('AC-3', 'Needed, since a seller retries after a time-out'),
    {
      item: 'AC-4',
      researched: 'It names no load, so an idle service would pass',
      impact: 'One load test',
      status: 'modified',
      proposed: 'At 50 requests a second, 95% of hold requests are answered within 200 ms.',
    },
    kept('AC-5', 'Rules out keeping bookings only in memory'),
    kept('AC-6', 'Two sellers need two keys'),
    kept('R-01', 'Calls for a single process'),
    kept('R-02', 'Leaves an embedded database'),
    kept('R-03', 'One check on each request'),
    kept('R-04', 'No route needs customer data'),
  ],
  findings: 'AC-4 cannot fail until it names a load. The load profile gives one.',
};

export const FRAME = {
  question: 'Why are seats sold twice, and what is the smallest service that prevents it?',
  context: 'A theatre with 120 seats, two sellers and one server.',
  types: ['problem_diagnosis'],
  type_rationale: 'There is a symptom, and its cause decides the remedy.',
  boundary: {
    population: 'This theatre, and small Node.js services on one machine',
    geography: 'Any',
    timeframe: 'The present system',
    level: 'Production',
  },
  sub_questions: [
    'How does a seat come to be sold twice?',
    'How can a hold take all its seats or none, at peak load?',
    'How does a hold run out on time?',
  ],
  novelty: { level: 'low', rationale: 'Transactions and timers are settled technique.' },
};

export const COMPARISON = {
  options: [
    { name: 'One owner', definition: 'A service that alone changes the seating plan.' },
    { name: 'Faster merges', definition: 'Two copies as now, merged every minute.' },
  ],
  dimensions: [
    { name: 'Cause', values: ['Removed: there is no copy', 'Stays, for a minute at a time'], facts: [1] },
    { name: 'Atomic holds', values: ['One transaction', 'Not across two copies'], facts: [2, 3, 4] },
    { name: 'Expiry', values: ['One stored deadline', 'A timer at each seller'], facts: [5] },
  ],
  judgments: yes({
    baseline_stable: 'Each option is defined by where the seating plan is kept.',
    baseline_shared: 'Both are put in the words of the problem statement.',
  }),
};

export const CONCLUSIONS = [
  {
    dimension: 'Cause',
    facts: [1],
    comparison: 'Any gap between merges lets both sellers see a seat as free.',
    conclusion: 'Give the seating plan one owner.',
    confidence: 'high',
    rationale: 'Both double sales in the log fall in such a gap.',
  },
  {
    dimension: 'Atomic holds',
    facts: [3, 4],
    comparison: 'Two copies cannot share a transaction. One file can.',
    conclusion: 'Check and take the seats in one synchronous transaction.',
    confidence: 'high',
    rationale: 'The library documents both the rollback and its limit.',
  },
  {
    dimension: 'Expiry',
    facts: [5],
    comparison: 'A timer can be late. A stored deadline reads the same whenever it is compared.',
    conclusion: 'Store each deadline, and compare it on every request.',
    confidence: 'high',
    rationale: 'The Node.js manual promises no exact timing.',
  },
];

export const VALIDATION = {
  scenario: 'The nine sales of `sales_log.csv`, each as a hold and its confirmation.',
  expected: 'No seat is sold twice.',
  actual: 'Walked through on paper: seven holds succeed, and the second ones for C7 and B4 get status 409.',
  counterexamples: 'While the service is down neither seller can sell, where today each could.',
  judgments: yes({
    consistent: 'Each conclusion follows from the facts that it cites.',
    dimensions_complete: 'There is one dimension for each sub-question.',
    no_overreach: 'Speed and memory are left to the load test.',
    actionable: 'Each conclusion names something to build.',
  }),
};

export const DRAFT_JUDGMENTS = yes({
  audience: 'The sources are the theatre’s own files and the manuals of the chosen tools.',
  citations_faithful: 'Each fact from a long source gives its place there.',
  tools_verified: 'The manuals of better-sqlite3 and Node.js describe what the design relies on.',
  meets_criteria: 'Each criterion has a test, and each restriction a rating.',
  easy_to_scan: 'The first sentence is the conclusion.',
});
