import { expect, test } from 'vitest';
import { report } from '../../support/reliability.ts';
import { workflowOf } from '../gates/promises.ts';
import { trialsOf } from '../gates/trial.ts';
import { guards } from './list.ts';

// `npm run guards` removes each guard in turn, and fails unless the full test of the gates then does.

const chosen = guards.filter(({ name }) => new RegExp(process.env.GATEWRIGHT_GUARDS ?? '').test(name));

test.each([...new Set(chosen.map(({ gate }) => workflowOf(gate)))])(
  'the removal of each guard at a gate of %s is noticed',
  async (workflow) => {
    const trials = await trialsOf(workflow);
    const survivors = [];
    for (const { name, gate } of chosen.filter((guard) => workflowOf(guard.gate) === workflow)) {
      globalThis.removedGuard = name;
      const failure = await trials
        .fixed(gate)
        .then(() => trials.random(gate))
        .catch(({ cause }) => cause);
      globalThis.removedGuard = undefined;
      report(`${name}: ${failure?.message.split(/: expected|\n/)[0] ?? 'SURVIVED'}`);
      if (!failure) survivors.push(name);
    }
    expect(survivors).toEqual([]);
  },
);
