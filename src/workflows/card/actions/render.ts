import { Refusal } from '../../../base/refusal.ts';
import type { Result } from '../../../engine/acting.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import type { Run } from '../../../engine/run.ts';
import { pickRun } from '../../../engine/runs.ts';
import { refusalFor, takeStep } from '../../../engine/take-step.ts';
import { encode } from '../../../markdown/encoding.ts';
import { onDemand } from '../../../workspace/on-demand.ts';
import { FRESHNESS, isGate, type Verdict, verdictsOf } from '../constraints.ts';
import { isSamePage, withoutLinks } from '../documents/page.ts';
import { GALLERY_FILE, pagePath } from '../layout.ts';
import { keepDelivery } from '../store/delivery.ts';
import { isPushed, type Supercard } from '../supercard.ts';
import { cardWorkflow } from '../workflow.ts';
import { type Checkout, deliveryTo, lookAtCheckout } from './checkout.ts';

const renderer = onDemand(() => import('../render/index.ts'));
const REMARKS_SHOWN = 3;

/** The gates and invariants on the page that the card would get, and what that page could not show. */
export function preview(project: Project, supercard: Supercard): { verdicts: Verdict[]; remarks: string[] } {
  const drawn = supercard.card && renderer().renderCard(project, supercard.card);
  const page = drawn && { html: drawn.html, isFresh: true, isListed: true };
  return {
    verdicts: verdictsOf({ ...supercard, page }),
    remarks: (drawn?.flags ?? [])
      .slice(0, REMARKS_SHOWN)
      .map(({ line, message, fix }) => `Line ${line}: ${message} ${fix}`),
  };
}

export function renderPage(project: Project, call: { run?: string | undefined }): Result {
  const run = pickRun(project, cardWorkflow, call.run);
  return (
    blocked(run) ?? {
      async act(means) {
        const checkout = await lookAtCheckout(means, run.docs);
        return means.withProject((current) => takeRenderStep(current, run.id, checkout));
      },
    }
  );
}

function blocked(run: Run<Supercard>): Outcome | undefined {
  const held = refusalFor(run, 'render');
  const failing = verdictsOf(run.docs).filter(
    (verdict) => isGate(verdict) && verdict.result === 'fail' && verdict.id !== FRESHNESS,
  );
  const names = failing.map(({ id, name }) => `${id} (${name})`).join(', ');
  return held && { ...held, summary: [...held.summary, ...(names ? [`Failing gates: ${names}.`] : [])] };
}

function takeRenderStep(project: Project, id: string, checkout: Checkout): Outcome {
  return takeStep(project, cardWorkflow, 'render', { run: id }, (supercard) => {
    const { verdicts, remarks } = preview(project, supercard);
    const broken = verdicts.find(({ result }) => result === 'fail');
    if (broken)
      throw new Refusal(`${broken.id} (${broken.name}) fails. ${broken.note}`, 'Nothing was written. Mend the card.');

    const changed = writePage(project, supercard, checkout.head);
    if (changed || !isPushed(supercard)) keepDelivery(project, id, deliveryTo(checkout.destination, id));
    const obstacle = checkout.obstacle && `Before it can be published: ${checkout.obstacle.message}`;
    return {
      summary: [
        `${changed ? 'Wrote' : 'Kept'} ${pagePath(id)}, listed in ${GALLERY_FILE}.`,
        ...remarks,
        ...(obstacle ? [obstacle] : []),
      ],
      data: { file: pagePath(id) },
    };
  });
}

/** Writes the page and its entry in the gallery, and says whether either is different now. */
export function writePage(project: Project, { id, card, page }: Supercard, commit: string | undefined): boolean {
  if (!card) return false;
  const { html } = renderer().renderCard(project, card, commit);
  const isNew = !page || !isSamePage(page.html, html);
  if (isNew) project.files.write(pagePath(id), Buffer.from(html));
  const gallery = project.files.read(GALLERY_FILE);
  renderer().updateGallery(project, card, pagePath(id));
  return isNew || project.files.read(GALLERY_FILE) !== gallery;
}

export function galleryWithout(project: Project, ids: readonly string[]): Buffer | undefined {
  const gallery = project.text(GALLERY_FILE);
  return gallery && encode(withoutLinks(gallery.text, ids), gallery.encoding);
}

export function unlist(project: Project, id: string): void {
  const gallery = galleryWithout(project, [id]);
  if (gallery) project.files.write(GALLERY_FILE, gallery);
}
