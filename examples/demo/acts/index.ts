import type { Act } from './act.ts';
import { research } from './research.ts';

/** In the order in which they play. */
export const ACTS: Act[] = [research];
