import { clip } from '../../markdown/words.ts';
import type { Quoted } from './observation.ts';
import { isNumber, type Token, tokenize } from './tokens.ts';

export interface Searchable {
  kind: string;
  text: string;
  incomplete?: string | undefined;
}

/** A range of tokens; `to` is excluded. */
interface Span {
  from: number;
  to: number;
}

const NEGATION = /^(not|no|never|cannot|neither|nor|without|hardly|rarely|\w+n't|不|没|非)$/;
const MAGNITUDE = /^(%|‰|percent|hundred|thousand|million|billion|trillion|dozen)$/;
const ELLIPSIS = /\[(?:\.{3}|…)\]|\.{3}|…/;
/** How many tokens an ellipsis may stand for. */
const LONGEST_OMISSION = 60;
/** How far back in its clause a "not" may still turn a quotation round. */
const NEGATION_REACH = 3;
const NEAREST_CHARACTERS = 200;

/** Prepares a page, and returns the function that looks for words in it. */
export function quotationFinder(page: Searchable): (quotation: string) => Quoted {
  const tokens = tokenize(page.text);
  const stream = new Stream(tokens);

  return (quotation) => {
    const parts = quotation
      .split(ELLIPSIS)
      .map(tokenize)
      .filter((part) => part.length > 0);
    if (parts.length === 0) return { result: 'cannot_tell', reason: 'the quotation has no words' };
    const starts = matches(
      tokens,
      parts.map((part) => stream.occurrences(part)),
    );
    const clear = tokens[starts.find((from) => !followsNegation(tokens, from, NEGATION_REACH)) ?? -1];
    if (clear) return { result: 'found', place: placeOf(page, clear.start) };
    if (starts.some((from) => !followsNegation(tokens, from, 1))) {
      return { result: 'cannot_tell', reason: 'the words are there, soon after a negation: quote the whole clause' };
    }
    if (page.incomplete) return { result: 'cannot_tell', reason: page.incomplete };
    return { result: 'not_found', nearest: nearest(page.text, tokens, parts.flat()) };
  };
}

/** Tokens run together, so that a word which a line break or a hyphen splits is still found. */
class Stream {
  readonly letters: string;
  /** The index of the token that starts at an offset. */
  readonly starts = new Map<number, number>();

  constructor(readonly tokens: Token[]) {
    let offset = 0;
    tokens.forEach(({ text }, index) => {
      this.starts.set(offset, index);
      offset += text.length;
    });
    this.starts.set(offset, tokens.length);
    this.letters = tokens.map(({ text }) => text).join('');
  }

  occurrences(words: Token[]): Span[] {
    const wanted = new Stream(words);
    const spans: Span[] = [];
    for (let at = this.letters.indexOf(wanted.letters); at >= 0; at = this.letters.indexOf(wanted.letters, at + 1)) {
      const [from, to] = [this.starts.get(at), this.starts.get(at + wanted.letters.length)];
      if (from === undefined || to === undefined || this.tokens[from]?.joined || this.tokens[to]?.joined) continue;
      if (this.partsLike(wanted, at)) spans.push({ from, to });
    }
    return spans;
  }

  /** A space on one side needs a space or a hyphen on the other: "not able" is not "notable". */
  private partsLike(wanted: Stream, at: number): boolean {
    for (let offset = 1; offset < wanted.letters.length; offset++) {
      const [here, there] = [this.tokenAt(at + offset), wanted.tokenAt(offset)];
      if ((here && !there && !here.joined) || (there && !here && !there.joined)) return false;
    }
    return true;
  }

  private tokenAt(offset: number): Token | undefined {
    return this.tokens[this.starts.get(offset) ?? -1];
  }
}

/** The first token of each place where the parts follow each other, with no negation left out between or after them. */
function matches(tokens: Token[], [first = [], ...rest]: Span[][]): number[] {
  const follows = (before: Span | undefined, candidates: Span[]): Span | undefined =>
    before &&
    candidates.find(
      ({ from }) =>
        from >= before.to && from - before.to <= LONGEST_OMISSION && !negates(tokens.slice(before.to, from)),
    );
  return first.flatMap((opening) => {
    const closing = rest.reduce(follows, opening);
    return closing && !isCutShort(tokens, closing.to) ? [opening.from] : [];
  });
}

function negates(tokens: Token[]): boolean {
  return tokens.some(({ text }, index) => NEGATION.test(text) && tokens[index + 1]?.text !== 'only');
}

function followsNegation(tokens: Token[], from: number, reach: number): boolean {
  let start = from;
  while (start > 0 && from - start < reach && !tokens[start]?.afterStop) start--;
  return negates(tokens.slice(start, from));
}

function isCutShort(tokens: Token[], to: number): boolean {
  const [last, next] = [tokens[to - 1], tokens[to]];
  if (!last || !next || next.afterStop) return false;
  return /^(not|never|no)$/.test(next.text) || (isNumber(last.text) && MAGNITUDE.test(next.text));
}

function placeOf({ kind, text }: Searchable, offset: number): string {
  const before = text.slice(0, offset);
  if (kind === 'pdf') return `page ${before.split('\f').length}`;
  if (kind !== 'html') return `line ${before.split('\n').length}`;
  const heading = `\n${before}`.lastIndexOf('\n# ');
  if (heading < 0) return /^# /m.test(text) ? 'above the first heading' : 'on a page without headings';
  return `under "${clip(text.slice(heading + 2, heading + 200).split('\n')[0] ?? '', 50)}"`;
}

/** The stretch of the page that shares most words with the quotation, if it shares half. */
function nearest(text: string, tokens: Token[], wanted: Token[]): string | undefined {
  const missing = new Map<string, number>();
  for (const { text: word } of wanted) missing.set(word, (missing.get(word) ?? 0) + 1);
  const shift = (token: Token | undefined, by: number): number => {
    const count = token && missing.get(token.text);
    if (!token || count === undefined) return 0;
    missing.set(token.text, count - by);
    return Math.max(count, count - by) > 0 ? by : 0;
  };

  const width = wanted.length + 2;
  let shared = 0;
  let best = { shared: 0, last: 0 };
  tokens.forEach((token, index) => {
    shared += shift(tokens[index - width], -1) + shift(token, 1);
    if (shared > best.shared) best = { shared, last: index };
  });
  if (best.shared * 2 < wanted.length) return undefined;
  const passage = tokens.slice(Math.max(0, best.last - width), best.last + 3);
  return clip(text.slice(passage[0]?.start, passage.at(-1)?.end), NEAREST_CHARACTERS);
}
