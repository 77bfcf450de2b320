import type { Project } from '../../engine/project.ts';
import type { Round, RoundPlans, Terms } from '../../engine/workflow.ts';
import { cardName, filesOfCard } from './layout.ts';
import { DEFAULT_MODE } from './modes.ts';
import type { Supercard } from './supercard.ts';

export const hasWork = ({ card }: Supercard): boolean => card !== undefined;

/** Adopting a card could waive nothing, since a failing gate always blocks its render. So nobody is asked. */
export function foundBegun(project: Project, id: string): Pick<Round, 'date' | 'terms'> | undefined {
  return filesOfCard(project, id).length > 0 ? { date: cardName(id).date ?? '', terms: {} } : undefined;
}

export function planRounds(_: Project, { id, path, card, mode }: Supercard, request: Terms | undefined): RoundPlans {
  const terms = { mode: request?.mode ?? mode ?? DEFAULT_MODE };
  return {
    fresh: { label: card ? `${id} again` : id, terms, archive: card ? [path] : [] },
    adopted: terms,

    paths: `The card is ${path}.`,
  };
}
