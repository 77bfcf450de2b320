import type { Judgment } from '../../engine/workflow.ts';
import { appliesTo, CONSTRAINTS } from './constraints.ts';
import type { Supercard } from './supercard.ts';

/** The gates and invariants that no rule can decide. */
export const JUDGMENTS = CONSTRAINTS.flatMap((constraint): Judgment<Supercard>[] => {
  const { id, question } = constraint;
  const applies = (supercard: Supercard): boolean => appliesTo(constraint, supercard);
  return question ? [{ id, question, blocking: true, unconditional: true, applies }] : [];
});
