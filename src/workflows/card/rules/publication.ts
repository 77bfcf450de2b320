import { once } from '../../../base/memo.ts';
import { readable } from '../../../base/refusal.ts';
import { type Finding, finding, flag, type RuleDescription } from '../../../engine/findings.ts';
import { readLedger } from '../../../engine/ledger.ts';
import type { Project } from '../../../engine/project.ts';
import { listOf } from '../../../markdown/words.ts';
import { changedFacts, hasNewerResearch, PUBLISH } from '../gates/publish.ts';
import { readSupercard, type Supercard } from '../supercard.ts';

// A published card stays approved while its report only grows. These say what has changed under it since.

const AFTER_PUBLISHING = 'the breakdown of a published card that names F1';
const PUBLISHED = '- [F1] A shed sheds 120 litres. [S1]\n';

const factChanged: RuleDescription = {
  id: 'card-fact-changed',
  severity: 'warning',
  why: 'A published card may no longer be true once a fact that it draws on has been reworded.',
  example: { file: AFTER_PUBLISHING, bad: PUBLISHED.replace('sheds', 'never sheds'), good: PUBLISHED },
};

const researchChanged: RuleDescription = {
  id: 'card-research-changed',
  severity: 'info',
  why: 'The breakdown is no longer the one that a person approved with the card.',
  example: { file: AFTER_PUBLISHING, bad: `${PUBLISHED}- [F2] A roof sheds more. [S1]\n`, good: PUBLISHED },
};

export const publicationRules = [factChanged, researchChanged];

const approvalsIn = once((project: Project) => {
  const approvals = readLedger(project).records.filter(({ gate, approves }) => gate === PUBLISH && approves);
  return new Map(approvals.map((approval) => [approval.run ?? '', approval]));
});

/** A card whose breakdown has changed since it was published. One that cannot be read is reported by its own run. */
function withNewerResearch(project: Project, id: string): Supercard | undefined {
  const approval = approvalsIn(project).get(id);
  const supercard =
    approval && readable(() => readSupercard(project, { id, place: {}, round: undefined, decisions: [approval] }));
  return supercard && hasNewerResearch(supercard) ? supercard : undefined;
}

/** Whether a published card draws on a fact that has changed since. */
export function isOvertaken(project: Project, id: string): boolean {
  const supercard = withNewerResearch(project, id);
  return supercard !== undefined && changedFacts(supercard).length > 0;
}

export function checkPublished(project: Project): Finding[] {
  return [...approvalsIn(project).keys()].flatMap((id) => withNewerResearch(project, id) ?? []).flatMap(changesUnder);
}

function changesUnder(supercard: Supercard): Finding[] {
  const { id, breakdown } = supercard;
  if (!breakdown) return [];
  const changed = changedFacts(supercard);
  const at = {
    file: breakdown.document.path,
    line: breakdown.facts.find((fact) => changed.includes(fact.id))?.line ?? 1,
  };
  const publishIt = `card_publish with run "${id}" asks the person, and publishes the breakdown as it is now.`;
  if (changed.length === 0) {
    const message = `This breakdown has changed since ${id} was published, though no fact that it draws on has.`;
    return [finding(researchChanged, flag(at, message, publishIt))];
  }
  const message = `${listOf(changed)} changed after ${id} was published with it.`;
  return [finding(factChanged, flag(at, message, `See that the card still holds. Then ${publishIt}`))];
}
