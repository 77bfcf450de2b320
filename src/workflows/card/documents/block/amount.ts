import { isBlank } from '../../../../markdown/words.ts';

// Without Unicode classes, which would take longer to compile than a card takes to draw.
const NUMBER =
  /(?<sign>(?<!\w)[-−–][$€£¥₹]?)?(?<digits>\d{1,3}(?:[ '’]\d{3})+(?!\d)(?:[.,]\d+)?|\d+(?:[.,]\d+)*|\.\d+)(?<exponent>e[-+]?\d+)?(?: ?(?<scale>thousand|million|billion|trillion|bn|[kKMB])(?![A-Za-z]))?/;

const SCALES: Record<string, number> = {
  k: 1e3,
  thousand: 1e3,
  m: 1e6,
  million: 1e6,
  b: 1e9,
  bn: 1e9,
  billion: 1e9,
  trillion: 1e12,
};

/** The number that a chart plots for a cell: its first, with its sign, its separators and a scale such as "1.2M". */
export function amountOf(text: string): number | undefined {
  const { sign, digits, exponent = '', scale = '' } = NUMBER.exec(text)?.groups ?? {};
  if (digits === undefined) return undefined;
  const amount = Number(decimal(digits.replace(/[ '’]/g, '')) + exponent) * (SCALES[scale.toLowerCase()] ?? 1);
  return Number.isFinite(amount) ? (sign ? -amount : amount) : undefined;
}

/** A comma before three digits groups thousands. Any other comma is a decimal one. */
function decimal(digits: string): string {
  if (/^[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d+)?$/.test(digits)) return digits.replaceAll(',', '');
  if (/^\d{1,3}((\.\d{3})+,\d+|(\.\d{3}){2,})$/.test(digits)) return digits.replaceAll('.', '').replace(',', '.');
  return digits.replace(',', '.');
}

/** A cell that says that there is no value. A chart leaves a gap for it. */
export function isGap(text: string): boolean {
  return isBlank(text) || /^no data$/i.test(text);
}
