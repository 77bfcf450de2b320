import { countedWords } from './documents/block/spans.ts';
import type { Block } from './documents/card.ts';

/** Flesch–Kincaid grade and Flesch reading ease, each to one decimal. */
export interface Readability {
  grade: number;
  ease: number;
  wordsPerSentence: number;
}

/** The formulas say nothing of a shorter text. */
const FEWEST_WORDS = 20;

export function readabilityOf({ prose, words, sentences, type }: Block): Readability | undefined {
  if (!type.isProse || words < FEWEST_WORDS) return undefined;
  const syllablesPerWord = countedWords(prose).reduce((sum, word) => sum + syllables(word), 0) / words;
  const wordsPerSentence = words / Math.max(1, sentences);
  const rounded = (score: number): number => Math.round(10 * score) / 10;
  return {
    grade: rounded(0.39 * wordsPerSentence + 11.8 * syllablesPerWord - 15.59),
    ease: rounded(206.835 - 1.015 * wordsPerSentence - 84.6 * syllablesPerWord),
    wordsPerSentence: rounded(wordsPerSentence),
  };
}

/** The format's own estimate: vowel groups, less a silent ending. */
function syllables(word: string): number {
  const letters = word.toLowerCase().replace(/[^a-z]/g, '');
  if (letters.length <= 3) return 1;
  return letters.replace(/(?:ed|[^aeiouy]es?)$/, '').match(/[aeiouy]+/g)?.length ?? 1;
}
