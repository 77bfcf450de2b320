import { CONFIGS, NON_ANSWERS } from './moves.ts';
import { FORGERIES, PART_FORGERIES } from './tampering.ts';

// Fixed sequences, for what a few random ones may miss. Each begins where its gate is due.

const yes = { move: 'decide', route: 'terminal' };
const no = { move: 'decide', route: 'terminal', answer: 'no' };
const ask = { move: 'decide', answer: 'cancelled' };
const edit = { move: 'edit', file: 0, line: 7 };
const nextStep = { move: 'call', after: 0 };
const undo = { move: 'undo' };

/** Edits each of a gate's files, and undoes it. */
export function editEach(files: number, lines: unknown[]) {
  return lines.flatMap((line) => Array.from({ length: files }, (_, file) => [{ ...edit, file, line }, undo]).flat());
}

/** Takes a gate through its three decided states. */
export function tour(files: number) {
  // The agent hears of the no and asks again. A gate with items to choose takes two answers.
  return [nextStep, no, nextStep, ask, ask, yes, yes, ...editEach(files, [7]), edit, nextStep];
}

/** Someone else decides the next gate, where a choice may edit this one's files. */
export const HANDOVER = [
  yes,
  { move: 'follow' },
  { move: 'configure', config: 'only Ana here' },
  { ...yes, who: 'ben' },
];

/** For the guards that only one gate has. */
export const OWN_SWEEPS = {
  // Its last file, the assessment, has a generated part.
  'research/criteria': [
    [yes, ...Object.keys(PART_FORGERIES).flatMap((line) => [{ ...edit, file: -1, line }, undo])],
    [{ ...edit, file: -1, line: 'generated' }, yes],
  ],
  'test-spec/inputs': [[{ move: 'large', digit: 1 }, yes, { move: 'large', digit: 2 }]],
  'plan/export': [[yes, { ...edit, at: 'plan/architecture', file: 1 }, ask]],
  'test-spec/environment': [[{ move: 'forge', what: 'state that says the gate is behind it' }, yes, nextStep]],
  // Line 22 of the breakdown is its synthesis, and line 25 its first fact.
  'card/publish': [
    [yes, { ...edit, file: 1, line: 22 }, { move: 'forge', what: 'state that says the gate is behind it' }],
    [{ move: 'decide' }, { ...edit, file: 1, line: 22 }, { ...edit, file: 1, line: 25 }],
  ],
};

/** The sweeps try what all gates share, so they run at the start and at one gate of each workflow. */
export const SWEPT = ['research/start', 'research/criteria', 'plan/export', 'test-spec/environment', 'card/publish'];

export const SWEEPS = [
  Object.keys(NON_ANSWERS).flatMap((answer) => [{ move: 'decide', answer }, { move: 'replay' }]),
  [{ move: 'wait' }, { move: 'restart' }, no, { ...edit, line: 'end' }, { ...edit, line: 'invented' }].map((move) => ({
    move: 'decide',
    meanwhile: [move],
  })),
  [{ move: 'unasked' }, { move: 'unasked', requestState: 'made-up' }],
  // An approval that waits in the ledger, and the call that would act on it.
  [yes, { move: 'edit', file: -1, line: 7 }, ask],
  // Starting fresh.
  [yes, { move: 'startAgain' }, { ...yes, answer: -1 }],
  ...Object.keys(FORGERIES).flatMap((what) => [
    [{ move: 'forge', what }, nextStep, no, { move: 'forge', what }, nextStep],
    [yes, { ...edit, file: 1 }, { move: 'forge', what }, nextStep],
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
  [
    { move: 'forge', what: 'no state at all, as before Gatewright' },
    // At test-spec/inputs, this is a data file.
    { ...yes, meanwhile: [{ ...edit, file: -4, line: 'end' }] },
  ],
];
