import { once } from '../../base/memo.ts';
import { findSection, whole } from '../../markdown/query.ts';
import { fold, words } from '../../markdown/words.ts';
import { amountOf } from './documents/block/amount.ts';
import { type Breakdown, claimsIn, wordsOf } from './documents/breakdown.ts';
import { PARTS } from './documents/breakdown-parts.ts';
import { unitOf } from './units.ts';

// What a breakdown can vouch for: its numbers, and its exact words.

const NUMERAL =
  /(?<![\p{L}\p{N}#]|\d[.,])(\d{1,3}(?:[ '’]\d{3})+(?!\d)|\d+(?:[.,]\d+)*)( ?(?:thousand|million|billion|trillion|bn|[kKMB])(?!\p{L}))?( ?(?:%|per ?cent\b))?/gu;
/** Only at the start of a word: in "3-5", "5%-10%" and "COVID-19" a dash joins. */
const SIGN = /(?<![^\s([“"=~≈<>≤≥$€£¥₹])[-−–±][$€£¥₹]?$/;
/** With one of these, "5%" may stand for "-5%". */
const FALL =
  /\b(minus|negative|below|down|less|fewer|lower|smaller|(fell|fall|drop|declin|decreas|reduc|shr[aiu]nk|los[est]|cut|deficit|sank|sav(e|ing))\w*)\b/i;
const LONGEST_REST = 300;
const SPELT = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');

export interface Numeral {
  text: string;
  amount: number | undefined;
  bare: number | undefined;
  /** Set after a dash that may as well be punctuation, and after "±". */
  hasEitherSign: boolean;
  isPercent: boolean;
  /** The words that follow it. */
  rest: string;
}

export function numeralsIn(text: string): Numeral[] {
  const said = text.replace(/\bhttps?:\/\/\S+/g, ' ');
  return [...said.matchAll(NUMERAL)].map(({ 0: all, 1: digits = '', 2: scale = '', 3: percent, index }) => {
    const before = said.slice(Math.max(0, index - 4), index);
    const sign = SIGN.exec(before)?.[0] ?? '';
    // "5 -10" may be a range.
    const hasEitherSign = /^[–±]/.test(sign) || (sign.startsWith('-') && /[\d%] -.?$/.test(before));
    const minus = sign && !hasEitherSign ? '-' : '';
    return {
      rest: said.slice(index + all.length, index + all.length + LONGEST_REST),
      text: minus ? sign + all : all,
      amount: amountOf(minus + digits + scale),
      bare: amountOf(minus + digits),
      hasEitherSign,
      isPercent: percent !== undefined,
    };
  });
}

export const tellsOfFall = (text: string): boolean => FALL.test(text);

/** The amounts that a written one may stand for. */
function readings(amount: number | undefined, hasEitherSign: boolean, mayBeFall: boolean): (number | undefined)[] {
  return amount !== undefined && amount > 0 && (hasEitherSign || mayBeFall) ? [amount, -amount] : [amount];
}

/** The numerals of a card's text that claim something. "Step 3" only counts the card's own list. */
export function claimedNumerals(text: string): Numeral[] {
  return numeralsIn(text.replace(/\b(step|part)s? \d+( (and|to|of) \d+)?/gi, ''));
}

const yearsIn = (text: string): string[] => text.match(/\b(?:1[5-9]|20)\d\d\b/g) ?? [];

/** The claimed numerals that are not years. */
export function figuresIn(text: string): Numeral[] {
  return claimedNumerals(text).filter((numeral) => !yearsIn(numeral.text).includes(numeral.text));
}

/** The unit of measure straight after a number, as written. */
export function unitAfter({ rest }: Numeral): string | undefined {
  const [, word = ''] = /^[\s-]?(\p{L}+)/u.exec(rest) ?? [];
  return unitOf(word) ? word : undefined;
}

export interface Support {
  /** The units that it gives this amount in, if it never gives it in the numeral's own. */
  otherUnits(numeral: Numeral): string[];
  /** `mayBeFall` is whether the words around it may carry its sign. */
  hasNumber(numeral: Numeral, mayBeFall: boolean): boolean;
  hasWords(quotation: string): boolean;
}

/** All that it says of its topic. Older breakdowns leave much of that uncited. */
export const statedIn = once((breakdown: Breakdown) => supportOf(breakdown, () => true));

/** Only what it says with a source. */
export const sourcedIn = once((breakdown: Breakdown) => supportOf(breakdown, (cited) => cited.length > 0));

function supportOf(
  { document, metadata, sources, quotes, numbers }: Breakdown,
  counts: (cited: string[]) => boolean,
): Support {
  // These parts speak of the research, and not of the topic.
  const asides = [PARTS.brief, PARTS.log, PARTS.sources, PARTS.derivations].map(({ spellings }) =>
    findSection(document, spellings),
  );
  const paraphrases = new Set(quotes.flatMap(({ isParaphrase, line }) => (isParaphrase ? [line] : [])));
  const isAside = (line: number): boolean =>
    [metadata, ...asides].some((range) => range && range.line <= line && line <= range.end) || paraphrases.has(line);
  const said = [...claimsIn(document, whole(document)), ...quotes, ...numbers]
    .filter((claim) => !isAside(claim.line) && counts(claim.sources))
    .map(wordsOf);
  const years = sources.flatMap(({ text }) => yearsIn(text));

  const amounts = new Set([...said, ...years].flatMap(amountsIn));
  const percents = new Set(said.filter((text) => /%|per ?cent/i.test(text)).flatMap(amountsIn));
  const texts = [...said, ...sources.map(({ text }) => text)].map((text) => ` ${fold(text)} `);
  return {
    otherUnits(numeral) {
      const own = unitOf(unitAfter(numeral) ?? '');
      if (!own) return [];
      const given = unitsByAmount(said).get(numeral.amount);
      return !given || given.meant.has(own) ? [] : [...given.written];
    },
    hasNumber: (numeral, mayBeFall) =>
      readings(numeral.amount, numeral.hasEitherSign, mayBeFall).some((amount) =>
        (numeral.isPercent ? percents : amounts).has(amount),
      ),
    hasWords(quotation) {
      const pieces = piecesOf(quotation).map((piece) => ` ${piece} `);
      return texts.some((text) => pieces.every((piece) => text.includes(piece)));
    },
  };
}

/** An ellipsis or an editor's bracket stands for words that were left out. */
export function piecesOf(quotation: string): string[] {
  return quotation
    .split(/…|\.\.\.|\[[^[\]]*\]/)
    .map(fold)
    .filter(Boolean);
}

const unitsByAmount = once((said: string[]) => {
  const units = new Map<number | undefined, { written: Set<string>; meant: Set<unknown> }>();
  for (const numeral of said.flatMap((text) => numeralsIn(inDigits(text)))) {
    const given = units.get(numeral.amount) ?? { written: new Set(), meant: new Set() };
    units.set(numeral.amount, given);
    const written = unitAfter(numeral);
    if (written) given.written.add(written);
    // In "3 to 6 days" the unit comes some words later.
    given.meant.add(words(numeral.rest).map(unitOf).find(Boolean));
  }
  return units;
});

function inDigits(text: string): string {
  return text.replace(/\p{L}+/gu, (word) => {
    const number = /^an?$/i.test(word) ? 1 : SPELT.indexOf(word.toLowerCase());
    return number < 0 ? word : String(number);
  });
}

/** In digits or in words. */
export function amountsIn(text: string): (number | undefined)[] {
  const spelt = fold(text)
    .split(' ')
    .map((word) => SPELT.indexOf(word));
  const mayBeFall = tellsOfFall(text);
  return [
    ...numeralsIn(text).flatMap(({ amount, bare, hasEitherSign }) =>
      [amount, bare].flatMap((one) => readings(one, hasEitherSign, mayBeFall)),
    ),
    ...spelt.filter((number) => number >= 0).flatMap((number) => readings(number, false, mayBeFall)),
  ];
}
