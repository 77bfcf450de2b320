import { Refusal } from '../../../base/refusal.ts';
import type { Acting, Means, Result } from '../../../engine/acting.ts';
import { onward } from '../../../engine/outcome.ts';
import { actWhenApproved } from '../../../engine/present.ts';
import type { Project } from '../../../engine/project.ts';
import { type GateProgress, gatesOf, type Run, refreshed, reload } from '../../../engine/run.ts';
import { pickRun } from '../../../engine/runs.ts';
import type { Contents, Repository } from '../../../services/git/index.ts';
import { hasNewerResearch, PUBLISH } from '../gates/publish.ts';
import { RESEARCH_FOLDER, SITE_FOLDER } from '../layout.ts';
import { keepDelivery } from '../store/delivery.ts';
import { refuseIfHeld } from '../store/extension.ts';
import { isPushed, type Supercard } from '../supercard.ts';
import { cardWorkflow } from '../workflow.ts';
import { type Checkout, commitSubject, deliveryTo, loadGit, lookAtCheckout } from './checkout.ts';
import { checkLive } from './live.ts';
import { essentialFiles, refuseConflicts, releaseOf } from './release.ts';
import { writePage } from './render.ts';
import { setStatus } from './status.ts';

type CardRun = Run<Supercard>;

const RETRY = 'Then call card_publish again.';

export function publishCard(project: Project, call: { run?: string | undefined }): Result {
  const run = pickRun(project, cardWorkflow, call.run);
  const { docs } = run;
  if (docs.status === 'archived')
    throw new Refusal(`${run.id} is archived.`, 'Set its status to draft, and call card_write.');
  const owesApproval = gateOf(run)?.state === 'pending' || hasNewerResearch(docs);
  if (isPushed(docs) && docs.page?.isFresh && !owesApproval)
    return { act: (means) => checkLive(means, run, ['It is pushed already.']) };
  if (!gateOf(run)?.ready) return notReady(project, run);
  return askThenDeliver(run);
}

const gateOf = (run: CardRun): GateProgress<Supercard> | undefined =>
  gatesOf(run.stages).find(({ id }) => id === PUBLISH);

function notReady(project: Project, run: CardRun): Result {
  if (gateOf(run) && run.start.state === 'approved') return actWhenApproved(project, run, PUBLISH, askThenDeliver);
  return onward(run, { refused: true, summary: ['Nothing was published: the steps before it are not done.'] });
}

/** Whatever can be known to fail is found before the person is asked. */
function askThenDeliver(run: CardRun): Acting {
  return {
    async act(means) {
      const checkout = await readyCheckout(means, run.docs);
      return means.withProject((project) =>
        actWhenApproved(project, updated(project, run, checkout), PUBLISH, deliver),
      );
    },
  };
}

async function readyCheckout(means: Means, supercard: Supercard): Promise<Checkout & { repository: Repository }> {
  const { repository, obstacle, ...rest } = await lookAtCheckout(means, supercard);
  if (obstacle || !repository)
    throw new Refusal(`Nothing was published. ${obstacle?.reason}`, `${obstacle?.fix} ${RETRY}`);
  const [ignored] = await repository.ignored(essentialFiles(supercard));
  if (ignored) throw new Refusal(`Nothing was published. git ignores ${ignored}.`, `Correct .gitignore. ${RETRY}`);
  return { repository, ...rest };
}

/** The run with its page drawn afresh and its destination as git has it now, which is what an approval must match. */
function updated(project: Project, before: CardRun, { destination, head }: Checkout): CardRun {
  const run = reload(project, before);
  if (!gateOf(run)?.ready) return run;
  refuseIfHeld(project, run.docs.breakdown, run.id);
  refuseConflicts(project);
  keepDelivery(project, run.id, deliveryTo(destination, run.id));
  writePage(project, run.docs, head);
  return refreshed(project, run);
}

function deliver(run: CardRun): Acting {
  return {
    async act(means) {
      const { inTurn } = await loadGit();
      const pushed = await inTurn(() => commitAndPush(means, run));
      return pushed ? checkLive(means, run, pushed) : askThenDeliver(run);
    },
  };
}

/** Says what it did, or nothing if the approval no longer holds: the person may have taken an hour over it. */
async function commitAndPush(means: Means, run: CardRun): Promise<string[] | undefined> {
  const git = await loadGit();
  const checkout = await readyCheckout(means, run.docs);
  const { repository } = checkout;
  const committed = await repository.committedFiles([RESEARCH_FOLDER, SITE_FOLDER]);
  const release = await means.withProject((project) =>
    prepare(project, updated(project, run, checkout), checkout, committed),
  );
  if (!release) return undefined;
  const { contents, supercard } = release;
  const { remote, branch } = supercard.settings;
  const refusal = (error: unknown, state: string): unknown =>
    error instanceof git.GitFailure ? new Refusal(error.reason, `${error.fix} ${RETRY} ${state}`) : error;

  await means.progress('Committing');
  for (const path of await repository.ignored([...contents.keys()])) contents.delete(path);
  await git.commitOnly(repository, contents, commitSubject(run.id)).catch(async (error: unknown) => {
    if (supercard.status === 'draft') await means.withProject((project) => backToDraft(project, run, checkout));
    throw refusal(error, 'Nothing was committed, and the approval stands.');
  });

  await means.progress(`Pushing to ${remote}`);
  try {
    await git.catchUpIndex(repository, [...contents.keys()]);
    await git.push(repository, supercard.settings);
  } catch (error) {
    throw refusal(error, 'The card is committed here, and the approval stands.');
  }
  await means.withProject((project) =>
    keepDelivery(project, run.id, { ...deliveryTo(checkout.destination, run.id), pushed: true }),
  );
  return [`Pushed commit ${(await repository.head())?.slice(0, 7)} to ${remote}/${branch}. The card is published.`];
}

function prepare(
  project: Project,
  run: CardRun,
  { head }: Checkout,
  committed: ReadonlySet<string>,
): { contents: Contents; supercard: Supercard } | undefined {
  const gate = gateOf(run);
  if (gate?.state !== 'approved' || !gate.ready) return undefined;
  setStatus(project, run.docs, 'published');
  writePage(project, reload(project, run).docs, head);
  return { contents: releaseOf(project, reload(project, run), committed), supercard: run.docs };
}

function backToDraft(project: Project, run: CardRun, { head }: Checkout): void {
  setStatus(project, reload(project, run).docs, 'draft');
  writePage(project, reload(project, run).docs, head);
}
