import { count } from '../../markdown/words.ts';
import { GRADES, levelTally, MATRIX, type Risk, wordIn } from '../../workflows/plan/documents/risks.ts';
import type { Plan } from '../../workflows/plan/plan.ts';
import type { RiskGrid } from '../api.ts';

export function riskGrid({ risks }: Plan): RiskGrid[] {
  if (risks.length === 0) return [];
  const shown = ({ id, name, file, line, status }: Risk) => ({ id, text: name, file, line, status });
  const cells = GRADES.toReversed().map((probability) =>
    GRADES.map((impact) => ({
      level: MATRIX[probability][impact],
      risks: risks
        .filter((risk) => wordIn(GRADES, risk.probability) === probability && wordIn(GRADES, risk.impact) === impact)
        .map(shown),
    })),
  );
  const summary = `${count(risks.length, 'risk')}: ${levelTally(risks)}`;
  return [{ kind: 'risks', summary, cells, ungraded: risks.filter(({ level }) => !level).map(shown) }];
}
