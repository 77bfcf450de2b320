import { readable } from '../../../base/refusal.ts';
import { type Finding, finding, flag, type RuleDescription } from '../../../engine/findings.ts';
import { nodeKey } from '../../../engine/graph.ts';
import { partHash } from '../../../engine/impact.ts';
import { type LedgerRecord, readLedger } from '../../../engine/ledger.ts';
import type { Project } from '../../../engine/project.ts';
import { idList } from '../../shared/lines.ts';
import { wordsOf } from '../documents/breakdown.ts';
import { hasNewerResearch, PUBLISH } from '../gates/publish.ts';
import { readSupercard } from '../supercard.ts';

// A published card stays approved while its report grows. These say what has changed under it since.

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

export function checkPublished(project: Project): Finding[] {
  const approvals = readLedger(project).records.filter(({ gate, approves }) => gate === PUBLISH && approves);
  const latest = new Map(approvals.map((approval) => [approval.run, approval]));
  // A card that cannot be read is reported by its own run.
  return [...latest.values()].flatMap((approval) => readable(() => changesSince(project, approval)) ?? []);
}

function changesSince(project: Project, approval: LedgerRecord): Finding[] {
  const { run: id = '', parts } = approval;
  const supercard = readSupercard(project, { id, place: {}, round: undefined, decisions: [approval] });
  if (!supercard.breakdown || !hasNewerResearch(supercard)) return [];

  const { document, facts } = supercard.breakdown;
  const file = document.path;
  const drawn = new Set(supercard.card?.blocks.flatMap((block) => block.facts));
  const changed = facts.filter(
    (fact) => parts && drawn.has(fact.id) && parts[nodeKey(file, fact.id)] !== partHash(wordsOf(fact)),
  );
  const publishIt = `card_publish with run "${id}" asks the person, and publishes the breakdown as it is now.`;
  if (!changed[0]) {
    const message = `This breakdown has changed since ${id} was published, though no fact that it draws on has.`;
    return [finding(researchChanged, flag({ file, line: 1 }, message, publishIt))];
  }
  const message = `${idList(changed)} changed after ${id} was published with it.`;
  const fix = `See that the card still holds. Then ${publishIt}`;
  return [finding(factChanged, flag({ file, line: changed[0].line }, message, fix))];
}
