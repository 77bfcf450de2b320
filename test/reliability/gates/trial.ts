import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, vi } from 'vitest';
import { git } from '../../../examples/demo/site.ts';
import { effort, FULL } from '../../support/reliability.ts';
import { theatreProject } from '../../support/theatre.ts';
import { movesAround, play } from './moves.ts';
import { COVERS, coveredPaths, gatesOf } from './promises.ts';
import { editEach, HANDOVER, LATE_SWEEPS, OWN_SWEEPS, SWEEPS, SWEPT, tour } from './sweeps.ts';
import { PART_FORGERIES } from './tampering.ts';
import { REMOTE, World } from './world.ts';

const SEED = Number(process.env.GATEWRIGHT_SEED ?? 1);
const SEQUENCES = Number(process.env.GATEWRIGHT_SEQUENCES ?? effort(1, 12));

function connectToRemote({ base, root }) {
  git(base, 'init', '--bare', '--initial-branch=main', REMOTE);
  git(root, 'init', '--initial-branch=main');
  git(root, 'remote', 'add', 'origin', join(base, REMOTE));
  git(root, 'config', 'user.name', 't');
  git(root, 'config', 'user.email', 't@example.com');
}

/** Goes through a workflow with a person who agrees. Keeps the project as each gate falls due, and at the end. */
async function walk(world: World, workflow: string) {
  const gates = gatesOf(workflow);
  const workUntil = async (isThere: () => boolean) => {
    for (let moves = 0; !isThere(); moves++) {
      const run = world.runOf(workflow);
      expect(moves, `The walk is stuck: ${JSON.stringify(run)}`).toBeLessThan(20);
      // No next call leads to the export, which is optional.
      if (run && !run.next) await play(world, 'plan/export', { move: 'decide', answer: 'cancelled' });
      else await play(world, gates[0], { move: /_gate$|publish/.test(run?.next.tool) ? 'decide' : 'follow' });
    }
  };
  const checkpoints = [];
  for (const [index, gate] of gates.entries()) {
    const isDue = () => index === 0 || world.model.decisions.some((one) => one.gate === gates[index - 1]);
    await workUntil(() => world.states[gate] === 'pending' && isDue());
    checkpoints.push(world.checkpoint(gate));
  }
  await play(world, gates.at(-1), { move: 'decide' });
  await workUntil(() => !world.runOf(workflow).next);
  return [...checkpoints, world.checkpoint(`${workflow}/end`)];
}

/** Sets a workflow up, and gives the two ways to try one of its gates. Each throws when the model is contradicted. */
export async function trialsOf(workflow: string) {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const world = new World(theatreProject());
  if (workflow === 'card') connectToRemote(world.project);
  await world.look();
  if (workflow === 'plan' || workflow === 'test-spec') await walk(world, 'research');
  const checkpoints = await walk(world, workflow);
  const finished = world.files;
  const last = checkpoints.length - 1;

  async function run(gate: string, checkpoint: number, moves) {
    checkpoints[checkpoint]();
    for (const move of moves) await play(world, gate, move);
  }

  return {
    async fixed(gate: string) {
      const due = gatesOf(workflow).indexOf(gate);
      const files = coveredPaths(gate, finished).length;
      const early = [
        ...(OWN_SWEEPS[gate] ?? []),
        tour(files),
        ...(FULL ? [HANDOVER] : []),
        ...(FULL && SWEPT.includes(gate) ? SWEEPS : []),
      ];
      const late = FULL ? [editEach(files, ['end', 'generated', ...Object.keys(PART_FORGERIES)]), ...LATE_SWEEPS] : [];
      const sequences = [...early.map((moves) => [due, moves]), ...late.map((moves) => [last, moves])];
      for (const [checkpoint, moves] of sequences)
        await run(gate, checkpoint, moves).catch((cause) => {
          throw new Error(`At ${gate}, in ${JSON.stringify(moves)}`, { cause });
        });
    },
    async random(gate: string) {
      // A sequence begins where the gate is due, or further on with the work behind it done.
      const due = gatesOf(workflow).indexOf(gate);
      const from = fc.oneof(fc.constant(due), fc.integer({ min: due, max: last }));
      await fc.assert(
        fc.asyncProperty(from, movesAround(gate), (checkpoint, moves) => run(gate, checkpoint, moves)),
        {
          seed: SEED * 100 + Object.keys(COVERS).indexOf(gate),
          numRuns: SEQUENCES,
          endOnFailure: !process.env.GATEWRIGHT_SHRINK,
        },
      );
    },
  };
}
