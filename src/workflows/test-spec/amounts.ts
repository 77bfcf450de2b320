import { firstBy } from '../../base/lists.ts';
import { POINTERS } from './quantifiable.ts';

// Reads the numbers in an expected result, so that two statements of it can be compared.

interface Limit {
  text: string;
  /** Such as `p95`. Empty where the limit holds for every measurement. */
  statistic: string;
  dimension: string;
  isUpper: boolean;
  amount: number;
}

const UNITS: [spellings: RegExp, dimension: string, scale: number][] = [
  [/^(ms|milliseconds?)$/, 'time', 1],
  [/^(s|secs?|seconds?)$/, 'time', 1000],
  [/^(mins?|minutes?)$/, 'time', 60_000],
  [/^ki?b$/, 'size', 1],
  [/^mi?b$/, 'size', 1024],
  [/^gi?b$/, 'size', 1024 ** 2],
  [/^(rps|req\/s|requests\/s)$/, 'rate', 1],
  [/^%$/, 'share', 1],
];

const NUMBER = String.raw`\d+(?:,\d{3}(?!\d))*(?:\.\d+)?`;
const UPPER = '≤|<=?|at most|under|below|within|up to|(?:less|no more) than';
const LIMIT = new RegExp(`(?:(${UPPER})|≥|>=?|at least|above|(?:more|no less) than) ?(${NUMBER}) ?([a-z/]+|%)`, 'gi');
const VALUE = new RegExp(String.raw`(?:^\W*?|(?<!\p{L})(\p{L}+)[^\p{L}\d]+?)(-?${NUMBER})`, 'gu');
export const STATISTIC = /\b(p\d{2}(\.\d+)?|median|mean|average)\b/i;

const amountOf = (number: string): number => Number(number.replaceAll(',', ''));

function limitsIn(text: string): Limit[] {
  return text.split(/[;,.] | and /).flatMap((clause) => {
    const statistic = STATISTIC.exec(clause)?.[0].toLowerCase() ?? '';
    return [...clause.matchAll(LIMIT)].flatMap(([all, upper, number = '', spelling = '']) => {
      const unit = UNITS.find(([spellings]) => spellings.test(spelling.toLowerCase()));
      if (!unit) return [];
      const [, dimension, scale] = unit;
      return [{ text: all, statistic, dimension, isUpper: upper !== undefined, amount: amountOf(number) * scale }];
    });
  });
}

/** A limit of `required` that `stated` lets a system miss. Among several of a kind, any pair that agrees clears it. */
export function looserLimit(stated: string, required: string): { stated: string; required: string } | undefined {
  const [own, theirs] = [limitsIn(stated), limitsIn(required)];
  for (const limit of firstBy(theirs, (one) => [one.dimension, one.isUpper, one.statistic].join()).values()) {
    const isAlike = ({ dimension, isUpper, statistic }: Limit): boolean =>
      dimension === limit.dimension && isUpper === limit.isUpper && [statistic, ''].includes(limit.statistic);
    const slack = ({ amount }: Limit): number => (limit.isUpper ? amount : -amount);
    const loosest = theirs.filter(isAlike).reduce((most, other) => Math.max(most, slack(other)), -Infinity);
    const alike = own.filter(isAlike);
    if (alike[0] && alike.every((one) => slack(one) > loosest)) return { stated: alike[0].text, required: limit.text };
  }
  return undefined;
}

/** Each exact value, with the word before it, which is taken to say what it is the value of. */
function valuesIn(text: string): { name: string; amount: number }[] {
  const exact = text.replace(POINTERS, '').replace(LIMIT, '').toLowerCase();
  return [...exact.matchAll(VALUE)].map(([, name = '', number = '']) => ({ name, amount: amountOf(number) }));
}

/** Whether both give a value for the same thing, and neither has the other's anywhere. */
export function valuesDiffer(stated: string, required: string): boolean {
  const [own, theirs] = [valuesIn(stated), valuesIn(required)];
  const unmatched = (values: typeof own, others: typeof own): string[] => {
    const amounts = new Set(others.map(({ amount }) => amount));
    return values.filter(({ amount }) => !amounts.has(amount)).map(({ name }) => name);
  };
  const names = new Set(unmatched(theirs, own));
  return unmatched(own, theirs).some((name) => names.has(name));
}

const COUNTED = /(?<![\w.-])(\d+(?:\.\d+)?) ?(%|\p{L}+)/gu;
const STATUS = /\b(?:HTTP|status) (\d{3})/gi;
const NO_UNIT = /^(and|or|to|in|of|for|with|is|on|at|then)$/;

/** Amounts with what they count: "2 packages" and "HTTP 200". */
function countsIn(text: string): { text: string; unit: string; amount: number }[] {
  const singular = (word: string): string => word.toLowerCase().replace(/(?<=...)s$/, '');
  const counts = [...text.matchAll(COUNTED), ...text.matchAll(STATUS)];
  return counts
    .map(([all, number, unit = 'http']) => ({ text: all, unit: singular(unit), amount: Number(number) }))
    .filter(({ unit }) => !NO_UNIT.test(unit));
}

/** The first thing that both count, and of which they share no amount. */
export function differingCount(stated: string, other: string): { stated: string; other: string } | undefined {
  const [own, theirs] = [countsIn(stated), countsIn(other)];
  const counted = new Set(own.map(({ amount, unit }) => `${amount} ${unit}`));
  const shared = new Set(theirs.flatMap(({ amount, unit }) => (counted.has(`${amount} ${unit}`) ? [unit] : [])));
  const counterparts = firstBy(own, ({ unit }) => unit);
  for (const { text, unit } of theirs) {
    const counterpart = counterparts.get(unit);
    if (counterpart && !shared.has(unit)) return { stated: counterpart.text, other: text };
  }
  return undefined;
}
