import type { Refusal } from '../../../base/refusal.ts';
import type { Means } from '../../../engine/acting.ts';
import type { Destination, Repository } from '../../../services/git/index.ts';
import { SETTINGS_PLACE } from '../settings.ts';
import type { Delivery } from '../store/delivery.ts';
import type { Supercard } from '../supercard.ts';

/** What git says of the project. Either there is a destination, or an obstacle. */
export interface Checkout {
  repository?: Repository;
  head?: string | undefined;
  destination?: Destination;
  obstacle?: Refusal;
}

export const loadGit = (): Promise<typeof import('../../../services/git/index.ts')> =>
  import('../../../services/git/index.ts');

export async function lookAtCheckout({ root, env, signal }: Means, { settings }: Supercard): Promise<Checkout> {
  const { Repository, findDestination, GitFailure } = await loadGit();
  const checkout: Checkout = {};
  try {
    checkout.repository = await Repository.open({ folder: root, env, signal });
    checkout.head = await checkout.repository.head();
    checkout.destination = await findDestination(checkout.repository, settings, SETTINGS_PLACE);
  } catch (error) {
    if (!(error instanceof GitFailure)) throw error;
    checkout.obstacle = error;
  }
  return checkout;
}

export const commitSubject = (id: string): string => `Publish ${id}`;

export function deliveryTo(destination: Destination | undefined, id: string): Delivery {
  // The card's own commit, from a push that failed, is not news to the person who approved it.
  const alongside = destination?.unpushed.filter(({ subject }) => subject !== commitSubject(id)) ?? [];
  return { url: destination?.url, alongside, pushed: false };
}
