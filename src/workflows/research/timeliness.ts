export const LEVELS = ['critical', 'high', 'medium', 'low'] as const;
export type Level = (typeof LEVELS)[number];

/** How old a source may be, in months. */
export const WINDOWS: Record<Level, number | undefined> = { critical: 6, high: 12, medium: 24, low: undefined };

export type Timeliness = 'valid' | 'needs_verification' | 'outdated';

/** The first and last day that a date such as `2026-03` can mean. */
export interface Period {
  from: string;
  to: string;
}

export function isFastMoving(level: Level | undefined): boolean {
  return level === 'critical' || level === 'high';
}

export function timeliness(published: Period | undefined, level: Level | undefined, asOf: string): Timeliness {
  const months = level && WINDOWS[level];
  if (!level) return 'needs_verification';
  if (!months) return 'valid';
  if (!published) return 'needs_verification';
  const earliest = monthsBefore(asOf, months);
  if (published.from >= earliest) return 'valid';
  return published.to < earliest && isFastMoving(level) ? 'outdated' : 'needs_verification';
}

function monthsBefore(date: string, months: number): string {
  const [year = 0, month = 1, day = 1] = date.split('-').map(Number);
  const lastDay = new Date(Date.UTC(year, month - months, 0));
  lastDay.setUTCDate(Math.min(day, lastDay.getUTCDate()));
  return lastDay.toISOString().slice(0, 10);
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH = String.raw`(?<month>${MONTHS.join('|')})[a-z]*\.?`;
const SPELLINGS = [
  /^(?<year>\d{4})(?:[-/.](?<month>\d{1,2})(?:[-/.](?<day>\d{1,2}))?)?(?![-/.]?\d)/,
  new RegExp(String.raw`^(?:(?<day>\d{1,2})(?:st|nd|rd|th|\.)? )?${MONTH},? (?<year>\d{4})\b`, 'i'),
  new RegExp(String.raw`^${MONTH} (?<day>\d{1,2})(?:st|nd|rd|th)?,? (?<year>\d{4})\b`, 'i'),
];

/** Reads the spellings that have one meaning. `01/02/2026` has two, and is not read. */
export function readDate(text: string): Period | undefined {
  const bare = text.replace(/^(last )?(updated|published|released):? /i, '');
  const { year, month, day } = SPELLINGS.map((spelling) => spelling.exec(bare)?.groups).find(Boolean) ?? {};
  if (!year) return undefined;
  if (!month) return { from: `${year}-01-01`, to: `${year}-12-31` };
  const monthNumber = Number(month) || MONTHS.indexOf(month.toLowerCase()) + 1;
  const days = new Date(Date.UTC(Number(year), monthNumber, 0)).getUTCDate();
  if (monthNumber < 1 || monthNumber > 12 || (day && (Number(day) < 1 || Number(day) > days))) return undefined;
  const on = (date: number | string): string =>
    `${year}-${String(monthNumber).padStart(2, '0')}-${String(date).padStart(2, '0')}`;
  return { from: on(day ?? 1), to: on(day ?? days) };
}

// Acronyms keep their case, so that "rag" and "ar" in ordinary words do not count.
const TRIGGERS = [
  /\b(LLMs?|GPT(?:-\d\w*)?|ChatGPT|Claude|Gemini|RAG|AR\/VR|Web3)\b/g,
  /\b(AI agents?|large language models?|vector databases?|prompt engineering|kubernetes|serverless|container runtimes?|quantum computing|blockchain|cryptocurrenc(?:y|ies))\b/gi,
];

/** The words in a text that mark a topic whose sources age within months. */
export function triggerWords(text: string): string[] {
  const found = TRIGGERS.flatMap((pattern) => text.match(pattern) ?? []);
  return [...new Map(found.map((word) => [word.toLowerCase(), word])).values()];
}
