import type { Answer } from '../../../src/engine/judgments.ts';

/** The agent vouches for each of these checks, for the reason given. */
export function yes(reasons: Record<string, string>): Answer[] {
  return Object.entries(reasons).map(([id, reason]) => ({ id, answer: 'yes', reason }));
}
