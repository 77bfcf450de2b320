import type { Gate } from '../../../engine/workflow.ts';
import { clip, count, listOf, sentence } from '../../../markdown/words.ts';
import { firstLines } from '../../shared/lines.ts';
import { coverageOf, coverageText, MINIMUM_COVERAGE } from '../coverage.ts';
import type { Plan } from '../plan.ts';

export const coverageGate: Gate<Plan> = {
  kind: 'gate',
  id: 'coverage',
  applies: (plan) => plan.specs.size > 0 && Boolean(coverageOf(plan)?.gaps.length),
  covers: ({ specs, problem }) => [problem.criteria.path, ...[...specs.values()].map(({ document }) => document.path)],
  isAdoptable: () => false,

  present(plan) {
    const { gaps = [], percent = 0 } = coverageOf(plan) ?? {};
    const isTooLow = percent < MINIMUM_COVERAGE;
    const untested = `${count(gaps.length, 'criterion', 'criteria')} without a test`;
    const worded = gaps.map(({ id, text }) => `${id} "${clip(text.replace(/\.$/, ''), gaps.length > 1 ? 40 : 100)}"`);
    return {
      question: isTooLow ? `Coverage is under ${MINIMUM_COVERAGE}%, which cannot be accepted.` : `Accept ${untested}?`,
      gist: sentence(`The tests cover ${coverageText(plan)}. Not covered: ${listOf(worded, 3)}`),
      details: firstLines(
        gaps.map(({ id, text }) => `${id}: ${clip(text, 160)}`),
        plan.problem.criteria.path,
      ),
      approve: !isTooLow && 'Accept these gaps',
    };
  },
};
