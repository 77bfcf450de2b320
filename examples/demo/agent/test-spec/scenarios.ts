import type { ScenarioRecord } from '../../../../src/workflows/test-spec/records.ts';

export const INPUTS = Object.entries({
  'Holds#2': ['AC-1'],
  'Holds#3': ['AC-1'],
  'Holds#4': ['R-03'],
  'Holds#5': ['R-03'],
  'Holds#6': ['AC-1'],
  'Confirmation#1': ['AC-3'],
  'Confirmation#2': ['AC-2'],
  'Confirmation#3': ['AC-5'],
  'Access#1': ['AC-6'],
  'Access#2': ['R-04'],
  'Load#1': ['AC-4'],
  'Load#2': ['R-01'],
  'Load#3': ['R-02'],
}).map(([input, items]) => ({ input, items }));

const request = (name: string): string => `\`${name}\` of \`hold_requests.json\``;
const LIST_SEATS = { action: 'List the seats', response: 'Status 200' };

export const SCENARIOS: ScenarioRecord[] = [
  {
    kind: 'positive',
    title: 'One of 50 holds wins',
    summary: 'Simultaneous holds for one seat have one winner.',
    traces: ['AC-1'],
    input: request('one_seat'),
    steps: [{ action: 'Send the hold 50 times at once', response: '50 replies' }],
    expected: '1 reply with status 201, 49 with status 409',
    source: 'Holds#2',
  },
  {
    kind: 'positive',
    title: 'Confirming twice books once',
    summary: 'A repeated confirmation is harmless.',
    traces: ['AC-3'],
    input: request('one_seat'),
    steps: [{ action: 'Hold the seat, and confirm it twice', response: 'Two replies' }],
    expected: 'Status 200 both times; 1 booking id',
    source: 'Confirmation#1',
  },
  {
    kind: 'positive',
    title: 'A sold-out premiere',
    summary: 'The sales of the busiest night sell no seat twice.',
    traces: ['AC-1'],
    input: '`premiere_sales.csv`',
    steps: [{ action: 'Replay each sale as a hold and its confirmation', response: 'A status for each' }],
  },
  {
    kind: 'negative',
    title: 'A late confirmation',
    summary: 'A hold that ran out frees its seat.',
    traces: ['AC-2'],
    input: request('one_seat'),
    steps: [{ action: 'Hold the seat, wait 601 seconds, and confirm it', response: 'A refusal' }, LIST_SEATS],
    expected: 'Status 410; seat C7 is `free`',
    source: 'Confirmation#2',
    duration: '11 minutes',
  },
  {
    kind: 'negative',
    title: 'Seven seats',
    summary: 'A hold over the limit takes no seat.',
    traces: ['R-03'],
    input: request('seven_seats'),
    steps: [{ action: 'Send the hold', response: 'A refusal' }, LIST_SEATS],
    expected: 'Status 400; 0 seats `held`',
    source: 'Holds#5',
  },
  {
    kind: 'performance',
    title: 'Replies under load',
    summary: 'Holds stay fast on a busy morning.',
    traces: ['AC-4'],
    metric: 'Reply time of `POST /holds`',
    input: '`load_profile.json`',
    steps: [{ action: 'Send 50 holds a second', response: 'The time of each reply' }],
    expected: 'p95 ≤ 200 ms',
    source: 'Load#1',
    duration: '60 seconds',
  },
  {
    kind: 'resilience',
    title: 'Killed after a confirmation',
    summary: 'A confirmed booking outlives the process.',
    traces: ['AC-5'],
    fault: 'SIGKILL, straight after the reply',
    input: request('six_seats'),
    steps: [{ action: 'Hold and confirm, then kill and start the service', response: 'It answers again' }, LIST_SEATS],
    expected: '6 seats `booked`',
    source: 'Confirmation#3',
  },
  {
    kind: 'security',
    title: 'No key, and a wrong key',
    summary: 'Only a seller can hold seats.',
    traces: ['AC-6'],
    input: request('one_seat'),
    steps: [{ action: 'Send the hold with no key, then with a wrong one', response: 'Two refusals' }, LIST_SEATS],
    expected: 'Status 401 both times; 0 seats `held`',
    source: 'Access#1',
  },
  {
    kind: 'security',
    title: 'Customer data is refused',
    summary: 'A request with an e-mail address is not taken.',
    traces: ['R-04'],
    input: request('with_customer_data'),
    steps: [{ action: 'Send the hold', response: 'A refusal' }, LIST_SEATS],
    expected: 'Status 400; 0 seats `held`',
    source: 'Access#2',
  },
  {
    kind: 'security',
    title: 'A revoked key',
    summary: 'A key that was withdrawn opens nothing.',
    traces: ['AC-6'],
    steps: [{ action: 'Send a hold with the revoked key', response: 'A refusal' }, LIST_SEATS],
  },
  {
    kind: 'resource_limit',
    title: 'Memory under load',
    summary: 'The service fits the theatre’s server.',
    traces: ['R-01'],
    monitoring: 'Resident memory of the process, each second',
    input: '`load_profile.json`',
    steps: [{ action: 'Send 50 holds a second for 60 seconds', response: 'A reply to each' }],
    expected: 'Peak memory ≤ 256 MB',
    source: 'Load#2',
  },
  {
    kind: 'resource_limit',
    title: 'No other server',
    summary: 'The service needs nothing beyond its own process.',
    traces: ['R-02'],
    input: request('one_seat'),
    steps: [{ action: 'Block outbound connections, and send the hold', response: 'A hold id' }],
    expected: 'Status 201; 0 outbound connections',
    source: 'Load#3',
  },
];

/** What the person brings for the scenario about a revoked key. */
export const REVOKED_KEY = {
  file: 'revoked_key.json',
  content: '{ "seller": "box-office", "key": "demo-key-withdrawn-in-march" }\n',
  rowAbove: '| 2 | `hold_requests.json`: `with_customer_data`',
  row: '| 3 | `revoked_key.json` | A hold sent with this key | status 401; 0 seats `held` | exact | N/A | N/A |',
  provided: {
    scenario: 'NFT-SEC-03',
    input: '`revoked_key.json`',
    expected: 'Status 401; 0 seats `held`',
    source: 'Access#3',
  },
};

/** The project's manifest, as it would be once the building starts. */
export const MANIFEST = {
  name: 'seat-holds',
  private: true,
  scripts: { start: 'node src/main.js', test: 'node --test test/unit', 'test:blackbox': 'node --test test/blackbox' },
};

export const RUNNERS = {
  start: 'npm start',
  url: 'http://127.0.0.1:8080',
  loads: [{ scenario: 'NFT-PERF-01', command: 'node test/load/holds.js' }],
};
