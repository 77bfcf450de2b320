import type { Project } from '../../engine/project.ts';
import { count } from '../../markdown/words.ts';
import { inline } from '../../markdown/write.ts';
import { idRanges, numberOf } from '../shared/stretches.ts';
import { beatName } from './documents/breakdown-parts.ts';
import type { Card } from './documents/card.ts';
import { openEntry, setCounted } from './documents/derivation.ts';
import { metadataValue } from './documents/metadata.ts';
import { cardName, pagePath } from './layout.ts';
import { ALL_BEATS, bandText, TARGETS } from './modes.ts';
import type { Supercard } from './supercard.ts';

/** How much of its breakdown a card kept. The parts of a series are counted together. */
export interface Conversion {
  beats: number[];
  kept: string[];
  dropped: string[];
  /** Absent where the breakdown marks no facts, or the card names none. */
  percent: number | undefined;
}

export function conversionOf({ series, breakdown }: Supercard): Conversion {
  const blocks = series.flatMap(({ card }) => card.blocks);
  const named = new Set(blocks.flatMap(({ facts }) => facts));
  const all = [...new Set(breakdown?.facts.map(({ id }) => id))].sort((a, b) => numberOf(a) - numberOf(b));
  const kept = all.filter((id) => named.has(id));
  return {
    beats: ALL_BEATS.filter((beat) => blocks.some((block) => block.beat === beat && block.type.role !== 'structure')),
    kept,
    dropped: all.filter((id) => !named.has(id)),
    percent: kept.length > 0 ? Math.round((100 * kept.length) / all.length) : undefined,
  };
}

export function conversionText(supercard: Supercard): string {
  const { beats, kept, dropped, percent } = conversionOf(supercard);
  const { mode, series } = supercard;
  const facts = percent === undefined ? [] : [`${kept.length} of ${kept.length + dropped.length} facts (${percent}%)`];
  const aim = mode && percent !== undefined ? `; a ${mode} aims at ${bandText(TARGETS[mode].facts)}%` : '';
  const subject = series.length > 1 ? `The ${series.length} parts keep` : 'It keeps';
  return `${subject} ${[`${beats.length} of 7 beats`, ...facts].join(' and ')}${aim}.`;
}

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
