import type { Gate } from '../../../engine/workflow.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { firstLines } from '../../shared/lines.ts';
import { byLevel, isAccepted, isSevere, levelTally, type Risk } from '../documents/risks.ts';
import { riskFile } from '../layout.ts';
import { sentence } from '../names.ts';
import { ANOTHER_ROUND, designFiles, inPlan, type Plan, riskFiles } from '../plan.ts';
import { statedIn } from '../rules/risks.ts';

function ids(risks: readonly Risk[]): string {
  return listOf(
    risks.map(({ id }) => id),
    4,
  );
}

function architectureAlert(plan: Plan): string {
  const { architectureChanged, risks, riskRound, layout } = plan;
  if (!architectureChanged) return '';
  const causes = risks.filter(
    (risk) => risk.round === riskRound && !isAccepted(risk) && statedIn(plan, risk).includes(layout.files.architecture),
  );
  return `The ARCHITECTURE changed${causes.length > 0 ? `, and mitigates ${ids(causes)}` : ''}.`;
}

export const risksGate: Gate<Plan> = {
  kind: 'gate',
  id: 'risks',
  covers: (plan) => [...riskFiles(plan), ...designFiles(plan)],

  present(plan) {
    const { risks, riskRound, layout } = plan;
    const critical = risks.filter(({ level }) => level === 'Critical');
    const accepted = risks.filter((risk) => isSevere(risk) && isAccepted(risk));
    const latest = risks.filter(({ round }) => round === riskRound);
    const lines = byLevel(risks).map((risk) => {
      const where = statedIn(plan, risk).map((path) => inPlan(plan, path));
      const mitigation = risk.mitigation ? `Mitigation: ${clip(risk.mitigation, 140)}` : 'No mitigation';
      const status = clip(risk.status, 30).toLowerCase() || 'open';
      return `${risk.id} ${risk.level ?? 'ungraded'}, ${status}: ${sentence(clip(risk.name, 80))} ${mitigation}${where.length > 0 ? ` (in ${listOf(where, 2)})` : ''}`;
    });
    return {
      question: 'Is the risk assessment sufficient?',
      alert: [
        architectureAlert(plan),
        critical.length > 0 && `Critical: ${ids(critical)}.`,
        accepted.length > 0 && `A yes ACCEPTS ${ids(accepted)}, graded High or above.`,
      ]
        .filter(Boolean)
        .join(' '),
      gist: `${count(risks.length, 'risk')}: ${levelTally(risks)}.${riskRound > 1 ? ` New or revised in round ${riskRound}: ${ids(latest) || 'none'}.` : ''}`,
      details: firstLines(lines, inPlan(plan, plan.riskPath)),
      approve: 'It is sufficient',
      choices: [
        {
          id: ANOTHER_ROUND,
          label: `Look again, in ${inPlan(plan, riskFile(layout, riskRound + 1))}; say at what in the comment. This too re-confirms any edited gates`,
          interim: true,
        },
      ],
    };
  },
};
