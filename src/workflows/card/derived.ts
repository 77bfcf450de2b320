import type { Project } from '../../engine/project.ts';
import type { ServerPart } from '../../engine/workflow.ts';
import { count } from '../../markdown/words.ts';
import { inline } from '../../markdown/write.ts';
import { idRanges } from '../shared/stretches.ts';
import { conversionOf, conversionText } from './conversion.ts';
import { beatName } from './documents/breakdown-parts.ts';
import type { Card } from './documents/card.ts';
import { countedName, openEntry, setCounted } from './documents/derivation.ts';
import { metadataValue } from './documents/metadata.ts';
import { cardName, pagePath } from './layout.ts';
import type { Supercard } from './supercard.ts';

// The parts of documents that the server writes, and keeps up to date.

/** Writes the derivation log's entry for the card, and for the other parts of its series. */
export function logDerivation(project: Project, supercard: Supercard): void {
  const { breakdown, mode, series } = supercard;
  if (!breakdown) return;
  const { path } = breakdown.document;
  for (const { id, card } of series) {
    // An entry that its author wrote by hand says more than a count of blocks could.
    const isLogged = breakdown.derivations.some((entry) => entry.card === id);
    if (isLogged && !supercard.isStarted && card.blocks.every(({ facts }) => facts.length === 0)) continue;
    project.edit(path, '', (document) => openEntry(document, id, mode, cardName(id).date ?? project.today));
    project.edit(path, '', (document) => setCounted(document, id, entryText(supercard, id, card)));
  }
}

export function derivationParts(supercard: Supercard): ServerPart[] {
  const file = supercard.breakdown?.document.path;
  if (!file) return [];
  return supercard.series.map(({ id, card }) => ({
    file,
    name: countedName(id),
    body: () => entryText(supercard, id, card),
  }));
}

function entryText(supercard: Supercard, id: string, card: Card): string {
  const { dropped, percent } = conversionOf(supercard);
  const { part } = cardName(id);
  const length = inline(metadataValue(card.metadata, 'length'));
  const marks = (ids: string[]): string => ids.map((fact) => `[${fact}]`).join(' ');
  return [
    `- **Mode → length variant:** ${supercard.mode ?? 'not stated'} → ${length}, ${count(card.blocks.length, 'block')}`,
    `- **Admitted:** ${conversionText(supercard)}`,
    ...card.blocks.map(({ number, beat, type, facts }) =>
      `  - Block ${number}, ${beatName(beat)}, ${type.id} ${marks(facts)}`.trimEnd(),
    ),
    `- **Dropped:** ${percent === undefined ? 'not counted' : idRanges(dropped) || 'none'}`,
    `- **Split:** ${part === undefined ? 'none' : `part ${part} of ${supercard.series.length}`}`,
    `- **Render:** ${inline(pagePath(id))}`,
  ].join('\n');
}
