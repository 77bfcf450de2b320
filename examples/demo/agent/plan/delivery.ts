import type { z } from 'zod';
import type { TestType } from '../../../../src/workflows/plan/documents/tests.ts';
import type { epicRecord, riskRecord, specRecord } from '../../../../src/workflows/plan/records.ts';
import { yes } from '../judgments.ts';

type Risk = z.input<typeof riskRecord>;
type Spec = z.input<typeof specRecord>;

export const RISKS: Risk[] = [
  {
    title: 'Syncing every write makes replies too slow',
    category: 'Technical',
    probability: 'medium',
    impact: 'high',
    components: ['Seat Store'],
    mitigation: 'Each request makes one transaction, and so one sync.',
    documents: ['Seat Store'],
    contingency: 'Sync confirmations only.',
    status: 'mitigated',
  },
  {
    title: 'The process outgrows its memory limit',
    category: 'Technical',
    probability: 'low',
    impact: 'high',
    mitigation: 'The load test records peak memory.',
  },
];

export const ONE_SYNC = 'Each request makes exactly one transaction, so it waits for one sync (R01).';

export const DISK_RISK: Risk = {
  title: 'The server’s disk fails',
  category: 'External',
  probability: 'medium',
  impact: 'high',
  mitigation: 'The SQLite file is copied to the box office computer every 5 minutes.',
  documents: ['architecture.md'],
  contingency: 'Restore the copy, and add the last minutes from the sellers’ own records.',
  status: 'mitigated',
};

export const BACKUP = 'Every 5 minutes a timer copies the SQLite file to the box office computer (R03).';

export const RISK_JUDGMENTS = yes({
  srp_holds: 'No responsibility has grown.',
  smart_data: 'Expiry is a deadline in a row, with no timer for each hold.',
  interactions_complete: 'Every step of a flow has its call.',
  simplest: 'Merging any two would mix rules with SQL or HTTP.',
  security_addressed: 'Access comes before everything else.',
  bottlenecks_known: 'The disk sync, which is R01.',
  contracts_consistent: 'An error keeps its name from the store up to the API.',
  no_new_risks: 'No mitigation adds a component, or moves customer data.',
});

const REASONS: Record<TestType, string> = {
  integration: 'It calls no other component.',
  performance: 'The HTTP API’s load test includes it.',
  security: 'Only checked input reaches it.',
  acceptance: 'No seller sees it directly.',
};

function spec(
  component: string,
  ...rows: [TestType, name: string, criterion: string, input: string, expected: string][]
): Spec {
  const types: TestType[] = ['integration', 'performance', 'security', 'acceptance'];
  return {
    component,
    tests: rows.map(([type, name, criterion, input, expected]) => ({
      type,
      name,
      traces: [criterion],
      input,
      expected,
    })),
    not_applicable: types
      .filter((type) => !rows.some(([one]) => one === type))
      .map((type) => ({ type, reason: REASONS[type] })),
    data: {
      setup: 'Load `seating_plan.csv`.',
      teardown: 'Delete the SQLite file.',
      isolation: 'A file for each test.',
    },
  };
}

export const SPECS = [
  spec(
    'HTTP API',
    ['integration', 'A late confirmation', 'AC-2', 'A hold that is 601 seconds old', 'Status 410'],
    ['performance', 'A busy morning', 'AC-4', '`load_profile.json`', '95% of replies within 200 ms'],
    ['security', 'No key', 'AC-6', 'A hold request without a key', 'Status 401, and 0 seats changed'],
    ['acceptance', 'A race for one seat', 'AC-1', '50 simultaneous holds', '1 status 201, and 49 status 409'],
  ),
  spec('Access', ['security', 'A wrong key', 'AC-6', 'A valid key with one character changed', '`UnknownKey`']),
  spec('Reservations', [
    'integration',
    'Confirming twice',
    'AC-3',
    'One hold, confirmed twice',
    '1 booking id, both times',
  ]),
  spec('Expiry Sweeper', [
    'integration',
    'Only old holds go',
    'AC-2',
    'Holds of 599 and 601 seconds',
    '1 hold is left',
  ]),
  spec('Seat Store', [
    'integration',
    'A kill after a booking',
    'AC-5',
    '10 bookings, then SIGKILL',
    '10 bookings on reopening',
  ]),
];

/** Not in order: that is the server's work. */
export const EPICS: z.input<typeof epicRecord>[] = [
  {
    title: 'Serve the sellers',
    goal: 'Both sellers hold and confirm seats over HTTP, each with its own key.',
    components: ['HTTP API', 'Access'],
    estimate: 'M',
    criteria: [
      'A request without a key gets 401 (AC-6, ST-01)',
      '95% of holds are answered within 200 ms (AC-4, PT-01)',
    ],
  },
  {
    title: 'Hold, confirm and expire',
    goal: 'A hold becomes one booking, or runs out.',
    components: ['Reservations', 'Expiry Sweeper'],
    estimate: 'M',
    criteria: ['A hold frees its seats after 600 seconds (AC-2)', 'Confirming twice makes 1 booking (AC-3)'],
  },
  {
    title: 'Store the seats',
    goal: 'One durable file owns every seat.',
    components: ['Seat Store'],
    estimate: 'S',
    criteria: ['A kill loses 0 bookings (AC-5, IT-01)'],
  },
  {
    title: 'Prove it from outside',
    goal: 'A seller of our own tests every push.',
    components: [],
    estimate: 'S',
    criteria: ['Both scenarios pass in CI within 10 minutes (AC-1, AC-5)'],
    after: ['Serve the sellers'],
  },
];

export const REPORT = {
  summary:
    'One small service owns every seat in a SQLite file. A hold takes all its seats in one transaction, and each write reaches the disk before the reply.',
  open_questions: ['Who at the theatre hands out and revokes the sellers’ keys?'],
  judgments: yes({
    final_scope: 'The mitigations took nothing away.',
    final_responsibilities: 'They added notes, and no duty.',
  }),
};
