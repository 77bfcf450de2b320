import { idReader } from '../problem/ids.ts';
import type { Item } from '../problem/items.ts';
import { FITS, type Rating } from './documents/draft.ts';
import type { Research } from './research.ts';

export interface RatedRestriction {
  item: Item;
  rating: Rating | undefined;
}

/** How the draft rates each restriction. Of two ratings, the worse counts. */
export function ratedRestrictions({ draft, problem: { restrictions } }: Research): RatedRestriction[] {
  const read = idReader(restrictions.items.map(({ id }) => id));
  const worstLast = FITS.toReversed().flatMap((fit) => draft?.ratings.filter((rating) => rating.fit === fit) ?? []);
  const ratings = new Map(worstLast.flatMap((rating) => read(rating.subject).found.map((id) => [id, rating] as const)));
  return restrictions.items.map((item) => ({ item, rating: ratings.get(item.id) }));
}
