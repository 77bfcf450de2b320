import { expect, test } from 'vitest';
import { FULL, report } from '../support/reliability.ts';
import { takeTally } from './gates/moves.ts';
import { gatesOf, ORDER } from './gates/promises.ts';
import { trialsOf } from './gates/trial.ts';

const chosen = (workflow: string) => gatesOf(workflow).filter((gate) => gate.match(process.env.GATEWRIGHT_GATES ?? ''));

test.each(Object.keys(ORDER).filter((workflow) => chosen(workflow).length > 0))(
  'no gate of %s is approved without a person’s approval of those words, and no step writes ahead of one',
  async (workflow) => {
    const trials = await trialsOf(workflow);
    for (const gate of chosen(workflow)) {
      takeTally();
      await trials.fixed(gate);
      // In the full form, the random sequences have to reach each state by themselves.
      const fixed = FULL && takeTally();
      await trials.random(gate);
      const reached = takeTally();

      // A start approves no content, so it cannot go stale.
      const states = ['approved', 'changes_requested', ...(gate.endsWith('/start') ? [] : ['stale'])];
      const times = states.map((state) => reached[`${gate} ${state}`] ?? 0);
      report(`${gate}: ${fixed.moves} fixed and ${reached.moves} random moves; became ${states} ${times} times`);
      expect(times, `How often ${gate} became ${states}`).not.toContain(0);
    }
  },
);
