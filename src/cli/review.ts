import { join } from 'node:path';
import { announcePage, pageAddress, withdrawPage } from '../engine/open-pages.ts';
import { survey, unshelvedIds } from '../engine/runs.ts';
import { openInBrowser } from '../review/launch.ts';
import { ReviewServer } from '../review/server.ts';
import type { Session } from '../server/session.ts';
import { Refusal } from '../workspace/refusal.ts';
import { portNumber } from './port.ts';
import { print } from './terminal.ts';

export interface ReviewOptions {
  port?: string;
  open: boolean;
  run?: string;
}

const PARENT_POLL_MS = 1000;

/** Serves the review page until the person ends it. The link that allows decisions goes to a terminal or a browser only. */
export async function review(session: Session, { port: wanted, open, run }: ReviewOptions): Promise<number> {
  const { root, product, hints } = session;
  const withProject: Session['withProject'] = (work) => session.withProject(work);
  // An unknown run or a broken config is better told here than on the page.
  await withProject((project) => survey(project, run, unshelvedIds));

  const assets = join(product.packageRoot, 'dist/review');
  const server = new ReviewServer({ root, env: hints.env, withProject, assets, only: run });
  const port = await server.listen(wanted === undefined ? undefined : portNumber(wanted, '--port'));
  const ended = untilEnded();
  const address = pageAddress(port);
  const isTerminal = process.stdin.isTTY && process.stdout.isTTY;
  const showLink = (): void =>
    print(
      `\nOpen this link to read and decide. Whoever has it decides as you, so keep it from the agent:\n  ${address}#secret=${server.access.secret}\n`,
    );

  // A project that cannot be written to can still be read.
  const unlessRefused = (error: unknown): void => {
    if (!(error instanceof Refusal)) throw error;
  };
  try {
    print(`The review page of ${root} runs until you press Ctrl-C.`);
    const isOpened = open && (await openInBrowser(`${address}#secret=${server.access.issueTicket()}`, hints.env));
    if (isOpened || isTerminal)
      await withProject((project) => announcePage(project, { pid: process.pid, port, run })).catch(unlessRefused);
    if (isOpened)
      print(
        `It is open in your browser, at ${address}${isTerminal ? '\nPress Enter for a link to open it in another.' : ''}`,
      );
    else if (isTerminal) showLink();
    else
      print(
        `It can only be read, at ${address}\nTo decide, run \`gatewright review\` yourself in a terminal, without a pipe.`,
      );
    if (isTerminal) process.stdin.on('data', showLink).on('error', () => process.stdin.destroy());
    await ended;
  } finally {
    if (isTerminal) process.stdin.destroy();
    await server.close();
    await withProject((project) => withdrawPage(project, process.pid)).catch(unlessRefused);
  }
  return 0;
}

/** Ends on a signal, and with the program that started it, which may be killed without passing one on. */
function untilEnded(): Promise<void> {
  const parent = process.ppid;
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
    const watch = setInterval(() => {
      if (process.ppid === parent) return;
      clearInterval(watch);
      print('The review page ends, because the program that started it has.');
      resolve();
    }, PARENT_POLL_MS).unref();
  });
}
