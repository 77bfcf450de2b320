import type { z } from 'zod';
import type { ComponentRecord, flowRecord } from '../../../../src/workflows/plan/records.ts';
import { yes } from '../judgments.ts';

export const FLOWS: z.input<typeof flowRecord>[] = [
  {
    name: 'Hold seats',
    trigger: 'A customer picks seats',
    steps: [
      { from: 'Seller', to: 'HTTP API', action: 'Posts the performance and the seats', on_failure: '400: malformed' },
      { from: 'HTTP API', to: 'Access', action: 'Asks whose key it is', on_failure: '401: unknown key' },
      { from: 'HTTP API', to: 'Reservations', action: 'Asks for a hold', on_failure: '400: more than 6 seats' },
      {
        from: 'Reservations',
        to: 'Seat Store',
        action: 'Takes all the seats or none',
        on_failure: '409: a seat is taken',
      },
    ],
    outcome: '201, with the hold id',
  },
  {
    name: 'Confirm a hold',
    trigger: 'The customer has paid',
    steps: [
      { from: 'Seller', to: 'HTTP API', action: 'Posts the hold id' },
      { from: 'HTTP API', to: 'Reservations', action: 'Asks to confirm', on_failure: '410: the hold ran out' },
      { from: 'Reservations', to: 'Seat Store', action: 'Books the hold, unless it is booked already' },
    ],
    outcome: '200, with the booking id',
  },
  {
    name: 'Clear old holds',
    trigger: 'A minute has passed',
    steps: [{ from: 'Expiry Sweeper', to: 'Seat Store', action: 'Deletes the holds that are past their deadline' }],
    outcome: 'Only live holds are stored',
  },
];

export const ARCHITECTURE_JUDGMENTS = yes({
  covers_solution: 'Its five components are the solution’s five.',
  flows_complete: 'Holding, confirming and expiry each have one. Listing seats is a single read.',
  no_contradiction: 'Each restriction has a row.',
});

const sellerOf = { method: 'sellerOf', input: 'ApiKey', output: 'Seller' };
const hold = { method: 'hold', input: 'SeatRequest', output: 'HoldId' };
const confirm = { method: 'confirm', input: 'HoldId', output: 'BookingId' };
const list = { method: 'list', input: 'PerformanceId', output: 'SeatState[]' };
const take = { method: 'take', input: 'Hold', output: 'HoldId' };
const book = { method: 'book', input: 'HoldId', output: 'BookingId' };
const purge = { method: 'purge', input: 'Time', output: 'Count' };
const now = { method: 'now', input: 'none', output: 'Time' };

export const SEAT_STORE: ComponentRecord = {
  name: 'Seat Store',
  responsibility: 'Keeps the state of every seat.',
  interfaces: [
    { ...take, errors: ['SeatTaken'] },
    { ...book, errors: ['HoldExpired'] },
    { ...list, errors: [] },
    { ...purge, errors: [] },
  ],
};

/** The store asks Reservations, which calls the store. */
export const CIRCULAR_SEAT_STORE: ComponentRecord = {
  ...SEAT_STORE,
  calls: [{ component: 'Reservations', ...confirm }],
};

export const OTHER_COMPONENTS: ComponentRecord[] = [
  {
    name: 'HTTP API',
    responsibility: 'Turns requests into calls.',
    group: 'Edge',
    users: ['Web shop', 'Box office'],
    interfaces: [
      { method: 'POST /holds', input: 'SeatRequest', output: 'HoldId', errors: ['400', '401', '409'] },
      { method: 'POST /holds/{id}/confirm', input: 'HoldId', output: 'BookingId', errors: ['401', '410'] },
      { method: 'GET /performances/{id}/seats', input: 'PerformanceId', output: 'SeatState[]', errors: ['401'] },
    ],
    calls: [
      { component: 'Access', ...sellerOf },
      ...[hold, confirm, list].map((call) => ({ component: 'Reservations', ...call })),
    ],
  },
  {
    name: 'Access',
    responsibility: 'Tells which seller a key belongs to.',
    group: 'Edge',
    interfaces: [{ ...sellerOf, errors: ['UnknownKey'] }],
  },
  {
    name: 'Reservations',
    responsibility: 'Applies the rules of holding and confirming.',
    group: 'Seat rules',
    interfaces: [
      { ...hold, errors: ['TooManySeats', 'SeatTaken'] },
      { ...confirm, errors: ['HoldExpired'] },
      { ...list, errors: [] },
    ],
    calls: [
      ...[take, book, list].map((call) => ({ component: 'Seat Store', ...call })),
      { component: 'Clock', ...now },
    ],
  },
  {
    name: 'Expiry Sweeper',
    responsibility: 'Clears holds that ran out.',
    group: 'Seat rules',
    interfaces: [{ method: 'sweep', input: 'none', output: 'Count', errors: [] }],
    calls: [
      { component: 'Seat Store', ...purge },
      { component: 'Clock', ...now },
    ],
  },
  {
    name: 'Clock',
    helper: true,
    responsibility: 'Gives the time, which tests can set.',
    interfaces: [{ ...now, errors: [] }],
  },
];

export const COMPONENT_JUDGMENTS = yes({
  one_job_each: 'Each responsibility is one verb.',
  nothing_spread: 'Only Reservations knows the rules, and only the store knows SQL.',
});
