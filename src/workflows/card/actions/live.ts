import type { Means } from '../../../engine/acting.ts';
import { type Outcome, onward } from '../../../engine/outcome.ts';
import { gateStates, type Run, reload } from '../../../engine/run.ts';
import { pageMeta } from '../documents/page.ts';
import { liveUrl, PUBLISH } from '../gates/publish.ts';
import { SETTINGS_PLACE } from '../settings.ts';
import { closeDelivery, keepDelivery } from '../store/delivery.ts';
import type { Supercard } from '../supercard.ts';

interface Sighting {
  live: 'live' | 'lagging' | 'unchecked';
  url?: string;
  words: string;
}

/** The last step of a card that is pushed. It ends the run, unless the site does not serve the page yet. */
export async function checkLive(means: Means, before: Run<Supercard>, summary: string[]): Promise<Outcome> {
  const { docs } = await means.withProject((project) => reload(project, before));
  const { live, url, words } = await lookAtSite(means, docs);

  return means.withProject((project) => {
    const { delivery } = reload(project, before).docs;
    if (live !== 'lagging' && delivery?.pushed) closeDelivery(project, before.id);
    // It was published before the config named a site, or in another clone.
    if (live === 'lagging' && !delivery) keepDelivery(project, before.id, { alongside: [], pushed: true });
    const run = reload(project, before);
    const comment = run.decisions.findLast(({ gate }) => gate === PUBLISH)?.comment;
    const said = comment ? [`The person said: ${comment}`] : [];
    return onward(run, { summary: [...summary, words, ...said], data: { live, url, gates: gateStates(run) } }, 'live');
  });
}

async function lookAtSite({ signal, progress }: Means, supercard: Supercard): Promise<Sighting> {
  const url = liveUrl(supercard);
  if (!url)
    return { live: 'unchecked', words: `The live page was not checked: set \`site_url\` in ${SETTINGS_PLACE}.` };

  const page = supercard.page?.html ?? '';
  const { awaitDeployment } = await import('../../../services/web/deployment.ts');
  const deployment = await awaitDeployment({
    url,
    bytes: Buffer.byteLength(page),
    isExpected: (html) => pageMeta(html, 'content_hash') === pageMeta(page, 'content_hash'),
    waitSeconds: supercard.settings.wait_seconds,
    signal,
    onLag: (seen, seconds) => progress(`Waiting for the deployment, ${seconds} s so far: ${seen}`),
  });
  if (deployment.status === 'live') return { live: 'live', url, words: `${url} serves this card.` };
  return {
    live: 'lagging',
    url,
    words: `${url} does not serve it yet: ${deployment.seen}. Calling again only checks again.`,
  };
}
