const ALWAYS =
  'fast|quick(ly)?|properly|correctly|appropriate(ly)?|reasonabl[ey]|acceptabl[ey]|smooth(ly)?|gracefully|as expected|works?';

/** Finds the words that no test can check: those that every method bans, and a method's own. */
export function vagueWords(own: RegExp): RegExp {
  return new RegExp(String.raw`\b(${ALWAYS}|${own.source})\b`, 'i');
}
