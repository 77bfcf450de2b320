import { byText, once } from '../../base/memo.ts';
import type { Document } from '../../markdown/document.ts';
import { passages } from '../../markdown/query.ts';
import { words } from '../../markdown/words.ts';

// Whether one text says what another does: in much the same words, or word for word.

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

/** So many words in a row are a copy, and no chance. */
const RUN = 6;

/** Each word, with its line and the run of words that it opens. */
const wordsOf = once((document: Document) => {
  const all = passages(document).flatMap(({ line, text }) => words(text).map((word) => ({ line, word })));
  const plain = all.map(({ word }) => word);
  return all.map(({ line }, at) => ({ line, run: at + RUN <= all.length ? plain.slice(at, at + RUN).join(' ') : '' }));
});

export interface Copy {
  /** The line of each word that lies in a run which the original has too. */
  lines: number[];
  originalWords: number;
}

export const copiedFrom = once((original: Document) => {
  const known = new Set(wordsOf(original).map(({ run }) => run));
  return once((document: Document): Copy => {
    const lines: number[] = [];
    let copiedUntil = 0;
    for (const [at, { line, run }] of wordsOf(document).entries()) {
      if (run && known.has(run)) copiedUntil = at + RUN;
      if (at < copiedUntil) lines.push(line);
    }
    return { lines, originalWords: wordsOf(original).length };
  });
});
