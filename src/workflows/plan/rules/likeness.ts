import { byText, once } from '../../../engine/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import { passages } from '../../../markdown/query.ts';
import { words } from '../../../markdown/words.ts';

const FILLER =
  /^(the|and|for|with|that|this|are|its|from|each|every|all|any|has|have|will|into|when|than|then|[a-z]{1,2})$/;

/** The words that carry a text's meaning, cut short so that "retries" and "retrying" agree. */
const terms = byText(
  (text) => new Set(words(text).flatMap((word) => (FILLER.test(word) ? [] : [word.replace(/s$/, '').slice(0, 4)]))),
);

/** Paragraphs, list items and table rows, each with the heading above it. */
const paragraphsOf = once((document: Document) => {
  const continued = new Set(document.prose.filter(({ opensParagraph }) => !opensParagraph).map(({ line }) => line));
  const texts: string[] = [];
  for (const { line, text } of passages(document)) {
    const above = continued.has(line) ? texts.pop() : document.sections.findLast((one) => one.line < line)?.title;
    texts.push(`${above ?? ''} ${text}`);
  }
  return texts.map((text) => ({ text, terms: terms(text) }));
});

/** Whether one paragraph of a document holds this share of a statement's words, and `marker` if one is given. */
export function passageLike(document: Document, statement: string, share: number, marker?: string): boolean {
  const wanted = [...terms(statement)];
  return paragraphsOf(document).some(
    (paragraph) =>
      wanted.filter((term) => paragraph.terms.has(term)).length >= Math.max(1, share * wanted.length) &&
      (marker === undefined || paragraph.text.split(/[^\w-]+/).includes(marker)),
  );
}
