import { grouped } from '../../base/lists.ts';
import { byText, once } from '../../base/memo.ts';
import type { Document } from '../../markdown/document.ts';
import { passages, sectionsAbove } from '../../markdown/query.ts';
import { words } from '../../markdown/words.ts';

// Whether one text says what another does: in much the same words, or word for word.

const FILLER =
  /^(the|and|for|with|that|this|are|its|from|each|every|all|any|has|have|will|into|when|than|then|[a-z]{1,2})$/;

/** The words that carry a text's meaning, cut short so that "retries" and "retrying" agree. */
const terms = byText(
  (text) => new Set(words(text).flatMap((word) => (FILLER.test(word) ? [] : [word.replace(/s$/, '').slice(0, 4)]))),
);

/** Paragraphs, list items and table rows, each with the heading above it, by their terms. */
const paragraphsOf = once((document: Document) => {
  const continued = new Set(document.prose.filter(({ opensParagraph }) => !opensParagraph).map(({ line }) => line));
  const texts: string[] = [];
  for (const { line, text } of passages(document)) {
    const above = continued.has(line) ? texts.pop() : sectionsAbove(document, line).at(-1)?.title;
    texts.push(`${above ?? ''} ${text}`);
  }
  const paragraphs = texts.map((text) => ({ text, terms: terms(text) }));
  return grouped(paragraphs.flatMap((paragraph) => [...paragraph.terms].map((term) => [term, paragraph])));
});

/** Whether one paragraph of a document holds this share of a statement's words, and `marker` if one is given. */
export function passageLike(document: Document, statement: string, share: number, marker?: string): boolean {
  const wanted = [...terms(statement)];
  const needed = Math.max(1, Math.ceil(share * wanted.length));
  const rarestFirst = wanted.map((term) => paragraphsOf(document).get(term) ?? []).sort((a, b) => a.length - b.length);
  // A paragraph that lacks all of these lacks too many.
  return rarestFirst
    .slice(0, wanted.length - needed + 1)
    .flat()
    .some(
      (paragraph) =>
        wanted.filter((term) => paragraph.terms.has(term)).length >= needed &&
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
