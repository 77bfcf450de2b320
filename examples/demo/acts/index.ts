import type { Act } from './act.ts';
import { card } from './card.ts';
import { evidence } from './evidence.ts';
import { plan } from './plan.ts';
import { research } from './research.ts';
import { testSpec } from './test-spec.ts';

/** In the order in which they play. */
export const ACTS: Act[] = [research, plan, testSpec, card, evidence];
