import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import { type Label, readFields } from '../../../markdown/fields.ts';
import type { Range, Section } from '../../../markdown/outline.ts';
import { bodyOf, isTitle, passages, within } from '../../../markdown/query.ts';
import { fold } from '../../../markdown/words.ts';
import { citations } from './citations.ts';
import { type Confidence, readConfidence } from './confidence.ts';

export const PARTS = {
  confirmation: { name: 'Fact Confirmation', spellings: /^(\d+ )?facts?( confirmation)?$/ },
  comparison: { name: 'Reference Comparison', spellings: /^(\d+ )?((reference )?comparison|compare with reference)$/ },
  conclusion: { name: 'Conclusion', spellings: /^(\d+ )?conclusion$/ },
  confidence: { name: 'Confidence', spellings: /^(\d+ )?confidence$/ },
} satisfies Record<string, Label>;

const HEADING = /^(?:dimension(?: \d+)? ?[:.—–-]|regarding) ?/i;

export interface Conclusion extends Range {
  dimension: string;
  file: string;
  facts: number[];
  comparison: string;
  text: string;
  confidence: Confidence | undefined;
}

export interface Reasoning {
  document: Document;
  conclusions: Conclusion[];
}

export const readReasoning = once((document: Document): Reasoning => {
  const isPart = ({ title }: Section): boolean =>
    Object.values(PARTS).some(({ spellings }) => spellings.test(fold(title)));
  const candidates = document.sections.filter((section) => !isTitle(document, section) && !isPart(section));
  const read = candidates.map((section) => ({ section, conclusion: readConclusion(document, section) }));
  // A heading that only groups dimensions is not one itself.
  const concluded = read.flatMap(({ conclusion }) => (conclusion.text ? [conclusion] : []));
  const isInnermost = (section: Section): boolean => within(concluded, bodyOf(section)).length === 0;
  const conclusions = read.filter(
    ({ section, conclusion }) => HEADING.test(section.title) || (conclusion.text && isInnermost(section)),
  );
  return { document, conclusions: conclusions.map(({ conclusion }) => conclusion) };
});

function readConclusion(document: Document, section: Section): Conclusion {
  const body = bodyOf(section);
  const textOf = (range: Range): string =>
    passages(document, range)
      .map(({ text }) => text)
      .join(' ');
  const fields = readFields(document, body, PARTS);
  const part = (key: keyof typeof PARTS): string => {
    const heading = within(document.sections, body).find(({ title }) => PARTS[key].spellings.test(fold(title)));
    return heading ? textOf(heading) : (fields[key]?.text ?? '');
  };
  return {
    dimension: section.title.replace(HEADING, ''),
    file: document.path,
    line: section.line,
    end: section.end,
    facts: citations(textOf(body), 'fact'),
    comparison: part('comparison'),
    text: part('conclusion'),
    confidence: readConfidence(part('confidence')),
  };
}
