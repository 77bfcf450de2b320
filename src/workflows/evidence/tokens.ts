/** A word, a number or a sign that carries meaning. Other punctuation, and markup, is no token. */
export interface Token {
  text: string;
  start: number;
  end: number;
  /** Whether it may be one word with the token before it: they touch, or only a hyphen parts them. */
  joined: boolean;
  /** Whether a sentence or a clause ended before it. */
  afterStop: boolean;
}

const IDEOGRAPH = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]`;
const LETTER = String.raw`(?:(?!${IDEOGRAPH})[\p{L}\p{M}])`;
// A number is whole with its sign, its decimals, its range and its exponent, so that no part of one matches another.
const NUMBER = String.raw`(?:(?<![\p{L}\p{N}])[-−.](?=\p{N}))?\p{N}+(?:[-–−.,:/^]{1,2}\p{N}+)*`;
const TOKEN = String.raw`${IDEOGRAPH}|${NUMBER}|${LETTER}+(?:['’ʼ]${LETTER}+)*(?:\+\+|#)?|!=|[<>≤≥=≠%‰±×+\p{Sc}]`;
const HYPHENATION = /^(?:[-‐‑\u00AD](?:[ \t]*\r?\n\s*)?|[_\u200B\u2060]|)$/;
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: word, index: start } of text.matchAll(new RegExp(TOKEN, 'gu'))) {
    const before = tokens.at(-1);
    const gap = text.slice(before?.end ?? 0, start);
    const spelled = normal(word);
    const joined = before !== undefined && HYPHENATION.test(gap) && canJoin(before.text, spelled);
    tokens.push({
      text: spelled,
      start,
      end: start + word.length,
      joined,
      afterStop: /[.,;:!?—|\f]|\n\s*[\n#*-]/.test(gap),
    });
  }
  return tokens;
}

function normal(word: string): string {
  // Compatibility forms undo ligatures, but would also turn 10² into 102.
  if (!/\p{N}/u.test(word)) return word.normalize('NFKC').toLowerCase().replace(/[’ʼ]/g, "'");
  return word
    .replace(/[⁰¹²³⁴-⁹]+/g, (digits) => `^${[...digits].map((digit) => RAISED.indexOf(digit)).join('')}`)
    .replace(/[–−]/g, '-');
}

function canJoin(a: string, b: string): boolean {
  return (
    /[\p{L}\p{N}]$/u.test(a) &&
    /^[\p{L}\p{N}]/u.test(b) &&
    !(isNumber(a) && isNumber(b)) &&
    !new RegExp(IDEOGRAPH, 'u').test(a + b)
  );
}

export function isNumber(token: string): boolean {
  return /\p{N}/u.test(token);
}
