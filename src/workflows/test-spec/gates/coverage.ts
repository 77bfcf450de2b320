import type { Gate } from '../../../engine/workflow.ts';
import { count, listOf } from '../../../markdown/words.ts';
import { idKey } from '../../problem/ids.ts';
import { itemFiles } from '../../problem/problem.ts';
import { gapsOf } from '../checklist.ts';
import { coverageOf, coverageText, THRESHOLD } from '../coverage.ts';
import { environmentHash } from '../documents/environment.ts';
import { claimsCovered, gapReasons } from '../documents/matrix.ts';
import { KINDS } from '../documents/scenarios.ts';
import { artifacts } from '../layout.ts';
import type { Spec } from '../spec.ts';
import { uncoveredLines } from './lines.ts';

function covers({ layout, problem }: Spec): string[] {
  return [...artifacts(layout), ...itemFiles(problem).map(({ path }) => path)];
}

export function untestedLines(spec: Spec): string[] {
  const reasons = gapReasons(spec.document(spec.layout.matrix));
  return uncoveredLines(coverageOf(spec), 'No test for', ({ id }) => reasons.get(idKey(id)));
}

export const coverageGate: Gate<Spec> = {
  kind: 'gate',
  id: 'coverage',
  covers,
  basis: (spec, project) => ({
    ...project.hashes(covers(spec)),
    [spec.layout.environment]: environmentHash(spec.document(spec.layout.environment)),
  }),
  isAdoptable: (spec) => coverageOf(spec).passes,

  present(spec) {
    const coverage = coverageOf(spec);
    const claimed = spec.matrixRows.filter(claimsCovered).length;
    const gaps = gapsOf(spec).map(({ scenario }) => scenario.id);
    const kinds = KINDS.map(
      (kind) => `${spec.scenarios.filter((one) => one.kind === kind).length} ${kind.replace('_', ' ')}`,
    );
    const alerts = [
      !coverage.passes && `UNDER the ${THRESHOLD}% that Phase 3 requires.`,
      claimed > coverage.covered && `The matrix claims ${claimed}.`,
    ];
    const uncovered = coverage.uncovered.map(({ id }) => id);
    return {
      question: `Approve ${count(spec.scenarios.length, 'test scenario')}, which cover ${coverageText(coverage)}?`,
      alert: alerts.filter(Boolean).join(' '),
      gist:
        uncovered.length > 0 ? `Not covered: ${listOf(uncovered, 10)}.` : 'Every criterion and restriction has a test.',
      details: [
        `Criteria: ${coverageText(coverageOf(spec, 'criterion'))}. Restrictions: ${coverageText(coverageOf(spec, 'restriction'))}.`,
        `Scenarios: ${kinds.join(', ')}.`,
        ...untestedLines(spec),
        ...(gaps.length > 0 ? [`You will be asked next about the data or the result of ${listOf(gaps)}.`] : []),
      ],
    };
  },
};
