import { numberOf } from '../shared/stretches.ts';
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
