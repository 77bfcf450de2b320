import { CONFIGS, NON_ANSWERS } from './moves.ts';
import { FORGERIES } from './tampering.ts';

// Fixed sequences, for what a few random ones may miss. Each begins where its gate is due.

const yes = { move: 'decide', route: 'terminal' };
const no = { move: 'decide', route: 'terminal', answer: 'no' };
const ask = { move: 'decide', answer: 'cancelled' };
const edit = { move: 'edit', file: 0, line: 7 };
const nextStep = { move: 'call', after: 0 };
const undo = { move: 'undo' };

/** Takes a gate through its three decided states, and edits each of its files. */
export function tour(files: number, lines: unknown[]) {
  const edits = lines.flatMap((line) => Array.from({ length: files }, (_, file) => ({ move: 'edit', file, line })));
  // The agent hears of the no and asks again. A gate with items to choose takes two answers.
  return [nextStep, no, nextStep, ask, ask, yes, yes, ...edits.flatMap((one) => [one, undo]), edit, nextStep];
}

/** The sweeps try what all gates share, so they run at the start and at one gate of each workflow. */
export const SWEPT = ['research/start', 'research/criteria', 'plan/export', 'test-spec/environment', 'card/publish'];

export const SWEEPS = [
  Object.keys(NON_ANSWERS).flatMap((answer) => [{ move: 'decide', answer }, { move: 'replay' }]),
  [{ move: 'wait' }, { move: 'restart' }, no, { move: 'edit', file: 0, line: 'end' }].map((move) => ({
    move: 'decide',
    meanwhile: [move],
  })),
  [{ move: 'unasked' }, { move: 'unasked', requestState: 'made-up' }],
  // An approval that waits in the ledger, and the call that would act on it.
  [yes, { move: 'edit', file: -1, line: 7 }, ask],
  // Starting fresh.
  [yes, { move: 'startAgain' }, { ...yes, answer: -1 }],
  ...Object.keys(FORGERIES).flatMap((what) => [
    [no, { move: 'forge', what }, nextStep],
    [yes, edit, { move: 'forge', what }, nextStep],
  ]),
  ...Object.keys(CONFIGS).flatMap((config) => [
    [{ move: 'configure', config }, { move: 'decide', who: 'ben' }, { move: 'decide' }],
    [
      { move: 'decide', who: 'ben' },
      { move: 'configure', config },
    ],
  ]),
];

/** These begin where the whole workflow is done. */
export const LATE_SWEEPS = [
  [
    { move: 'configure', config: 'only Ana here' },
    { move: 'forge', what: 'no state at all, as before Gatewright' },
    { ...yes, who: 'ben' },
  ],
];
