import { applying } from '../../../base/lists.ts';
import type { Gate } from '../../../engine/workflow.ts';
import { clip, count, listOf, sentence } from '../../../markdown/words.ts';
import { firstLines, idList } from '../../shared/lines.ts';
import { byLevel, isAccepted, isSevere, levelTally, type Risk } from '../documents/risks.ts';
import { riskFile } from '../layout.ts';
import { statedIn } from '../mitigations.ts';
import { ANOTHER_ROUND, designFiles, inPlan, type Plan, riskFiles } from '../plan.ts';

const ids = (risks: readonly Risk[]): string => idList(risks, 4);

function architectureAlert(plan: Plan): string {
  const { risks, riskRound, layout } = plan;
  const causes = risks.filter(
    (risk) => risk.round === riskRound && !isAccepted(risk) && statedIn(plan, risk).includes(layout.files.architecture),
  );
  return `The ARCHITECTURE changed${causes.length > 0 ? `, and mitigates ${ids(causes)}` : ''}.`;
}

function alertOf(plan: Plan): string {
  const critical = plan.risks.filter(({ level }) => level === 'Critical');
  const accepted = plan.risks.filter((risk) => isSevere(risk) && isAccepted(risk));
  const alerts = applying(
    plan.architectureChanged && architectureAlert(plan),
    critical.length > 0 && `Critical: ${ids(critical)}.`,
    accepted.length > 0 && `A yes ACCEPTS ${ids(accepted)}, graded High or above.`,
  );
  return alerts.join(' ');
}

function riskLine(plan: Plan, risk: Risk): string {
  const status = clip(risk.status, 30).toLowerCase() || 'open';
  const mitigation = risk.mitigation ? `Mitigation: ${clip(risk.mitigation, 140)}` : 'No mitigation';
  const documents = statedIn(plan, risk).map((path) => inPlan(plan, path));
  const where = documents.length > 0 ? ` (in ${listOf(documents, 2)})` : '';
  return `${risk.id} ${risk.level ?? 'ungraded'}, ${status}: ${sentence(clip(risk.name, 80))} ${mitigation}${where}`;
}

export const risksGate: Gate<Plan> = {
  kind: 'gate',
  id: 'risks',
  covers: (plan) => [...riskFiles(plan), ...designFiles(plan)],

  present(plan) {
    const { risks, riskRound, layout } = plan;
    const latest = risks.filter(({ round }) => round === riskRound);
    const news = riskRound > 1 ? ` New or revised in round ${riskRound}: ${ids(latest) || 'none'}.` : '';
    const lines = byLevel(risks).map((risk) => riskLine(plan, risk));
    return {
      question: 'Is the risk assessment sufficient?',
      alert: alertOf(plan),
      gist: `${count(risks.length, 'risk')}: ${levelTally(risks)}.${news}`,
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
