import type { Period } from '../evidence/dates.ts';

export const LEVELS = ['critical', 'high', 'medium', 'low'] as const;
export type Level = (typeof LEVELS)[number];

/** How old a source may be, in months. */
export const WINDOWS: Record<Level, number | undefined> = { critical: 6, high: 12, medium: 24, low: undefined };

export type Timeliness = 'valid' | 'needs_verification' | 'outdated';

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
