import type { Risk } from './documents/risks.ts';
import { riskRoundOf } from './layout.ts';
import { passageLike } from './likeness.ts';
import type { Plan } from './plan.ts';

/** The share of a mitigation's words that one paragraph has to hold. */
const SHARE = { alone: 0.6, besideId: 0.25 };

/** The documents that a risk names, and that do state its mitigation. A register or the report does not count. */
export function statedIn({ cited, report }: Plan, { id, mitigation, documents }: Risk): string[] {
  return documents
    .flatMap(({ name }) => cited.get(name) ?? [])
    .filter((one) => riskRoundOf(one.path) === 0 && one !== report)
    .filter((one) => passageLike(one, mitigation, SHARE.alone) || passageLike(one, mitigation, SHARE.besideId, id))
    .map(({ path }) => path);
}
