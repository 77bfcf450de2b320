import { flag } from '../../../engine/findings.ts';
import { SOLUTION_FOLDER } from '../../shared/topics.ts';
import { AN_ARCHITECTURE, type PlanRule } from './examples.ts';

export const solutionMissing: PlanRule = {
  id: 'solution-missing',
  severity: 'error',
  why: 'A plan decomposes a solution. A draft is none until a person has approved it.',
  example: {
    file: `${SOLUTION_FOLDER}/solution.md`,
    bad: null,
    good: 'A queue in front of billing drops repeated webhooks.\n',
    beside: AN_ARCHITECTURE,
  },
  check: ({ solution, layout }) =>
    solution || layout.standalone
      ? []
      : [
          flag(
            { file: layout.solution, line: 1 },
            'The solution is missing or empty.',
            'Have a draft approved at the research gate "solution", or ask the person for this file.',
          ),
        ],
};
