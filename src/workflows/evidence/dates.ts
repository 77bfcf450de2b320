import { twoDigits } from '../../markdown/words.ts';
/** The first and last day that a date such as `2026-03` can mean. */
export interface Period {
  from: string;
  to: string;
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH = String.raw`(?<month>${MONTHS.join('|')})[a-z]*\.?`;
const DAY = String.raw`(?<day>\d{1,2})(?:st|nd|rd|th|\.)?`;
const SPELLINGS = [
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?!\d)/,
  /^(?<year>\d{4}) ?[年년] ?(?<month>\d{1,2}) ?[月월](?: ?(?<day>\d{1,2}) ?[日일])?/,
  new RegExp(String.raw`^(?<year>\d{4})[- ]${MONTH}[- ](?<day>\d{1,2})\b`, 'i'),
  /^(?<year>\d{4})(?:[-/.](?<month>\d{1,2})(?:[-/.](?<day>\d{1,2}))?)?(?![-/.]?\d)/,
  /^(?<month>\d{1,2})[-/.](?<year>\d{4})\b/,
  new RegExp(`^(?:${DAY}(?: of)?[-/ ])?${MONTH},?[-/ ](?<year>\\d{4})\\b`, 'i'),
  new RegExp(String.raw`^${MONTH} ${DAY},? (?<year>\d{4})\b`, 'i'),
];
const EITHER_ORDER = /^(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?(\d{4})\b/;
const LEAD = /^((last )?(updated|published|released):? )?((mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?/i;

/** The days that a date such as `01/02/2026` can mean: day first, and month first. */
export function readingsOf(text: string): string[] {
  const [, first, second, year] = EITHER_ORDER.exec(text.replace(LEAD, '')) ?? [];
  const orders = year
    ? [periodOf({ year, month: second, day: first }), periodOf({ year, month: first, day: second })]
    : [];
  return [...new Set(orders.flatMap((period) => period?.from ?? []))];
}

/** Reads the spellings that have one meaning. `13/02/2026` has one; `01/02/2026` has two, and is not read. */
export function readDate(text: string): Period | undefined {
  const [only, other] = readingsOf(text);
  if (only) return other ? undefined : { from: only, to: only };
  const bare = text.replace(LEAD, '');
  return periodOf(SPELLINGS.map((spelling) => spelling.exec(bare)?.groups).find(Boolean) ?? {});
}

function periodOf({ year, month, day }: Record<string, string | undefined>): Period | undefined {
  if (!year) return undefined;
  if (!month) return { from: `${year}-01-01`, to: `${year}-12-31` };
  const monthNumber = Number(month) || MONTHS.indexOf(month.toLowerCase()) + 1;
  const days = new Date(Date.UTC(Number(year), monthNumber, 0)).getUTCDate();
  if (monthNumber < 1 || monthNumber > 12 || (day && (Number(day) < 1 || Number(day) > days))) return undefined;
  const on = (date: number | string): string => `${year}-${twoDigits(monthNumber)}-${twoDigits(Number(date))}`;
  return { from: on(day ?? 1), to: on(day ?? days) };
}

/** Time zones, and a page that goes up a day after it is dated. */
const GRACE_MS = 2 * 86_400_000;

/** The page's own newest date, where that is not what was claimed. A claim of any date that the page states is right. */
export function correctedDate(claimed: Period | undefined, stated: readonly string[]): string | undefined {
  const agrees = (day: string): boolean =>
    claimed !== undefined &&
    Date.parse(day) >= Date.parse(claimed.from) - GRACE_MS &&
    Date.parse(day) <= Date.parse(claimed.to) + GRACE_MS;
  return stated.some(agrees) ? undefined : stated.at(-1);
}
