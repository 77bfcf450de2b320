import { sha256 } from '../../../base/hash.ts';
import { nodeKey } from '../../../engine/graph.ts';
import { partHash } from '../../../engine/impact.ts';
import type { Hashes } from '../../../engine/project.ts';
import type { Decision, Gate } from '../../../engine/workflow.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { verifiedText } from '../../evidence/evidence.ts';
import { isWeb } from '../../evidence/links.ts';
import { verdictsOf } from '../constraints.ts';
import { conversionText } from '../conversion.ts';
import { researchHash, wordsOf } from '../documents/breakdown.ts';
import { bodyHash } from '../documents/page.ts';
import { pagePath, SITE_FOLDER } from '../layout.ts';
import { isCurrent } from '../steps.ts';
import { isOut, isPushed, type Supercard } from '../supercard.ts';

export const PUBLISH = 'publish';

export function liveUrl({ id, settings }: Supercard): string | undefined {
  const path = pagePath(encodeURIComponent(id)).slice(SITE_FOLDER.length + 1);
  return settings.site_url && new URL(path, settings.site_url.replace(/\/?$/, '/')).href;
}

function lastApproval({ decisions }: Supercard): Decision | undefined {
  return decisions.findLast(({ gate, approves }) => gate === PUBLISH && approves);
}

/** Whether the card is out, and its breakdown is no longer the one that went with it. */
export function hasNewerResearch(supercard: Supercard): boolean {
  const { breakdown } = supercard;
  if (!breakdown || !isOut(supercard)) return false;
  const published = lastApproval(supercard)?.hashes[breakdown.document.path];
  return published !== undefined && published !== researchHash(breakdown);
}

/** The facts that the card draws on, and that are reworded or gone since the person approved it. */
export function changedFacts(supercard: Supercard): string[] {
  const { breakdown, card } = supercard;
  const parts = lastApproval(supercard)?.parts;
  if (!breakdown || !parts) return [];
  const now = new Map(breakdown.facts.map((fact) => [fact.id, partHash(wordsOf(fact))]));
  const drawn = new Set(card?.blocks.flatMap(({ facts }) => facts));
  return [...drawn].filter((id) => parts[nodeKey(breakdown.document.path, id)] !== now.get(id));
}

/** The words, the page, the research that goes out with them, and where it all goes. */
function basis(supercard: Supercard): Hashes {
  const { id, hash, page, breakdown, settings, delivery } = supercard;
  // What has gone out stays approved while its facts do, however its report grows or the remote moves afterwards.
  const approved = lastApproval(supercard);
  const research = breakdown && { [breakdown.document.path]: researchHash(breakdown) };
  if (approved && isPushed(supercard))
    return { ...approved.hashes, [id]: hash, ...(changedFacts(supercard).length > 0 && research) };

  const { remote, branch, site_url } = settings;
  return {
    [id]: hash,
    [pagePath(id)]: page ? bodyHash(page.html) : null,
    ...research,
    'the destination': sha256(JSON.stringify([remote, branch, site_url, delivery?.url, delivery?.alongside])),
  };
}

export const publishGate: Gate<Supercard> = {
  kind: 'gate',
  id: PUBLISH,
  tool: 'card_publish',
  revisedIn: 'card',
  // A card from before Gatewright has no approval to show, and needs none until it changes. One begun here does.
  applies: (supercard) =>
    isCurrent(supercard) &&
    (!isOut(supercard) || supercard.isStarted || supercard.decisions.some(({ gate }) => gate === PUBLISH)),
  covers: ({ id, path, breakdown }) => [path, pagePath(id), ...(breakdown ? [breakdown.document.path] : [])],
  basis,

  present(supercard) {
    const { id, card, mode, settings, delivery, breakdown } = supercard;
    const others = delivery?.alongside.map(({ subject }) => `"${clip(subject, 50)}"`) ?? [];
    const files = [...new Set(supercard.cited.flatMap(({ links }) => links.filter((link) => !isWeb(link))))];
    const applying = verdictsOf(supercard).filter(({ result }) => result !== 'not_applicable');
    const passed = applying.filter(({ result }) => result === 'pass');
    const size = `${mode ?? 'card'} of ${count(card?.blocks.length ?? 0, 'block')}`;
    return {
      question: `Publish "${clip(card?.title?.text ?? id, 60)}", a ${size}?`,
      alert: others.length > 0 ? `The push also takes ${count(others.length, 'earlier commit')} of yours.` : undefined,
      gist: `Commits it${breakdown ? ' with its whole breakdown' : ''}, and pushes ${settings.branch} to ${delivery?.url ?? settings.remote}.`,
      caution: breakdown && verifiedText(supercard.evidence, supercard.cited),
      approve: 'Commit and push',
      details: [
        `Read it first: ${pagePath(id)}`,
        `Live at: ${liveUrl(supercard) ?? 'not checked, since the config has no site_url'}`,
        ...(others.length > 0 ? [`Earlier commits: ${listOf(others, 5)}`] : []),
        conversionText(supercard),
        `It passes ${passed.length} of the ${applying.length} gates and invariants of version ${supercard.version}.`,
        'The commit also holds its entries in the registry and the gallery, and its records in .gatewright.',
        ...(files.length > 0 ? [`Cited project files are not committed with it: ${listOf(files, 3)}.`] : []),
      ],
    };
  },
};
