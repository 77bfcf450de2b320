import { join } from 'node:path';
import { unlessRefused } from '../base/refusal.ts';
import { announcePage, pageAddress, withdrawPage } from '../engine/open-pages.ts';
import type { Project } from '../engine/project.ts';
import { unshelvedRuns } from '../engine/runs.ts';
import { openInBrowser } from '../review/launch.ts';
import { ReviewServer } from '../review/server.ts';
import type { Session } from '../server/session.ts';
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

  // An unknown run or a broken config is better told here than on the page.
  await session.withProject((project) => unshelvedRuns(project, run));

  const assets = join(product.packageRoot, 'dist/review');
  const server = new ReviewServer({ ...session.means(), assets, only: run });
  const port = await server.listen(wanted === undefined ? undefined : portNumber(wanted, '--port'));
  const ended = untilEnded();
  const address = pageAddress(port);
  const isTerminal = process.stdin.isTTY && process.stdout.isTTY;

  // A project that cannot be written to can still be read.
  const record = (work: (project: Project) => void): Promise<void> => unlessRefused(session.withProject(work));
  try {
    print(`The review page of ${root} runs until you press Ctrl-C.`);
    const isOpened = open && (await openInBrowser(`${address}#secret=${server.access.issueTicket()}`, hints.env));
    if (isOpened || isTerminal) await record((project) => announcePage(project, { pid: process.pid, port, run }));
    print(directions(address, isOpened, isTerminal ? server.access.secret : undefined));
    await ended;
  } finally {
    await server.close();
    await record((project) => withdrawPage(project, process.pid));
  }
  return 0;
}

/** An agent may be able to read the terminal, so the secret is shown only where no browser has it. */
function directions(address: string, isOpened: boolean, secret: string | undefined): string {
  if (isOpened) return `It is open in your browser, at ${address}\nIf it is not, start again with --no-open.`;
  return secret
    ? `\nOpen this link to read and decide. Whoever has it decides as you, so keep it from the agent:\n  ${address}#secret=${secret}\n`
    : `It can only be read, at ${address}\nTo decide, run \`gatewright review\` yourself in a terminal, without a pipe.`;
}

/** Ends on a signal, and with the program that started it, which may be killed without passing one on. */
function untilEnded(): Promise<void> {
  const parent = process.ppid;
  return new Promise((resolve) => {
    const end = (): void => {
      clearInterval(watch);
      resolve();
    };
    const watch = setInterval(() => {
      if (process.ppid === parent) return;
      end();
      if (!process.stdout.isTTY) print('The review page ends, because the program that started it has.');
    }, PARENT_POLL_MS).unref();
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, end);
  });
}
