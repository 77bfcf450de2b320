import type { SectionName } from '../../../markdown/edit.ts';
import { BEATS } from './card.ts';
import { emptyTable } from './columns.ts';
import { type MetadataForm, type MetadataValues, writeHeader } from './metadata.ts';

export const PARTS = {
  brief: { title: '0. Research brief', spellings: /^(0 )?research brief$/ },
  log: { title: '1. Research log', spellings: /^(1 )?research log$/ },
  synthesis: { title: '2. Executive synthesis', spellings: /^(2 )?executive (synthesis|summary)$/ },
  sources: { title: 'Source register', spellings: /^source regist(er|ry)$/ },
  quotes: { title: 'Key quotes bank', spellings: /^(key )?quotes( bank)?$/ },
  numbers: { title: 'Numbers & data bank', spellings: /^numbers( and)?( data)?( bank)?$/ },
  contested: { title: 'Contested claims', spellings: /^contested claims$/ },
  open_questions: { title: 'Open questions & gaps', spellings: /^open questions\b/ },
  assessment: { title: 'Confidence assessment', spellings: /^confidence assessment$/ },
  derivations: { title: 'Card derivation log', spellings: /^(card )?derivation log$/ },
} satisfies Record<string, SectionName>;

export const beatName = (beat: number): string => BEATS[beat - 1] ?? `Beat ${beat}`;

export function beatSection(beat: number): SectionName {
  return { title: `Beat ${beat} — ${beatName(beat)}`, spellings: new RegExp(`^beat ${beat}\\b`) };
}

export const SOURCE_REGISTER = {
  section: PARTS.sources,
  columns: {
    key: { name: 'key', spellings: /^(key|id)$/ },
    source: { name: 'source (author, title, publisher/year, URL)', spellings: /^source\b/ },
    type: { name: 'type', spellings: /^type$/ },
    reliability: { name: 'reliability', spellings: /^reliability$/ },
    supports: { name: 'what it supports', spellings: /supports$/ },
  },
};

export const NUMBERS_BANK = {
  section: PARTS.numbers,
  columns: {
    value: { name: 'value', spellings: /^value$/ },
    units: { name: 'units', spellings: /^units?$/ },
    measures: { name: 'what it measures', spellings: /measures$/ },
    source: { name: 'source', spellings: /^sources?$/ },
    population: { name: 'date / population', spellings: /^date\b|population$/ },
    confidence: { name: 'confidence', spellings: /^confidence$/ },
  },
};

/** Every heading in its order, with nothing under it yet. */
export function newBreakdown(form: MetadataForm, topic: string, metadata: MetadataValues): string {
  const headings = (...names: SectionName[]): string[] => names.map(({ title }) => `## ${title}`);
  return [
    writeHeader(form, `BREAKDOWN — ${topic}`, metadata),
    ...headings(PARTS.brief, PARTS.log, PARTS.synthesis),
    '# The seven beats',
    ...headings(...BEATS.map((_, index) => beatSection(index + 1))),
    '# Research apparatus',
    ...headings(PARTS.sources),
    emptyTable(SOURCE_REGISTER),
    ...headings(PARTS.quotes, PARTS.numbers),
    emptyTable(NUMBERS_BANK),
    ...headings(PARTS.contested, PARTS.open_questions, PARTS.assessment, PARTS.derivations),
  ].join('\n\n');
}
