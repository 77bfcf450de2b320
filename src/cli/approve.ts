import { Refusal } from '../base/refusal.ts';
import { waitingForOthers } from '../engine/awaited.ts';
import { waitingForPerson } from '../engine/present.ts';
import type { Session } from '../server/session.ts';
import { openTerminal, print } from './terminal.ts';

/** Puts each waiting question once, with the words that a dialog would show. */
export async function approve(session: Session, run: string | undefined): Promise<number> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new Refusal(
      '`approve` needs a terminal, because only a person may answer.',
      'Run it yourself, without a pipe.',
    );
  }
  const terminal = openTerminal();
  const put = new Set<string>();
  let exitCode = 0;
  try {
    for (;;) {
      // One answer can settle several runs' gates, so the list is made anew each time.
      const waiting = await session.withProject((project) => waitingForPerson(project, run));
      const asking = waiting.find(({ subject }) => !put.has(subject));
      if (!asking) break;
      put.add(asking.subject);
      const reply = await terminal.ask(asking.form);
      if (!reply) {
        print('\nLeft open.');
        break;
      }
      const outcome = await session.withProject((project) => asking.settle(project, { ...reply, route: 'terminal' }));
      print(`\n${[...outcome.summary, ...(outcome.refused ? [] : ['Recorded. Tell the agent to go on.'])].join('\n')}`);
      if (outcome.refused) exitCode = 1;
    }
  } finally {
    terminal.close();
  }
  const others = await session.withProject((project) => waitingForOthers(project, run));
  if (others.length > 0) print([...others, '`gatewright whoami` shows what your key may decide.'].join('\n'));
  else if (put.size === 0)
    print('Nothing is waiting for you. `gatewright status` shows what the agent has to do first.');
  return exitCode;
}
